// The table that a scan fills: one row of 32-bit words for each record. wasm/ writes it, and records/ reads it.

export const START = 0;
/** Where the line end is. */
export const END = 1;
/** Where the next record starts. */
export const NEXT = 2;
export const LINES = 3;
export const FLAGS = 4;
/** Where the added cells go. */
export const INSERT_AT = 5;
/** How many slots the record has. */
export const COUNT = 6;
/** The cell in slot `n` lies between the words at `BOUNDS + n` and the next, both excluded. An end of 0 is no cell. */
export const BOUNDS = 7;

export const RAGGED = 1;
export const STRAY_QUOTE = 2;
export const BLANK = 4;
export const MALFORMED = 8;
/** An empty JSON object. */
export const NO_KEYS = 16;
/** The record already has a key that we would add. */
export const KEY_TAKEN = 32;

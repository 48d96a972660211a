// Invalid values tend to recur: a blank, a null mark, a placeholder date. Once the row loop has
// judged one in a batch, the fast loop repeats that verdict for the very same bytes.

/** How many a batch can have. */
export const KNOWN_FAILURES = 8;

/** The `Column` of the entry after the last. */
export const END_OF_FAILURES = -1;

/** Writer: `writeKnownFailure`. */
export enum KnownFailure {
  /** Its index in the plan. */
  Column,
  ValueLength,
  CellsLength,
  Ints,
}

export const MAX_FAILURE_VALUE_BYTES = 48;
export const MAX_FAILURE_CELLS_BYTES = 192;

// The byte offsets of the value, and of the cells that it adds to its record.
export const FAILURE_VALUE_AT = KnownFailure.Ints * 4;
export const FAILURE_CELLS_AT = FAILURE_VALUE_AT + MAX_FAILURE_VALUE_BYTES;
export const FAILURE_BYTES = FAILURE_CELLS_AT + MAX_FAILURE_CELLS_BYTES;

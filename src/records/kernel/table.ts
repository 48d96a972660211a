// This folder is AssemblyScript, compiled to WebAssembly so that it can look at sixteen bytes in one step.
// It finds records and copies bytes. Everything about timestamps stays in TypeScript.
//
// A scan fills a table with a row of 32-bit words for each record. src/records/table.ts reads it, and says what the
// words mean; these are their byte offsets.

export const START: i32 = 0;
export const END: i32 = 4;
export const NEXT: i32 = 8;
export const LINES: i32 = 12;
export const FLAGS: i32 = 16;
export const INSERT_AT: i32 = 20;
export const COUNT: i32 = 24;
export const BOUNDS: i32 = 28;

export const RAGGED: i32 = 1;
export const STRAY_QUOTE: i32 = 2;
export const BLANK: i32 = 4;
export const MALFORMED: i32 = 8;
export const NO_KEYS: i32 = 16;
export const KEY_TAKEN: i32 = 32;

export const LF: u8 = 0x0a;
export const CR: u8 = 0x0d;

export function byteAt(at: i32): u8 {
  return load<u8>(at);
}

export function isLineEnd(byte: u8): bool {
  return byte === LF || byte === CR;
}

/** Where the next record starts. The caller puts a line feed at `end`, which is no part of the input. */
export function afterLineEnd(at: i32, end: i32): i32 {
  if (at >= end) return end;
  return byteAt(at) === CR && at + 1 < end && byteAt(at + 1) === LF ? at + 2 : at + 1;
}

/** A bit for each of the sixteen bytes at `at` that equals one of three. */
export function maskOf(at: i32, first: v128, second: v128, third: v128): i32 {
  const bytes = v128.load(at);
  return i8x16.bitmask(v128.or(v128.or(i8x16.eq(bytes, first), i8x16.eq(bytes, second)), i8x16.eq(bytes, third)));
}

export function nextLineEnd(from: i32): i32 {
  let at = from - 16;
  let mask = 0;
  while (mask === 0) {
    at += 16;
    mask = maskOf(at, i8x16.splat(LF), i8x16.splat(CR), i8x16.splat(CR));
  }
  return at + ctz(mask);
}

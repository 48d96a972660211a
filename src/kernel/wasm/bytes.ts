export const TAB: u8 = 0x09;
export const LF: u8 = 0x0a;
export const CR: u8 = 0x0d;
export const SPACE: u8 = 0x20;
export const QUOTE: u8 = 0x22;
export const PLUS: u8 = 0x2b;
export const COMMA: u8 = 0x2c;
export const MINUS: u8 = 0x2d;
export const POINT: u8 = 0x2e;
export const SLASH: u8 = 0x2f;
export const ZERO: u8 = 0x30;
export const COLON: u8 = 0x3a;
export const LETTER_T: u8 = 0x54;
export const LETTER_Z: u8 = 0x5a;
export const BACKSLASH: u8 = 0x5c;
export const LOWER_A: u8 = 0x61;
export const CASE_BIT: u8 = 0x20;

export function byteAt(at: i32): u8 {
  return load<u8>(at);
}

export function intAt(base: i32, index: i32): i32 {
  return load<i32>(base + (index << 2));
}

export function setInt(base: i32, index: i32, value: i32): void {
  store<i32>(base + (index << 2), value);
}

export function isDigit(byte: u8): bool {
  return u32(byte) - ZERO < 10;
}

export function isLetter(byte: u8): bool {
  return u32(byte | CASE_BIT) - LOWER_A < 26;
}

export function isWordByte(byte: u8): bool {
  return isDigit(byte) || isLetter(byte);
}

export function isLineEnd(byte: u8): bool {
  return byte === LF || byte === CR;
}

/** Where the next record starts. The line feed at `end` is no part of the input. */
export function afterLineEnd(at: i32, end: i32): i32 {
  if (at >= end) return end;
  return byteAt(at) === CR && at + 1 < end && byteAt(at + 1) === LF ? at + 2 : at + 1;
}

/** A bit for each of the sixteen bytes at `at` that is a line end, or is `other`. */
export function lineEndsOr(at: i32, other: v128): i32 {
  const bytes = v128.load(at);
  return i8x16.bitmask(
    v128.or(
      v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR))),
      i8x16.eq(bytes, other),
    ),
  );
}

export function nextLineEnd(from: i32): i32 {
  let at = from - 16;
  let mask = 0;
  while (mask === 0) {
    at += 16;
    mask = lineEndsOr(at, i8x16.splat(LF));
  }
  return at + ctz(mask);
}

function copy64(to: i32, from: i32): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

/**
 * Copies 128 bytes whatever the length, so that most records take no branch that is hard to
 * predict. So it may write that many spare bytes past the end. Returns the end.
 */
export function copy(to: i32, from: i32, length: i32): i32 {
  copy64(to, from);
  copy64(to + 64, from + 64);
  for (let done = 128; done < length; done += 64) copy64(to + done, from + done);
  return to + length;
}

/** For texts that are mostly a few bytes. */
export function copyShort(to: i32, from: i32, length: i32): i32 {
  v128.store(to, v128.load(from));
  if (length > 16) {
    v128.store(to, v128.load(from, 16), 16);
    for (let done = 32; done < length; done += 16) v128.store(to + done, v128.load(from + done));
  }
  return to + length;
}

// Digits, as bytes from 0 to 9, to numbers and back.

/** Sixteen digits as eight numbers. In 16 bits, this factor adds ten times one byte to the next. */
export function pairsAt(at: i32): v128 {
  return i16x8.shr_u(i16x8.mul(v128.load(at), i16x8.splat(10 * 256 + 1)), 8);
}

/** Eight pairs as four numbers of four digits. */
export function foursOf(pairs: v128): v128 {
  return i32x4.dot_i16x8_s(pairs, i32x4.splat(100 | (1 << 16)));
}

export function firstEightOf(fours: v128): u32 {
  return i32x4.extract_lane(fours, 0) * 10_000 + i32x4.extract_lane(fours, 1);
}

export function lastEightOf(fours: v128): u32 {
  return i32x4.extract_lane(fours, 2) * 10_000 + i32x4.extract_lane(fours, 3);
}

/** The nine digits of a fraction as a number. */
export function nanosecondsAt(at: i32): i32 {
  return 10 * firstEightOf(foursOf(pairsAt(at))) + i32(load<u8>(at, 8));
}

/** The three digits of a number below 1000, little-endian. */
export function threeDigits(value: u32): u64 {
  return u64((value / 100) | (((value / 10) % 10) << 8) | ((value % 10) << 16));
}

/** Writes nine digits and seven zeros. One store is sooner read back than several. */
export function writeNanoseconds(at: i32, nanoseconds: u32): void {
  const last = threeDigits(nanoseconds % 1000);
  const firstSix =
    threeDigits(nanoseconds / 1_000_000) | (threeDigits((nanoseconds / 1000) % 1000) << 24);
  v128.store(at, i64x2.replace_lane(i64x2.splat(firstSix | (last << 48)), 1, last >> 16));
}

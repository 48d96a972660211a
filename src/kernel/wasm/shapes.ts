// The byte reader. A column has few shapes, and the regular expression takes one path through all the values of a shape.
// So src/formats/reader.ts works out each shape once, and here a value is only held against it and its digits gathered.

import {
  BLOCK_BASE,
  BLOCK_BYTES,
  BLOCK_SLACK,
  BLOCK_SOURCES,
  DIGITS_AT,
  MAX_SHAPE_LENGTH,
  SHAPE_BLOCKS_AT,
  SHAPE_BYTES,
  SHAPE_GIVEN_AT,
  SHAPE_LENGTH,
  SHAPE_READER,
  SHAPE_SLOTS,
  SHAPES_AT,
} from "../layout";
import { wordAt, ZERO } from "./bytes";

/** Texts that differ only in digits which are not open, such as the zones "+01:00" and "+02:00", share a hash. */
const MAX_PROBES: i32 = 32;

/** Whether a value has a shape. If it has, its digits are in their places. */
export function fits(shape: i32, reader: i32, start: i32, end: i32): bool {
  if (wordAt(shape, SHAPE_READER) !== reader || wordAt(shape, SHAPE_LENGTH) !== end - start) return false;
  let first = v128.load(shape, SHAPE_GIVEN_AT);
  let second = i8x16.splat(0);
  let excess = second;
  let block = shape;
  for (let at = start; at < end; at += 16, block += BLOCK_BYTES) {
    const digits = i8x16.sub(v128.load(at), v128.load(block, SHAPE_BLOCKS_AT + BLOCK_BASE));
    excess = v128.or(excess, i8x16.sub_sat_u(digits, v128.load(block, SHAPE_BLOCKS_AT + BLOCK_SLACK)));
    first = v128.or(first, i8x16.swizzle(digits, v128.load(block, SHAPE_BLOCKS_AT + BLOCK_SOURCES)));
    second = v128.or(second, i8x16.swizzle(digits, v128.load(block, SHAPE_BLOCKS_AT + BLOCK_SOURCES + 16)));
  }
  v128.store(DIGITS_AT, first);
  v128.store(DIGITS_AT + 16, second);
  return !v128.any_true(excess);
}

/** A hash that is blind to which digits a text has. The factors are odd, and otherwise arbitrary. */
function hashOf(reader: i32, start: i32, end: i32): i32 {
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  let mixed: u64 = (reader << 8) + end - start;
  for (let at = start; at < end; at += 16) {
    const bytes = i8x16.sub(v128.load(at), i8x16.splat(ZERO));
    const isInside = i8x16.gt_s(i8x16.splat(i8(end - at)), positions);
    const others = v128.and(i8x16.sub_sat_u(bytes, i8x16.splat(9)), isInside);
    mixed =
      (rotl<u64>(mixed, 29) + i64x2.extract_lane(others, 0) + i64x2.extract_lane(others, 1) * 0x2f0b4c47) *
      0x9e3779b97f4a7c15;
  }
  return i32(mixed >> 48);
}

/** The address of a value's shape. For a new shape, minus the address that it could have, or 0 if it can have none. */
export function findShape(reader: i32, start: i32, end: i32): i32 {
  if (end - start > MAX_SHAPE_LENGTH) return 0;
  const hash = hashOf(reader, start, end);
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const shape = SHAPES_AT + ((hash + probe) & (SHAPE_SLOTS - 1)) * SHAPE_BYTES;
    if (fits(shape, reader, start, end)) return shape;
    if (wordAt(shape, SHAPE_READER) === 0) return -shape;
  }
  return 0;
}

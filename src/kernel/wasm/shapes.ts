// A column has few shapes, and the regular expression takes one path through all the values of a
// shape. So TypeScript works out each shape once. Here a value is only compared with the shape, and
// its digits are gathered.

import { DIGITS_AT, SHAPE_ENTRIES, SHAPES_AT } from "../memory-map.js";
import {
  BLOCK_BYTES,
  BLOCK_LOWEST_AT,
  BLOCK_SOURCES_AT,
  BLOCK_SPREAD_AT,
  MAX_SHAPE_LENGTH,
  MIN_SHAPE_BLOCKS,
  SHAPE_BLOCKS_AT,
  SHAPE_BYTES,
  SHAPE_IMPLIED_AT,
  SHAPE_RULES_AT,
  Shape,
} from "../structs/shape.js";
import { intAt, ZERO } from "./bytes.js";

/** Texts that differ only in fixed digits, such as the zones +01:00 and +02:00, share a hash. */
const MAX_PROBES: i32 = 32;

function digitsOf(block: i32, at: i32): v128 {
  return i8x16.sub(v128.load(at), v128.load(block, SHAPE_BLOCKS_AT + BLOCK_LOWEST_AT));
}

/** All zeros if the bytes fit. `block` is SHAPE_BLOCKS_AT short. The loads add that, at no cost. */
function excessOf(block: i32, digits: v128): v128 {
  return i8x16.sub_sat_u(digits, v128.load(block, SHAPE_BLOCKS_AT + BLOCK_SPREAD_AT));
}

function firstHalfOf(block: i32, digits: v128): v128 {
  return i8x16.swizzle(digits, v128.load(block, SHAPE_BLOCKS_AT + BLOCK_SOURCES_AT));
}

function secondHalfOf(block: i32, digits: v128): v128 {
  return i8x16.swizzle(digits, v128.load(block, SHAPE_BLOCKS_AT + BLOCK_SOURCES_AT + 16));
}

/**
 * Whether a value has a shape, whoever owns that. If it has, its digits are at DIGITS_AT. Every
 * shape has two blocks at least, so that most values take no loop.
 */
export function fitsText(shape: i32, start: i32, end: i32): bool {
  if (intAt(shape, Shape.Length) !== end - start) return false;
  const first = digitsOf(shape, start);
  const next = shape + BLOCK_BYTES;
  const second = digitsOf(next, start + 16);
  const implied = v128.load(shape, SHAPE_IMPLIED_AT);
  let excess = v128.or(excessOf(shape, first), excessOf(next, second));
  let firstHalf = v128.or(implied, v128.or(firstHalfOf(shape, first), firstHalfOf(next, second)));
  let secondHalf = v128.or(secondHalfOf(shape, first), secondHalfOf(next, second));
  let block = next + BLOCK_BYTES;
  for (let at = start + MIN_SHAPE_BLOCKS * 16; at < end; at += 16, block += BLOCK_BYTES) {
    const digits = digitsOf(block, at);
    excess = v128.or(excess, excessOf(block, digits));
    firstHalf = v128.or(firstHalf, firstHalfOf(block, digits));
    secondHalf = v128.or(secondHalf, secondHalfOf(block, digits));
  }
  v128.store(DIGITS_AT, firstHalf);
  v128.store(DIGITS_AT + 16, secondHalf);
  return !v128.any_true(excess);
}

export function fitsShape(shape: i32, reader: i32, start: i32, end: i32): bool {
  return intAt(shape, Shape.Reader) === reader && inline.always(fitsText(shape, start, end));
}

/** A hash that ignores which digits a text has. The factors are odd, and otherwise arbitrary. */
function hashOf(reader: i32, start: i32, end: i32): i32 {
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  // An empty text has no block, so this alone must spread the readers over the table.
  let hash = u64((reader << 8) + end - start) * 0x9e3779b97f4a7c15;
  for (let at = start; at < end; at += 16) {
    const aboveZero = i8x16.sub(v128.load(at), i8x16.splat(ZERO));
    const isInside = i8x16.gt_s(i8x16.splat(i8(end - at)), positions);
    // Every digit becomes 0 here, and so does every byte past the end.
    const others = v128.and(i8x16.sub_sat_u(aboveZero, i8x16.splat(9)), isInside);
    const folded = i64x2.extract_lane(others, 0) + i64x2.extract_lane(others, 1) * 0x2f0b4c47;
    hash = (rotl<u64>(hash, 29) + folded) * 0x9e3779b97f4a7c15;
  }
  return i32(hash >> 48);
}

/**
 * The address of a value's shape. For a new shape it returns the address of a free entry, negated,
 * or 0 if the shape cannot be added.
 */
export function findShape(reader: i32, start: i32, end: i32): i32 {
  if (end - start > MAX_SHAPE_LENGTH) return 0;
  const hash = hashOf(reader, start, end);
  for (let probe = 0; probe < MAX_PROBES; probe++) {
    const shape = SHAPES_AT + ((hash + probe) & (SHAPE_ENTRIES - 1)) * SHAPE_BYTES;
    if (inline.always(fitsShape(shape, reader, start, end))) return shape;
    if (intAt(shape, Shape.Reader) === 0) return -shape;
  }
  return 0;
}

/** One of a shape's `ShapeRules`. */
export function ruleOf(shape: i32, field: i32): i32 {
  return intAt(shape + SHAPE_RULES_AT, field);
}

import { isDigit, ZERO } from "../../node/bytes.js";
import type { Kernel } from "../kernel.js";
import { DigitIndex } from "../structs/digits.js";
import {
  BLOCK_BYTES,
  BLOCK_LOWEST_AT,
  BLOCK_SOURCES_AT,
  BLOCK_SPREAD_AT,
  MIN_SHAPE_BLOCKS,
  NO_SOURCE,
  SHAPE_BLOCKS_AT,
  SHAPE_BYTES,
  SHAPE_IMPLIED_AT,
  SHAPE_PAIR_MAX_AT,
  SHAPE_PAIR_MIN_AT,
  SHAPE_RULES_AT,
  Shape,
  ShapeRules,
} from "../structs/shape.js";
import { type StructValues, writeStruct } from "./struct.js";

// What a digit of a shape's text can be, besides a `DigitIndex`.
/** It must be the same in every value of the shape. */
export const FIXED_DIGIT = -1;
/** It may be any digit, and is not needed. */
export const IGNORED_DIGIT = -2;

/** Where the digits of a shape's values go. */
export interface DigitTargets {
  /** For each digit of the text, in order. Digits past the end of the list are fixed. */
  readonly targets: readonly number[];
  /** By `DigitIndex`, the digits that the text implies, as a month's name does. */
  readonly implied: readonly number[];
}

/** The lowest and the highest value of a pair of digits. */
export type PairRange = readonly [min: number, max: number];

/** What the fast loop must know about the digits, besides a shape's rules. */
export interface DigitRules {
  /** By the `DigitIndex` of a pair. A pair that is not here may be anything. */
  readonly ranges: ReadonlyMap<number, PairRange>;
  /** By the `DigitIndex` of the first, digits that neither the value nor its text gives. */
  readonly defaults: ReadonlyMap<number, readonly number[]>;
}

function addressOfBlock(shape: number, position: number): number {
  return shape + SHAPE_BLOCKS_AT + (position >> 4) * BLOCK_BYTES;
}

function writeShapeOwner(bytes: Buffer, shape: number, reader: number, length: number): void {
  writeStruct(bytes, shape, Shape, { Reader: reader, Length: length });
}

/**
 * Clears an entry, and writes the shape of a text. Its rules are then zeros, which is
 * `ReadMethod.Unknown`.
 */
export function writeShape(
  { bytes }: Kernel,
  shape: number,
  reader: number,
  text: Uint8Array,
  { targets, implied }: DigitTargets,
): void {
  bytes.fill(0, shape, shape + SHAPE_BLOCKS_AT);
  bytes.fill(NO_SOURCE, shape + SHAPE_BLOCKS_AT, shape + SHAPE_BYTES);
  writeShapeOwner(bytes, shape, reader, text.length);
  bytes.set(implied, shape + SHAPE_IMPLIED_AT);
  let digits = 0;
  for (let at = 0; at < text.length; at++) {
    const target = isDigit(text[at]) ? (targets[digits++] ?? FIXED_DIGIT) : FIXED_DIGIT;
    const block = addressOfBlock(shape, at);
    bytes[block + BLOCK_LOWEST_AT + (at % 16)] = target === FIXED_DIGIT ? text[at] : ZERO;
    bytes[block + BLOCK_SPREAD_AT + (at % 16)] = target === FIXED_DIGIT ? 0 : 9;
    if (target >= 0) bytes[block + BLOCK_SOURCES_AT + target] = at % 16;
  }
  // The blocks reach past the text, where any byte fits.
  for (let at = text.length; at % 16 !== 0 || at < MIN_SHAPE_BLOCKS * 16; at++) {
    bytes[addressOfBlock(shape, at) + BLOCK_SPREAD_AT + (at % 16)] = 0xff;
  }
}

/** Frees a shape's entry. */
export function eraseShape({ bytes }: Kernel, shape: number): void {
  writeShapeOwner(bytes, shape, 0, 0);
}

export function writeShapeRules(
  { bytes }: Kernel,
  shape: number,
  rules: StructValues<typeof ShapeRules>,
  { ranges, defaults }: DigitRules,
): void {
  writeStruct(bytes, shape + SHAPE_RULES_AT, ShapeRules, rules);
  for (const [index, digits] of defaults) bytes.set(digits, shape + SHAPE_IMPLIED_AT + index);
  // A pair's limit takes two bytes, as the pair does, so the same index finds both.
  for (let index = 0; index < DigitIndex.End; index += 2) {
    const [min, max] = ranges.get(index) ?? [0, 99];
    if (index < DigitIndex.Fraction) bytes.writeUInt16LE(min, shape + SHAPE_PAIR_MIN_AT + index);
    bytes.writeUInt16LE(max, shape + SHAPE_PAIR_MAX_AT + index);
  }
}

// The thread's table of shapes, which wasm/shapes.ts searches. A shape is a text with some of its digits left open.

import { isDigit, ZERO } from "../base/bytes.js";
import { type Kernel, threadKernel } from "./kernel.js";
import {
  BLOCK_BASE,
  BLOCK_BYTES,
  BLOCK_SLACK,
  BLOCK_SOURCES,
  NO_BYTE,
  SHAPE_BLOCKS_AT,
  SHAPE_BYTES,
  SHAPE_GIVEN_AT,
  SHAPE_LENGTH,
  SHAPE_READER,
  SHAPE_SLOTS,
  SHAPES_AT,
} from "./layout.js";

/** A digit that must be the same in every value of the shape. */
export const SAME_DIGIT = -1;
/** An open digit that goes to no place. */
export const ANY_DIGIT = -2;

/** A fuller table is slow to search. */
const MAX_SHAPES = SHAPE_SLOTS / 2;

/** A full table is emptied after this many misses, so junk neither keeps new shapes out nor is studied row after row. */
const MISSES_BEFORE_EMPTYING = 16 * MAX_SHAPES;

/** A reader that has added fewer shapes than this is not the one with the junk, and does not wait. */
const FEW_SHAPES = 64;

const meanings: unknown[] = new Array(SHAPE_SLOTS).fill(undefined);
let shapes = 0;
let misses = 0;
let readers = 0;

function slotOf(shape: number): number {
  return (shape - SHAPES_AT) / SHAPE_BYTES;
}

function makeRoom({ words }: Kernel): void {
  meanings.forEach((meaning, slot) => {
    if (meaning !== undefined) words[(SHAPES_AT + slot * SHAPE_BYTES) / 4 + SHAPE_READER] = 0;
  });
  meanings.fill(undefined);
  shapes = misses = 0;
}

/** One reader's part of the table, with what each shape means to it. */
export class Shapes<Meaning> {
  readonly reader = ++readers;
  /** Where the text that `find` missed last could be added, or 0. */
  vacancy = 0;
  private added = 0;
  private readonly kernel: Kernel = threadKernel();

  /** Leaves the value's digits in their places. */
  find(start: number, end: number): Meaning | undefined {
    const shape = this.kernel.exports.findShape(this.reader, start, end);
    if (shape > 0) return meanings[slotOf(shape)] as Meaning;
    const isFull = shapes >= MAX_SHAPES;
    const mayEmpty = isFull && (this.added < FEW_SHAPES || ++misses >= MISSES_BEFORE_EMPTYING);
    if (mayEmpty) makeRoom(this.kernel);
    this.vacancy = mayEmpty ? -this.kernel.exports.findShape(this.reader, start, end) : isFull ? 0 : -shape;
    return undefined;
  }

  /** Undefined for another reader's shape. */
  meaningOf(shape: number): Meaning | undefined {
    return this.kernel.words[shape / 4 + SHAPE_READER] === this.reader
      ? (meanings[slotOf(shape)] as Meaning)
      : undefined;
  }

  /** Fills the vacancy. `places` says where each digit of the text goes, and `given` has the digits that it implies. */
  add(start: number, end: number, meaning: Meaning, places: readonly number[], given: readonly number[]): void {
    const { bytes, words } = this.kernel;
    const shape = this.vacancy;
    bytes.fill(0, shape, shape + SHAPE_BLOCKS_AT).fill(NO_BYTE, shape + SHAPE_BLOCKS_AT, shape + SHAPE_BYTES);
    bytes.set(given, shape + SHAPE_GIVEN_AT);
    words[shape / 4 + SHAPE_READER] = this.reader;
    words[shape / 4 + SHAPE_LENGTH] = end - start;
    for (let at = 0, digit = 0; at < end - start || at % 16 !== 0; at++) {
      const block = shape + SHAPE_BLOCKS_AT + (at >> 4) * BLOCK_BYTES;
      const isPast = at >= end - start;
      const place = !isPast && isDigit(bytes[start + at]) ? (places[digit++] ?? SAME_DIGIT) : SAME_DIGIT;
      bytes[block + BLOCK_BASE + (at % 16)] = place === SAME_DIGIT ? bytes[start + at] : ZERO;
      bytes[block + BLOCK_SLACK + (at % 16)] = isPast ? 0xff : place === SAME_DIGIT ? 0 : 9;
      if (place >= 0) bytes[block + BLOCK_SOURCES + place] = at % 16;
    }
    meanings[slotOf(shape)] = meaning;
    shapes++;
    this.added++;
  }
}

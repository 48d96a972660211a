// The log scanner. It knows nothing of timestamps: automata say where a stamp may start, and where
// it then ends. They come in pairs, one for places and one for stamps.

import { FIRST_BOUND, RecordFlag } from "../../../kernel/structs/record-entry.js";
import {
  afterLineEnd,
  byteAt,
  CASE_BIT,
  intAt,
  isDigit,
  LF,
  LOWER_A,
  nextLineEnd,
  setInt,
} from "../../../kernel/wasm/bytes.js";
import { writeBound, writeRecordEntry } from "../../../kernel/wasm/record-entry.js";
import {
  ACCEPTS,
  DEAD,
  MAX_STAMP_BYTES,
  ROW_BYTES,
  ScanState,
  TABLE_BYTES,
  TABLES_AT,
  UNKNOWN,
} from "../automaton/table.js";

/** Has TypeScript work out the state that follows a byte, and write it in the table. */
declare function requestState(table: i32, state: i32, byte: i32): i32;

/** A line end always leads to DEAD, so no walk leaves its line. */
function step(table: i32, state: i32, at: i32): i32 {
  const next = i32(load<u16>(table + state * ROW_BYTES + 2 * i32(byteAt(at))));
  return next === UNKNOWN ? requestState(table, state, byteAt(at)) : next;
}

/** No state has the first row, so it holds the state to start from. */
function startOf(table: i32): i32 {
  return load<u16>(table);
}

function isWordByte(byte: u8): bool {
  return isDigit(byte) || u32(byte | CASE_BIT) - LOWER_A < 26;
}

/** The end of the longest match that does not end inside a number or a word, or 0. */
function stampEnd(table: i32, start: i32): i32 {
  let end = 0;
  let state = startOf(table);
  for (let at = start; at < start + MAX_STAMP_BYTES; at++) {
    state = step(table, state, at);
    if (state === DEAD) break;
    if ((state & ACCEPTS) !== 0 && !(isWordByte(byteAt(at + 1)) && isWordByte(byteAt(at)))) {
      end = at + 1;
    }
  }
  return end;
}

function writeScanState(scratch: i32, start: i32, end: i32): void {
  setInt(scratch, ScanState.StampStart, start);
  setInt(scratch, ScanState.StampEnd, end);
}

/** Looks for a stamp at each place in a line, and keeps the first. Returns whether there is one. */
function findStamp(scratch: i32, places: i32, lineStart: i32): bool {
  let at = lineStart;
  for (let state = startOf(places); state !== DEAD; state = step(places, state, at++)) {
    const end = (state & ACCEPTS) === 0 ? 0 : stampEnd(places + TABLE_BYTES, at);
    if (end !== 0) {
      writeScanState(scratch, at, end);
      return true;
    }
  }
  return false;
}

/** Returns the line's flags. */
function searchLine(scratch: i32, pairs: i32, start: i32, commentMark: i32): i32 {
  if (i32(byteAt(start)) === commentMark) return RecordFlag.Continues | RecordFlag.Comment;
  for (let pair = 0; pair < pairs; pair++) {
    if (findStamp(scratch, scratch + TABLES_AT + 2 * pair * TABLE_BYTES, start)) return 0;
  }
  return RecordFlag.Continues;
}

function nextLineFeed(from: i32): i32 {
  let at = from - 32;
  let mask = 0;
  while (mask === 0) {
    at += 32;
    mask =
      i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(LF))) |
      (i8x16.bitmask(i8x16.eq(v128.load(at, 16), i8x16.splat(LF))) << 16);
  }
  return at + ctz(mask);
}

/** Comes before the scans of a batch. */
export function startLogBatch(scratch: i32): void {
  writeScanState(scratch, 0, 0);
}

/**
 * Fills entries from `table` until it is full or the whole lines run out. Returns the end of the
 * last entry. A line that starts with the byte `commentMark` is a comment.
 */
export function scanLog(
  from: i32,
  end: i32,
  isLast: bool,
  table: i32,
  tableEnd: i32,
  scratch: i32,
  pairs: i32,
  crEndsLines: bool,
  commentMark: i32,
  addsCells: bool,
): i32 {
  let start = from;
  let entry = table;
  while (start < end && entry < tableEnd) {
    const lineEnd = crEndsLines ? nextLineEnd(start) : nextLineFeed(start);
    if (lineEnd >= end && !isLast) break;
    const flags = searchLine(scratch, pairs, start, commentMark);
    writeBound(entry, 0, intAt(scratch, ScanState.StampStart) - 1);
    writeBound(entry, 1, intAt(scratch, ScanState.StampEnd));
    const next = afterLineEnd(lineEnd, end);
    // Added cells come after any replaced value. So where there are none, their place is the end.
    writeRecordEntry(entry, start, lineEnd, next, 1, flags, addsCells ? start : lineEnd, 1);
    start = next;
    entry += (FIRST_BOUND + 2) << 2;
  }
  return entry;
}

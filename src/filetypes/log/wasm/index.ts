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

// Most stamps start as the one above did, with the same date and hour. So the walk over the first
// bytes is remembered, which spares a third of all steps in an access log.
const REMEMBERED_STEPS = 15;
/** The table that was walked, or 0. The bytes include the one after the last step. */
let rememberedTable: i32 = 0;
let rememberedBytes: v128 = i8x16.splat(0);
let rememberedState: i32 = 0;
let rememberedLength: i32 = 0;

function remember(table: i32, bytes: v128, state: i32, length: i32): void {
  rememberedTable = table;
  rememberedBytes = bytes;
  rememberedState = state;
  rememberedLength = length;
}

/** A line end always leads to DEAD, so no walk leaves its line. */
function step(table: i32, state: i32, at: i32): i32 {
  const next = i32(load<u16>(table + state * ROW_BYTES + 2 * i32(byteAt(at))));
  if (next !== UNKNOWN) return next;
  // The table may be emptied, and its states then mean something else.
  rememberedTable = 0;
  return requestState(table, state, byteAt(at));
}

/** No state has the first row, so it holds the state to start from. */
function startOf(table: i32): i32 {
  return load<u16>(table);
}

function isWordByte(byte: u8): bool {
  return isDigit(byte) || u32(byte | CASE_BIT) - LOWER_A < 26;
}

/** The length of the longest match that does not end inside a number or a word, or 0. */
function stampLength(table: i32, start: i32): i32 {
  const firstBytes = v128.load(start);
  const isRemembered =
    table === rememberedTable && !v128.any_true(v128.xor(firstBytes, rememberedBytes));
  let state = isRemembered ? rememberedState : startOf(table);
  let length = isRemembered ? rememberedLength : 0;
  for (let steps = isRemembered ? REMEMBERED_STEPS : 0; steps < MAX_STAMP_BYTES; ) {
    const at = start + steps++;
    state = step(table, state, at);
    if (state === DEAD) break;
    if ((state & ACCEPTS) !== 0 && !(isWordByte(byteAt(at + 1)) && isWordByte(byteAt(at)))) {
      length = steps;
    }
    if (steps === REMEMBERED_STEPS) remember(table, firstBytes, state, length);
  }
  return length;
}

function writeScanState(scratch: i32, start: i32, end: i32): void {
  setInt(scratch, ScanState.StampStart, start);
  setInt(scratch, ScanState.StampEnd, end);
}

/** Looks for a stamp at each place in a line, and keeps the first. Returns whether there is one. */
function findStamp(scratch: i32, places: i32, lineStart: i32): bool {
  let at = lineStart;
  for (let state = startOf(places); state !== DEAD; state = step(places, state, at++)) {
    const length = (state & ACCEPTS) === 0 ? 0 : stampLength(places + TABLE_BYTES, at);
    if (length !== 0) {
      writeScanState(scratch, at, at + length);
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
  rememberedTable = 0;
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

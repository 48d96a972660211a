// The express lane: rewrites rows for as long as there is nothing to say about them. It knows no reason and no policy.
// At a row that is irregular, invalid, in a clock change or of a new shape, it stops, and TypeScript takes that one.

import {
  ASSUMED_UTC_VALUES,
  CELL_OTHER_SLOT,
  CELL_READER,
  CELL_SHAPE,
  CELL_SLOT,
  COLUMN_CLOSING,
  COLUMN_JOINED,
  COLUMN_OPENING,
  COLUMN_WORDS,
  COPIED,
  EPOCH_STYLE,
  LANE_COLUMNS,
  LANE_ENDING,
  LANE_MAX_RECORD_BYTES,
  LANE_PATTERN,
  LANE_REPLACES,
  LANE_ROW_WORDS,
  LANE_STYLE,
  LANE_TO_ZONE,
  LANE_WORDS,
  LINES_DONE,
  MAX_SHAPE_LENGTH,
  NOT_IN_LANE,
  OUTPUT_AT,
  PATTERN_STYLE,
  PROGRESS_AT,
  ROW_ZONE,
  SHAPE_ASSUMES_UTC,
  SHAPE_PLACES,
  SHAPE_WAY,
  SHAPE_ZONE,
  TEXT_AT,
  UNSET,
  UNSTUDIED,
} from "../layout";
import { BOUNDS, END, FLAGS, INSERT_AT, LINES, START } from "../table";
import { copy, copyShort, LF, setWord, wordAt } from "./bytes";
import { instantOf, NO_INSTANT, offsetIn } from "./instant";
import { printPattern, printStyle } from "./printer";
import { findShape, fits } from "./shapes";

/** Fills in the lane's words of a shape. */
declare function studyShape(shape: i32): void;

/** The address of a cell's two bounds. */
function boundsOf(row: i32, cell: i32): i32 {
  const bounds = row + ((BOUNDS + wordAt(cell, CELL_SLOT)) << 2);
  return wordAt(bounds, 1) !== 0 ? bounds : row + ((BOUNDS + wordAt(cell, CELL_OTHER_SLOT)) << 2);
}

/** The shape of a cell's text, or 0 if it is none for the lane. Most cells have the shape of the one above. */
function shapeOf(cell: i32, start: i32, end: i32): i32 {
  const reader = wordAt(cell, CELL_READER);
  let shape = wordAt(cell, CELL_SHAPE);
  if (!fits(shape, reader, start, end)) {
    shape = end < start ? 0 : findShape(reader, start, end);
    if (shape <= 0) return 0;
    setWord(cell, CELL_SHAPE, shape);
  }
  if (wordAt(shape, SHAPE_WAY) > NOT_IN_LANE) return shape;
  // Studying may give a shape more digits, such as those of --year, so it only serves the rows to come.
  if (wordAt(shape, SHAPE_WAY) === UNSTUDIED) studyShape(shape);
  return 0;
}

/** Puts two cells at TEXT_AT with a line feed between, and returns where they end, or 0. */
function join(first: i32, second: i32): i32 {
  const firstLength = wordAt(first, 1) - wordAt(first, 0) - 1;
  const secondLength = wordAt(second, 1) - wordAt(second, 0) - 1;
  if (max<u32>(firstLength, secondLength) > u32(MAX_SHAPE_LENGTH)) return 0;
  const between = copyShort(TEXT_AT, wordAt(first, 0) + 1, firstLength);
  store<u8>(between, LF);
  return copyShort(between + 1, wordAt(second, 0) + 1, secondLength);
}

/** Returns where the text ends, or 0 for an instant that the lane cannot print. */
function printInstant(at: i32, lane: i32, instant: i64, places: i32): i32 {
  const style = wordAt(lane, LANE_STYLE);
  let offset = UNSET;
  let wall = instant;
  if (wordAt(lane, LANE_TO_ZONE) !== 0) {
    offset = offsetIn(wordAt(lane, LANE_TO_ZONE), instant);
    if (offset === UNSET) return 0;
    wall += offset;
  }
  if (style === PATTERN_STYLE) return printPattern(at, lane + wordAt(lane, LANE_PATTERN), wall, places, offset);
  return style === EPOCH_STYLE && instant < 1 ? 0 : printStyle(at, style, wall, places, offset);
}

function printSnippet(at: i32, lane: i32, snippet: i32): i32 {
  return copyShort(at, lane + wordAt(snippet, 0), wordAt(snippet, 1));
}

/** Rewrites a row and moves the progress past it, or returns false and leaves the progress as it was. */
function rewriteRow(lane: i32, row: i32): bool {
  let zoneShape = 0;
  if (wordAt(lane, CELL_READER) !== 0) {
    const bounds = boundsOf(row, lane);
    zoneShape = shapeOf(lane, wordAt(bounds, 0) + 1, wordAt(bounds, 1));
    if (zoneShape === 0) return false;
  }
  const replaces = wordAt(lane, LANE_REPLACES) !== 0;
  let out = wordAt(PROGRESS_AT, OUTPUT_AT);
  let copied = wordAt(PROGRESS_AT, COPIED);
  let assumedUtc = wordAt(PROGRESS_AT, ASSUMED_UTC_VALUES);
  let column = lane + LANE_WORDS * 4;
  for (let left = wordAt(lane, LANE_COLUMNS); left > 0; left--, column += COLUMN_WORDS * 4) {
    const bounds = boundsOf(row, column);
    let start = wordAt(bounds, 0) + 1;
    let end = wordAt(bounds, 1);
    const cut = replaces ? start : wordAt(row, INSERT_AT);
    if (cut < copied) return false;
    out = copy(out, copied, cut - copied);
    copied = replaces ? end : cut;
    if (wordAt(column, COLUMN_JOINED) >= 0) {
      start = TEXT_AT;
      end = join(bounds, boundsOf(row, column + COLUMN_JOINED * 4));
    }
    const shape = shapeOf(column, start, end);
    if (shape === 0) return false;
    const placing = wordAt(shape, SHAPE_ZONE) === ROW_ZONE ? zoneShape : shape;
    const instant = instantOf(shape, wordAt(placing, SHAPE_ZONE));
    if (instant === NO_INSTANT) return false;
    assumedUtc += wordAt(placing, SHAPE_ASSUMES_UTC);
    out = printInstant(
      printSnippet(out, lane, column + COLUMN_OPENING * 4),
      lane,
      instant,
      wordAt(shape, SHAPE_PLACES),
    );
    if (out === 0) return false;
    out = printSnippet(out, lane, column + COLUMN_CLOSING * 4);
  }
  if (replaces) {
    out = printSnippet(copy(out, copied, wordAt(row, INSERT_AT) - copied), lane, lane + LANE_ENDING * 4);
    copied = wordAt(row, INSERT_AT);
  }
  setWord(PROGRESS_AT, OUTPUT_AT, out);
  setWord(PROGRESS_AT, COPIED, copied);
  setWord(PROGRESS_AT, ASSUMED_UTC_VALUES, assumedUtc);
  return true;
}

/** Rewrites rows from `firstRow` on, and returns the first that it leaves to the caller, or `endRow`. */
export function runLane(lane: i32, firstRow: i32, endRow: i32): i32 {
  let lines = 0;
  let row = firstRow;
  setWord(PROGRESS_AT, ASSUMED_UTC_VALUES, 0);
  for (; row < endRow; row += wordAt(lane, LANE_ROW_WORDS) << 2) {
    if (wordAt(row, FLAGS) !== 0 || wordAt(row, END) - wordAt(row, START) > wordAt(lane, LANE_MAX_RECORD_BYTES)) break;
    if (!rewriteRow(lane, row)) break;
    lines += wordAt(row, LINES);
  }
  setWord(PROGRESS_AT, LINES_DONE, lines);
  return row;
}

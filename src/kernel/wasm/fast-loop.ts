// The fast loop rewrites records for as long as there is nothing to say about them. It knows no
// reason and no policy. It stops at a record that is irregular, invalid, in a clock change or of a
// new shape, and TypeScript takes that one.

import { DIGITS_AT, LOOP_RESULT_AT, TEXT_AT } from "../memory-map.js";
import {
  CELL_LAST_SHAPE_AT,
  COLUMN_BYTES,
  COLUMN_CELL_AT,
  COLUMN_JOINED_CELL_AT,
  LoopResult,
  NO_CELL,
  PLAN_COLUMNS_AT,
  PLAN_ZONE_CELL_AT,
  PlanCell,
  PlanColumn,
  PlanHeader,
  TO_UTC,
} from "../structs/compiled-plan.js";
import { DigitIndex } from "../structs/digits.js";
import { NO_OFFSET } from "../structs/offset-window.js";
import { OutputStyle } from "../structs/printing.js";
import { FIRST_BOUND, RecordEntry } from "../structs/record-entry.js";
import { MAX_SHAPE_LENGTH, ReadMethod, ROW_ZONE, ShapeRules } from "../structs/shape.js";
import { copy, copyShort, intAt, LF, setInt } from "./bytes.js";
import { instantOf, NO_INSTANT, offsetIn } from "./instant.js";
import { printByPattern, printInStyle } from "./printer.js";
import { findShape, fitsShape, ruleOf } from "./shapes.js";

/** Has TypeScript write a shape's rules. */
declare function requestShapeRules(shape: i32): void;

// The state after the last whole record. A record that the loop gives up on leaves it as it was.
let output: i32 = 0;
let copied: i32 = 0;
let assumedUtc: i32 = 0;

/** The address of a cell's two bounds in a record's entry. */
function boundsOf(entry: i32, cell: i32): i32 {
  const bounds = entry + ((FIRST_BOUND + intAt(cell, PlanCell.Slot)) << 2);
  if (endOf(bounds) !== 0) return bounds;
  return entry + ((FIRST_BOUND + intAt(cell, PlanCell.OtherSlot)) << 2);
}

function startOf(bounds: i32): i32 {
  return intAt(bounds, 0) + 1;
}

function endOf(bounds: i32): i32 {
  return intAt(bounds, 1);
}

/** The shape of a cell's text, or 0 if the loop cannot take it. */
function shapeOfCell(cell: i32, start: i32, end: i32): i32 {
  const reader = intAt(cell, PlanCell.Reader);
  // Most cells have the shape of the one above. At first this is 0, where no text fits.
  let shape = load<i32>(cell, CELL_LAST_SHAPE_AT);
  if (!fitsShape(shape, reader, start, end)) {
    shape = end < start ? 0 : findShape(reader, start, end);
    if (shape <= 0) return 0;
    store<i32>(cell, shape, CELL_LAST_SHAPE_AT);
  }
  const method = ruleOf(shape, ShapeRules.Method);
  if (method > ReadMethod.None) return shape;
  // The rules may add digits, such as those of --year. So they serve only from the next value on.
  if (method === ReadMethod.Unknown) requestShapeRules(shape);
  return 0;
}

/** Puts two cells at TEXT_AT with a line feed between them. Returns where they end, or 0. */
function joinCells(firstBounds: i32, secondBounds: i32): i32 {
  const firstLength = endOf(firstBounds) - startOf(firstBounds);
  const secondLength = endOf(secondBounds) - startOf(secondBounds);
  // A missing cell has a negative length, which is huge when it has no sign.
  if (max<u32>(firstLength, secondLength) > u32(MAX_SHAPE_LENGTH)) return 0;
  const between = copyShort(TEXT_AT, startOf(firstBounds), firstLength);
  store<u8>(between, LF);
  return copyShort(between + 1, startOf(secondBounds), secondLength);
}

function shapeOfColumn(entry: i32, column: i32, bounds: i32): i32 {
  const joinedCell = column + COLUMN_JOINED_CELL_AT;
  let start = startOf(bounds);
  let end = endOf(bounds);
  if (intAt(joinedCell, PlanCell.Reader) !== NO_CELL) {
    start = TEXT_AT;
    end = joinCells(bounds, boundsOf(entry, joinedCell));
  }
  return shapeOfCell(column + COLUMN_CELL_AT, start, end);
}

/** Returns where the text ends, or 0 for an instant that the loop cannot print. */
function printInstant(at: i32, plan: i32, instant: i64, decimals: i32): i32 {
  const style = intAt(plan, PlanHeader.Style);
  const fraction = DIGITS_AT + DigitIndex.Fraction;
  let offset = NO_OFFSET;
  let wall = instant;
  if (intAt(plan, PlanHeader.ToZone) !== TO_UTC) {
    offset = offsetIn(intAt(plan, PlanHeader.ToZone), instant);
    if (offset === NO_OFFSET) return 0;
    wall += offset;
  }
  if (style === OutputStyle.Pattern) {
    const parts = plan + intAt(plan, PlanHeader.PatternAt);
    return printByPattern(at, parts, wall, fraction, decimals, offset);
  }
  if (style === OutputStyle.Epoch && instant < 1) return 0;
  return printInStyle(at, style, wall, fraction, decimals, offset);
}

/** Prints an instant between its column's two texts. Returns where they end, or 0. */
function printResult(at: i32, plan: i32, column: i32, instant: i64, decimals: i32): i32 {
  const opening = plan + intAt(column, PlanColumn.OpeningAt);
  const start = copyShort(at, opening, intAt(column, PlanColumn.OpeningLength));
  const end = printInstant(start, plan, instant, decimals);
  if (end === 0) return 0;
  const closing = plan + intAt(column, PlanColumn.ClosingAt);
  return copyShort(end, closing, intAt(column, PlanColumn.ClosingLength));
}

/**
 * Returns false if the row loop must take this record. `zoneShape` is the shape of the record's
 * zone cell, if the plan has one.
 */
// biome-ignore lint/complexity/noExcessiveCognitiveComplexity: hot loop, with its state in locals
function rewriteRecord(plan: i32, entry: i32, zoneShape: i32): bool {
  const replaces = intAt(plan, PlanHeader.Replaces) !== 0;
  const insertAt = intAt(entry, RecordEntry.InsertAt);
  let newOutput = output;
  let newCopied = copied;
  let newAssumedUtc = assumedUtc;
  let column = plan + PLAN_COLUMNS_AT;
  for (let left = intAt(plan, PlanHeader.Columns); left > 0; left--, column += COLUMN_BYTES) {
    const bounds = boundsOf(entry, column + COLUMN_CELL_AT);
    const resultAt = replaces ? startOf(bounds) : insertAt;
    // A record may have its cells in another order than the plan.
    if (resultAt < newCopied) return false;
    newOutput = copy(newOutput, newCopied, resultAt - newCopied);
    newCopied = replaces ? endOf(bounds) : resultAt;

    const shape = shapeOfColumn(entry, column, bounds);
    if (shape === 0) return false;
    const zoneSource = ruleOf(shape, ShapeRules.Zone) === ROW_ZONE ? zoneShape : shape;
    const instant = instantOf(shape, ruleOf(zoneSource, ShapeRules.Zone));
    if (instant === NO_INSTANT) return false;
    newAssumedUtc += ruleOf(zoneSource, ShapeRules.AssumesUtc);
    newOutput = printResult(newOutput, plan, column, instant, ruleOf(shape, ShapeRules.Decimals));
    if (newOutput === 0) return false;
  }
  if (replaces) {
    const ending = plan + intAt(plan, PlanHeader.EndingAt);
    newOutput = copy(newOutput, newCopied, insertAt - newCopied);
    newOutput = copyShort(newOutput, ending, intAt(plan, PlanHeader.EndingLength));
    newCopied = insertAt;
  }
  output = newOutput;
  copied = newCopied;
  assumedUtc = newAssumedUtc;
  return true;
}

function tryRecord(plan: i32, entry: i32): bool {
  if (intAt(entry, RecordEntry.Flags) !== 0) return false;
  const length = intAt(entry, RecordEntry.End) - intAt(entry, RecordEntry.Start);
  if (length > intAt(plan, PlanHeader.MaxRecordBytes)) return false;
  const zoneCell = plan + PLAN_ZONE_CELL_AT;
  let zoneShape = 0;
  if (intAt(zoneCell, PlanCell.Reader) !== NO_CELL) {
    const bounds = boundsOf(entry, zoneCell);
    zoneShape = shapeOfCell(zoneCell, startOf(bounds), endOf(bounds));
    if (zoneShape === 0) return false;
  }
  return rewriteRecord(plan, entry, zoneShape);
}

/**
 * Rewrites the records from the entry at `first` on. It returns the first entry that it leaves to
 * the caller, or `end`, and puts a `LoopResult` at LOOP_RESULT_AT.
 */
export function runFastLoop(plan: i32, first: i32, end: i32, outputAt: i32, copiedTo: i32): i32 {
  output = outputAt;
  copied = copiedTo;
  assumedUtc = 0;
  let lines = 0;
  let entry = first;
  while (entry < end && tryRecord(plan, entry)) {
    lines += intAt(entry, RecordEntry.Lines);
    entry += intAt(plan, PlanHeader.EntryInts) << 2;
  }
  setInt(LOOP_RESULT_AT, LoopResult.Output, output);
  setInt(LOOP_RESULT_AT, LoopResult.Copied, copied);
  setInt(LOOP_RESULT_AT, LoopResult.Lines, lines);
  setInt(LOOP_RESULT_AT, LoopResult.AssumedUtc, assumedUtc);
  return entry;
}

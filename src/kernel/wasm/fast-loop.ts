// The fast loop rewrites records for as long as there is nothing to say about them. It knows no
// policy, and no reason but `continued` and the absence of an optional value. It stops at a record
// that is irregular, invalid, in a clock change or of a new shape, and TypeScript takes that one.

import { DIGITS_AT, LOOP_RESULT_AT } from "../memory-map.js";
import {
  COLUMN_BYTES,
  COLUMN_CELL_AT,
  COLUMN_ZONE_CELL_AT,
  LoopResult,
  NO_CELL,
  PLAN_COLUMNS_AT,
  PlanCell,
  PlanColumn,
  PlanHeader,
  TO_UTC,
} from "../structs/compiled-plan.js";
import { DigitIndex } from "../structs/digits.js";
import {
  BOTH_ENDS,
  LEDGER_ENTRY_BYTES,
  LEDGER_NANOSECONDS_AT,
  LedgerMark,
  MayTake,
} from "../structs/ledger.js";
import { NO_OFFSET } from "../structs/offset-window.js";
import { OutputStyle } from "../structs/printing.js";
import { RecordEntry, RecordFlag } from "../structs/record-entry.js";
import { DayRule, ReadMethod, ROW_ZONE, ShapeRules } from "../structs/shape.js";
import { byteAt, copy, copyShort, intAt, isWordByte, setInt } from "./bytes.js";
import { DAY_SECONDS } from "./calendar.js";
import { boundsOf, endOf, shapeOfCell, shapeOfColumn, startOf } from "./cells.js";
import { NO_INSTANT, nanosecondsOf, offsetIn, offsetOf, wallTimeOf } from "./instant.js";
import { printByPattern, printInStyle } from "./printer.js";
import { ruleOf } from "./shapes.js";

// The state after the last whole record. A record that the loop gives up on leaves it as it was.
let output: i32 = 0;
let copied: i32 = 0;
let assumedUtc: i32 = 0;
/** Where the record in progress has its entries in the ledger. */
let ledger: i32 = 0;

/** `MayTake` bits. */
let mayTake: i32 = 0;

function noteValue(column: i32, seconds: i64, nanosecondsOrMark: i32): void {
  const entry = ledger + intAt(column, PlanColumn.Index) * LEDGER_ENTRY_BYTES;
  store<i64>(entry, seconds);
  store<i32>(entry, nanosecondsOrMark, LEDGER_NANOSECONDS_AT);
}

function notedMark(column: i32): i32 {
  return load<i32>(
    ledger + intAt(column, PlanColumn.Index) * LEDGER_ENTRY_BYTES,
    LEDGER_NANOSECONDS_AT,
  );
}

/** Copies one of a column's texts. `field` is where it is, and the next field is its length. */
function copyText(at: i32, plan: i32, column: i32, field: i32): i32 {
  return copyShort(at, plan + intAt(column, field), intAt(column, field + 1));
}

function mayBeNullMark(plan: i32, column: i32, wall: i64): bool {
  for (let index = intAt(column, PlanColumn.MarkedCount) - 1; index >= 0; index--) {
    if (load<i64>(plan + intAt(column, PlanColumn.MarkedAt) + 8 * index) === wall) return true;
  }
  return false;
}

function isAtWatchedEnd(plan: i32, column: i32, wall: i64): bool {
  const cycle = plan + intAt(column, PlanColumn.CycleAt);
  if (wall < load<i64>(cycle)) return (mayTake & MayTake.Early) === 0;
  return wall >= load<i64>(cycle, 8) && (mayTake & MayTake.Late) === 0;
}

/** Notes a value and prints it. Returns where the text ends, or 0 if the loop cannot print it. */
function printValue(at: i32, plan: i32, column: i32, shape: i32, wall: i64, instant: i64): i32 {
  let offset = NO_OFFSET;
  let printedWall = instant;
  if (intAt(column, PlanColumn.ToZone) !== TO_UTC) {
    offset = offsetIn(intAt(column, PlanColumn.ToZone), instant);
    if (offset === NO_OFFSET) return 0;
    printedWall += offset;
  }
  const dayRule = ruleOf(shape, ShapeRules.Day);
  if (dayRule === DayRule.HasTime) noteValue(column, instant, nanosecondsOf());
  else if (dayRule === DayRule.Keep) {
    printedWall = wall;
    noteValue(column, wall, 0);
  } else {
    const isMoved = u64(printedWall - wall) >= u64(DAY_SECONDS);
    noteValue(column, instant, isMoved ? LedgerMark.MovedDay : 0);
  }

  const style = intAt(column, PlanColumn.Style);
  const fraction = DIGITS_AT + DigitIndex.Fraction;
  const decimals = ruleOf(shape, ShapeRules.Decimals);
  if (style === OutputStyle.Pattern) {
    const parts = plan + intAt(column, PlanColumn.PatternAt);
    return printByPattern(at, parts, printedWall, fraction, decimals, offset);
  }
  if (style === OutputStyle.Epoch && instant < 1) return 0;
  return printInStyle(at, style, printedWall, fraction, decimals, offset);
}

/** `Empty` or `Missing` for an absent value that the loop may take. Else 0. */
function absenceOf(column: i32, bounds: i32, shape: i32): i32 {
  if (shape !== 0) return (mayTake & MayTake.Empty) !== 0 ? LedgerMark.Empty : 0;
  const isMissing = endOf(bounds) === 0 && intAt(column, PlanColumn.IsOptional) !== 0;
  return isMissing && (mayTake & MayTake.Missing) !== 0 ? LedgerMark.Missing : 0;
}

/** The field of the cells that a column adds, where it adds no result. */
function addedCellsFor(mark: i32): i32 {
  if (mark === LedgerMark.Empty) return PlanColumn.EmptyAt;
  return mark === LedgerMark.Missing ? PlanColumn.MissingAt : PlanColumn.ReplacedAt;
}

/** The cells after a record whose values were replaced, where some were absent. */
function copyAddedCells(start: i32, plan: i32): i32 {
  const columns = plan + PLAN_COLUMNS_AT;
  let at = start;
  for (let index = 0; index < intAt(plan, PlanHeader.Columns); index++) {
    const position = intAt(columns + index * COLUMN_BYTES, PlanColumn.PositionOfIndex);
    const column = columns + position * COLUMN_BYTES;
    at = copyText(at, plan, column, addedCellsFor(notedMark(column)));
  }
  return at;
}

/** A row of empty cells is not counted, and the row loop must see it. No delimiter is a letter. */
function hasLetterOrDigit(entry: i32): bool {
  for (let at = intAt(entry, RecordEntry.Start); at < intAt(entry, RecordEntry.End); at++) {
    if (isWordByte(byteAt(at))) return true;
  }
  return false;
}

/** Returns false if the row loop must take this record. */
// biome-ignore lint/complexity/noExcessiveCognitiveComplexity: hot loop, with its state in locals
function rewriteRecord(plan: i32, entry: i32): bool {
  const continues = intAt(entry, RecordEntry.Flags) !== 0;
  const replaces = intAt(plan, PlanHeader.Replaces) !== 0 && !continues;
  const insertAt = intAt(entry, RecordEntry.InsertAt);
  let newOutput = output;
  let newCopied = copied;
  let newAssumedUtc = assumedUtc;
  let absent = 0;
  let column = plan + PLAN_COLUMNS_AT;
  for (let left = intAt(plan, PlanHeader.Columns); left > 0; left--, column += COLUMN_BYTES) {
    // The zone comes first, because each shape that is found overwrites the digits.
    const zoneCell = column + COLUMN_ZONE_CELL_AT;
    let zoneShape = 0;
    if (intAt(zoneCell, PlanCell.Reader) !== NO_CELL) {
      const zoneBounds = boundsOf(entry, zoneCell);
      zoneShape = shapeOfCell(zoneCell, startOf(zoneBounds), endOf(zoneBounds));
      if (zoneShape === 0) return false;
    }
    const bounds = boundsOf(entry, column + COLUMN_CELL_AT);
    const shape = shapeOfColumn(entry, column, bounds);
    let absence = 0;
    if (shape === 0 || ruleOf(shape, ShapeRules.Method) === ReadMethod.AsEmpty) {
      absence = absenceOf(column, bounds, shape);
      if (absence === 0) return false;
      noteValue(column, 0, absence);
      absent++;
      const isReplaced =
        absence === LedgerMark.Empty && intAt(plan, PlanHeader.ReplacesAbsent) !== 0;
      if (replaces && !isReplaced) continue;
    }

    const resultAt = replaces ? startOf(bounds) : insertAt;
    // A record may have its cells in another order than the plan.
    if (resultAt < newCopied) return false;
    newOutput = copy(newOutput, newCopied, resultAt - newCopied);
    newCopied = replaces ? endOf(bounds) : resultAt;
    if (absence !== 0) {
      const text = replaces ? PlanColumn.BlankAt : addedCellsFor(absence);
      newOutput = copyText(newOutput, plan, column, text);
      continue;
    }

    const wall = wallTimeOf(shape);
    if (wall === NO_INSTANT || mayBeNullMark(plan, column, wall)) return false;
    if ((mayTake & BOTH_ENDS) !== BOTH_ENDS && isAtWatchedEnd(plan, column, wall)) return false;
    const zoneSource = ruleOf(shape, ShapeRules.Zone) === ROW_ZONE ? zoneShape : shape;
    const offset = offsetOf(shape, ruleOf(zoneSource, ShapeRules.Zone), wall);
    if (offset === NO_OFFSET) return false;
    const zoneMatters = ruleOf(shape, ShapeRules.Day) !== DayRule.Keep;
    newAssumedUtc += ruleOf(zoneSource, ShapeRules.AssumesUtc) & i32(zoneMatters);
    newOutput = copyText(newOutput, plan, column, PlanColumn.OpeningAt);
    newOutput = printValue(newOutput, plan, column, shape, wall, wall - offset);
    if (newOutput === 0) return false;
    const closing = continues ? PlanColumn.ContinuedAt : PlanColumn.ClosingAt;
    newOutput = copyText(newOutput, plan, column, closing);
  }
  if (absent === intAt(plan, PlanHeader.Columns) && !hasLetterOrDigit(entry)) return false;
  if (replaces) {
    const ending = plan + intAt(plan, PlanHeader.EndingAt);
    newOutput = copy(newOutput, newCopied, insertAt - newCopied);
    newOutput =
      absent === 0
        ? copyShort(newOutput, ending, intAt(plan, PlanHeader.EndingLength))
        : copyAddedCells(newOutput, plan);
    newCopied = insertAt;
  }
  assumedUtc = newAssumedUtc;
  // Such a record has nothing to replace. It was only counted, and stays as it is.
  if (continues && intAt(plan, PlanHeader.Replaces) !== 0) return true;
  output = newOutput;
  copied = newCopied;
  return true;
}

function tryRecord(plan: i32, entry: i32): bool {
  const flags = intAt(entry, RecordEntry.Flags);
  if (flags !== 0 && (flags !== RecordFlag.Continues || (mayTake & MayTake.Continued) === 0)) {
    return false;
  }
  const length = intAt(entry, RecordEntry.End) - intAt(entry, RecordEntry.Start);
  return length <= intAt(plan, PlanHeader.MaxRecordBytes) && rewriteRecord(plan, entry);
}

/**
 * Rewrites the records from the entry at `first` on. It returns the first entry that it leaves to
 * the caller, or `end`, and puts a `LoopResult` at LOOP_RESULT_AT.
 */
export function runFastLoop(
  plan: i32,
  first: i32,
  end: i32,
  outputAt: i32,
  copiedTo: i32,
  ledgerAt: i32,
  mayTakeBits: i32,
): i32 {
  output = outputAt;
  copied = copiedTo;
  assumedUtc = 0;
  ledger = ledgerAt;
  mayTake = mayTakeBits;
  let lines = 0;
  let continued = 0;
  let entry = first;
  while (entry < end && tryRecord(plan, entry)) {
    lines += intAt(entry, RecordEntry.Lines);
    continued += i32(intAt(entry, RecordEntry.Flags) !== 0);
    entry += intAt(plan, PlanHeader.EntryInts) << 2;
    ledger += intAt(plan, PlanHeader.Columns) * LEDGER_ENTRY_BYTES;
  }
  setInt(LOOP_RESULT_AT, LoopResult.Output, output);
  setInt(LOOP_RESULT_AT, LoopResult.Copied, copied);
  setInt(LOOP_RESULT_AT, LoopResult.Lines, lines);
  setInt(LOOP_RESULT_AT, LoopResult.AssumedUtc, assumedUtc);
  setInt(LOOP_RESULT_AT, LoopResult.Continued, continued);
  return entry;
}

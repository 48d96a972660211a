// Most tables have one timestamp column, and most of its values are like the one above. A streak is
// a row of such records. This loop takes them as `rewriteRecord` would, but it has no call and few
// cases, so that V8 can keep its state in registers. It ends at the first record that needs more.

import { DIGITS_AT } from "../memory-map.js";
import {
  COLUMN_CELL_AT,
  COLUMN_JOINED_CELL_AT,
  COLUMN_ZONE_CELL_AT,
  LoopProgress,
  NO_CELL,
  PLAN_COLUMNS_AT,
  PlanCell,
  PlanColumn,
  PlanHeader,
  TO_UTC,
} from "../structs/compiled-plan.js";
import { DigitIndex } from "../structs/digits.js";
import { LEDGER_ENTRY_BYTES, LEDGER_NANOSECONDS_AT } from "../structs/ledger.js";
import { NO_OFFSET } from "../structs/offset-window.js";
import { OutputStyle } from "../structs/printing.js";
import { FIRST_BOUND, RecordEntry } from "../structs/record-entry.js";
import { DayRule, ReadMethod, ShapeRules } from "../structs/shape.js";
import { copy, copyShort, intAt } from "./bytes.js";
import { endOf, shapeOfCell, startOf } from "./cells.js";
import { dayRuleOf, nanosecondsOf, offsetIn, offsetOf, wallTimeOf } from "./instant.js";
import { printDateAndTime } from "./printer.js";
import { addProgress, progress, setProgress } from "./progress.js";
import { fitsText, ruleOf } from "./shapes.js";

export function mayHaveStreaks(plan: i32): bool {
  const column = plan + PLAN_COLUMNS_AT;
  return (
    intAt(plan, PlanHeader.Columns) === 1 &&
    intAt(column + COLUMN_JOINED_CELL_AT, PlanCell.Reader) === NO_CELL &&
    intAt(column + COLUMN_ZONE_CELL_AT, PlanCell.Reader) === NO_CELL &&
    intAt(column, PlanColumn.MarkedCount) === 0 &&
    intAt(column, PlanColumn.Style) <= OutputStyle.Sql
  );
}

function boundsIn(entry: i32, plan: i32): i32 {
  const slot = intAt(plan + PLAN_COLUMNS_AT + COLUMN_CELL_AT, PlanCell.Slot);
  return entry + ((FIRST_BOUND + slot) << 2);
}

function columnField(plan: i32, field: i32): i32 {
  return intAt(plan + PLAN_COLUMNS_AT, field);
}

function copyText(at: i32, plan: i32, field: i32): i32 {
  return inline.always(
    copyShort(at, plan + columnField(plan, field), columnField(plan, field + 1)),
  );
}

/**
 * Takes the records whose values have one shape, and lie in the `span` of wall times from `from`.
 * It is exported only so that the compiler leaves it a function of its own.
 */
// biome-ignore lint/complexity/noExcessiveCognitiveComplexity: hot loop, with its state in locals
export function takeStreak(plan: i32, shape: i32, first: i32, end: i32, from: i64, span: u64): i32 {
  let output = progress(LoopProgress.Output);
  let ledger = progress(LoopProgress.Ledger);
  let entry = first;
  while (entry < end) {
    if (intAt(entry, RecordEntry.Flags) !== 0) break;
    const bounds = boundsIn(entry, plan);
    if (!inline.always(fitsText(shape, startOf(bounds), endOf(bounds)))) break;
    const wall = inline.always(wallTimeOf(shape));
    if (u64(wall - from) >= span) break;
    if (inline.always(dayRuleOf(shape, wall)) !== DayRule.HasTime) break;
    const offset = inline.always(offsetOf(shape, ruleOf(shape, ShapeRules.Zone), wall, false));
    if (offset === NO_OFFSET) break;
    let printedWall = wall - offset;
    store<i64>(ledger, printedWall);
    store<i32>(ledger, nanosecondsOf(), LEDGER_NANOSECONDS_AT);
    let printedOffset = NO_OFFSET;
    if (columnField(plan, PlanColumn.ToZone) !== TO_UTC) {
      const toZone = columnField(plan, PlanColumn.ToZone);
      printedOffset = inline.always(offsetIn(toZone, printedWall, false));
      if (printedOffset === NO_OFFSET) break;
      printedWall += printedOffset;
    }

    const copied = progress(LoopProgress.Copied);
    const insertAt = intAt(entry, RecordEntry.InsertAt);
    const resultAt = intAt(plan, PlanHeader.Replaces) !== 0 ? startOf(bounds) : insertAt;
    output = inline.always(copy(output, copied, resultAt - copied));
    output = inline.always(copyText(output, plan, PlanColumn.OpeningAt));
    const style = columnField(plan, PlanColumn.Style);
    const fraction = DIGITS_AT + DigitIndex.Fraction;
    const decimals = ruleOf(shape, ShapeRules.Decimals);
    output = inline.always(
      printDateAndTime(output, style, printedWall, fraction, decimals, printedOffset),
    );
    output = inline.always(copyText(output, plan, PlanColumn.ClosingAt));
    if (intAt(plan, PlanHeader.Replaces) !== 0) {
      const ending = plan + intAt(plan, PlanHeader.EndingAt);
      output = inline.always(copy(output, endOf(bounds), insertAt - endOf(bounds)));
      output = inline.always(copyShort(output, ending, intAt(plan, PlanHeader.EndingLength)));
    }
    setProgress(LoopProgress.Copied, insertAt);
    addProgress(LoopProgress.Lines, intAt(entry, RecordEntry.Lines));
    ledger += LEDGER_ENTRY_BYTES;
    entry += intAt(plan, PlanHeader.EntryInts) << 2;
  }
  const records = u32(ledger - progress(LoopProgress.Ledger)) / LEDGER_ENTRY_BYTES;
  addProgress(LoopProgress.AssumedUtc, records * ruleOf(shape, ShapeRules.AssumesUtc));
  setProgress(LoopProgress.Output, output);
  setProgress(LoopProgress.Ledger, ledger);
  return entry;
}

/** Takes one streak after another. Returns the first entry that it leaves, or `end`. */
export function takeStreaks(plan: i32, first: i32, end: i32, from: i64, until: i64): i32 {
  let entry = first;
  while (entry < end && intAt(entry, RecordEntry.Flags) === 0) {
    const bounds = boundsIn(entry, plan);
    const cell = plan + PLAN_COLUMNS_AT + COLUMN_CELL_AT;
    const shape = shapeOfCell(cell, startOf(bounds), endOf(bounds));
    if (shape === 0 || ruleOf(shape, ShapeRules.Method) === ReadMethod.AsEmpty) break;
    const next = takeStreak(plan, shape, entry, end, from, until - from);
    if (next === entry) break;
    entry = next;
  }
  return entry;
}

// Most tables have one timestamp column, and most of its values are like the one above. Consecutive
// records of that kind are a streak. The two loops here take them as `rewriteRecord` would, but
// with no call and few cases, so that V8 keeps their state in registers.

import {
  COLUMN_CELL_AT,
  COLUMN_JOINED_CELL_AT,
  COLUMN_ZONE_CELL_AT,
  NO_CELL,
  PLAN_COLUMNS_AT,
  PlanCell,
  PlanColumn,
  PlanHeader,
} from "../../structs/compiled-plan.js";
import { OutputStyle } from "../../structs/printing.js";
import { RecordEntry } from "../../structs/record-entry.js";
import { ReadMethod, ShapeRules } from "../../structs/shape.js";
import { intAt } from "../bytes.js";
import { endOf, shapeOfCell, startOf } from "../cells.js";
import { ruleOf } from "../shapes.js";
import { boundsIn, entryBytesOf } from "./record.js";
import { prepareHour, takeSameHour } from "./same-hour.js";
import { takeSameShape } from "./same-shape.js";

/** With fewer records, an hour is not worth preparing. */
const MIN_RECORDS_IN_HOUR = 4;
const MAX_BACK_OFF = 255;

/** After a short hour, so many records are taken by their shape alone. It doubles each time. */
let backOff: i32 = 0;
let recordsBeforeRetry: i32 = 0;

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

function takeStreak(plan: i32, shape: i32, first: i32, end: i32, from: i64, span: u64): i32 {
  const entryBytes = entryBytesOf(plan);
  if (recordsBeforeRetry === 0) {
    const next = prepareHour(plan, shape, from, span)
      ? takeSameHour(plan, shape, first, end)
      : first;
    const wasLongEnough = next - first >= MIN_RECORDS_IN_HOUR * entryBytes;
    backOff = wasLongEnough ? 0 : min(2 * backOff + 1, MAX_BACK_OFF);
    recordsBeforeRetry = backOff;
    if (next > first) return next;
  }
  const next = takeSameShape(
    plan,
    shape,
    first,
    min(end, first + recordsBeforeRetry * entryBytes),
    from,
    span,
  );
  recordsBeforeRetry -= (next - first) / entryBytes;
  return next;
}

/**
 * Takes one streak after another, as long as their wall times are from `from` and before `until`.
 * Returns the first entry that it leaves, or `end`.
 */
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

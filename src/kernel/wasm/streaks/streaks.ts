// Most tables have one timestamp column, and most of its values are like the one above. A streak is
// a row of such records. The two loops here take them as `rewriteRecord` would. But they have no
// call and few cases, so V8 can keep their state in registers. They end at a record that needs
// more.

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
const RECORDS_FOR_AN_HOUR = 4;
const MAX_PAUSE = 255;

/** How many records to take before an hour is tried again. It doubles while hours do not pay. */
let pause: i32 = 0;
let pauseLeft: i32 = 0;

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
  if (pauseLeft === 0) {
    const next = prepareHour(plan, shape, from, span)
      ? takeSameHour(plan, shape, first, end)
      : first;
    const hasPaid = next - first >= RECORDS_FOR_AN_HOUR * entryBytes;
    pause = hasPaid ? 0 : min(2 * pause + 1, MAX_PAUSE);
    pauseLeft = pause;
    if (next > first) return next;
  }
  const next = takeSameShape(
    plan,
    shape,
    first,
    min(end, first + pauseLeft * entryBytes),
    from,
    span,
  );
  pauseLeft -= (next - first) / entryBytes;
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

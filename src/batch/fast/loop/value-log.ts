// Counts the values that the fast loop has logged, as `countConversion` would have.

import { countInSpread, extendSpread, type Spread } from "../../../core/counts/spread.js";
import type { ColumnTally, Tally } from "../../../core/counts/tally.js";
import type { Kernel } from "../../../kernel/kernel.js";
import { VALUE_LOG_AT } from "../../../kernel/memory-map.js";
import { LOG_ENTRY_FLOATS, LogMark, MayTake } from "../../../kernel/structs/value-log.js";

/** The kinds of absent value for which a batch has its example. */
export function absencesSeen({ columns }: Tally): number {
  let bits = 0;
  for (let index = 0; index < columns.length; index++) {
    const { findings } = columns[index];
    if (findings.has("empty")) bits |= MayTake.Empty;
    if (findings.has("missing_field")) bits |= MayTake.Missing;
  }
  return bits;
}

function countAbsent(
  { findings }: ColumnTally,
  reason: "empty" | "missing_field",
  count: number,
): void {
  const known = findings.get(reason);
  if (known !== undefined) known.count += count;
  // Another column has an earlier example, so this one is never shown.
  else if (count > 0) findings.set(reason, { count, line: Infinity, value: "" });
}

/** Most values of a sorted file are the latest so far. So the range is found first, in one pass. */
function extendByLog(spread: Spread, log: Float64Array, first: number, step: number): void {
  let earliest = -1;
  let latest = -1;
  for (let at = first; at < log.length; at += step) {
    if (log[at + 1] < LogMark.MovedDay) continue;
    if (earliest < 0 || (log[at] - log[earliest] || log[at + 1] - log[earliest + 1]) < 0)
      earliest = at;
    if (latest < 0 || (log[at] - log[latest] || log[at + 1] - log[latest + 1]) > 0) latest = at;
  }
  if (earliest < 0) return;
  extendSpread(spread, log[earliest], Math.max(log[earliest + 1], 0));
  extendSpread(spread, log[latest], Math.max(log[latest + 1], 0));
}

function countColumn(column: ColumnTally, log: Float64Array, first: number, step: number): void {
  const { spread } = column;
  let empty = 0;
  let missing = 0;
  extendByLog(spread, log, first, step);
  for (let at = first; at < log.length; at += step) {
    const mark = log[at + 1];
    if (mark === LogMark.Empty) empty++;
    else if (mark === LogMark.Missing) missing++;
    else countInSpread(spread, log[at]);
    if (mark === LogMark.MovedDay) column.movedDays++;
  }
  countAbsent(column, "empty", empty);
  countAbsent(column, "missing_field", missing);
}

export function countLoggedValues({ bytes }: Kernel, records: number, { columns }: Tally): void {
  const step = columns.length * LOG_ENTRY_FLOATS;
  const log = new Float64Array(bytes.buffer, VALUE_LOG_AT, records * step);
  for (let index = 0; index < columns.length; index++) {
    countColumn(columns[index], log, index * LOG_ENTRY_FLOATS, step);
  }
}

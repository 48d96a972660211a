// Warns of a column of times that goes with a date, and was not joined to it.

import { typableNameOf } from "../../detect/columns/named-columns.js";
import { firstValues, nameOf, type Sample, type Selection } from "../../detect/columns/sample.js";
import {
  secondTimeLeftOut,
  type TimesLeftOut,
  timeLeftOut,
} from "../../detect/columns/time-left-out.js";
import { testerFor } from "../../detect/format/candidates.js";
import { NEARLY_ALL } from "../../detect/format/endings.js";
import { findCandidates } from "../../detect/format/findings.js";
import { hasHour } from "../../pattern/pieces.js";
import type { Warning } from "../../problems/notices.js";
import { DAY_SECONDS } from "../../time/calendar.js";
import type { Changes, WorkingColumn } from "./changes.js";
import type { FormatsInUse } from "./joint-formats.js";

/** Whether every value is a date alone, or at midnight. */
function hasOnlyDates(working: WorkingColumn): boolean {
  const wallTimeOf = testerFor(working, working.reading.tester()).wallTimes(working.formats);
  return working.examples.every((text) => !(Math.abs(wallTimeOf(text) % DAY_SECONDS) > 0));
}

/** How some cells would be read together. Null if they give no time. */
function readingOf(
  joined: Selection,
  working: WorkingColumn,
  sample: Sample,
): (FormatsInUse & { name: string }) | null {
  const tester = working.reading.tester();
  const examples = firstValues(joined, sample);
  const { candidates, share } = findCandidates(examples, tester, false);
  if (share < NEARLY_ALL) return null;
  // Of several orders, take the one that the date alone has.
  const dateStart = working.formats[0].slice(0, 2);
  const way = candidates.find(({ formats }) => formats[0].startsWith(dateStart)) ?? candidates[0];
  const { formats, locale } = way;
  const compiled = testerFor(way, tester).converter(formats)?.formats;
  const readsTime = compiled?.some(({ grammar }) => hasHour(grammar.pieces));
  return readsTime ? { name: typableNameOf(joined, sample), formats, locale, examples } : null;
}

/** For a column that nobody named. */
export function unjoinedTimeWarnings(
  selection: Selection,
  working: WorkingColumn,
  leftOut: TimesLeftOut,
  sample: Sample,
  changes: Changes,
): Warning[] {
  if (working.examples.length === 0) return [];
  const second = secondTimeLeftOut(selection, leftOut, sample);
  if (second !== undefined) {
    const [date] = selection;
    // Two results cannot take the place of one date.
    const cells = working.reading.options.replace
      ? null
      : readingOf([date, second], working, sample);
    const change = cells && changes.withCells(working.name, cells, true);
    return [{ kind: "second_time_not_joined", column: date.name, timeColumn: second.name, change }];
  }
  const time = timeLeftOut(selection, leftOut, sample);
  if (time === undefined || !hasOnlyDates(working)) return [];
  const cells = readingOf([...selection, ...time], working, sample);
  const change = cells && changes.withCells(working.name, cells, false);
  return [{ kind: "time_not_joined", column: nameOf(selection), timeColumn: nameOf(time), change }];
}

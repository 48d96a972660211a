// Finds the column that has the time of day of a date which is read alone.

import { isTimeOfDay } from "./date-and-time.js";
import { partsAfterHour } from "./date-parts.js";
import { firstValues, mostly, type Sample, type SampleColumn, type Selection } from "./sample.js";
import { mayNameTimeOfDay, namesHour, subjectOf } from "./time-names.js";

/** Words that say how a time is counted, and not what it is the time of. */
const WAYS_TO_COUNT =
  /hour|ending|beginning|interval|slot|period|code|gmt|時刻|コード|時間|^(?:hr|hh|he|hhmm|stunde|uur)$/g;

const SLOT = /^\s*\d\d?:\d\d(?::\d\d)? ?[-–~] ?\d\d?:\d\d/;
const NUMBER = /^\s*\d{1,6}(?: ?(?:UTC|GMT|Z|h))?\s*$/;

function holdsTimeOfDay(column: SampleColumn, sample: Sample): boolean {
  const { name } = column;
  const isHour = namesHour(name);
  const isUnnamed = /^column\d+$/.test(name);
  if (!isHour && !isUnnamed && !mayNameTimeOfDay(name)) return false;
  const values = firstValues([column], sample);
  if (mostly(values, (text) => isTimeOfDay(text) || SLOT.test(text))) return true;
  if (isUnnamed) return false;
  // A time may be written in any way. Only decimals are more likely a duration.
  if (!isHour)
    return mostly(values, (text) => /\d/.test(text) && !/^\s*-?\d+[.,]\d+\s*$/.test(text));
  return mostly(values, (text) => NUMBER.test(text));
}

/** The columns to join to a date, if any: a time, or an hour with its minutes. */
export function timeLeftOut(
  date: SampleColumn,
  taken: readonly Selection[],
  sample: Sample,
): Selection | undefined {
  const free = sample.columns.filter((column) => !taken.flat().includes(column));
  const times = free.filter((column) => holdsTimeOfDay(column, sample));
  const subject = (column: SampleColumn): string =>
    subjectOf(column.name)
      .replace(WAYS_TO_COUNT, "")
      .replace(/^column$/, "");
  const isFirst = taken[0][0] === date;
  const time =
    times.find((column) => subject(column) === subject(date)) ??
    times.find((column) => isFirst && subject(column) === "");
  return time && [time, ...partsAfterHour(time, sample)];
}

// Finds the column that has the time of day of a date which is read alone.

import { unique } from "../../base/collections.js";
import { isTimeOfDay, withMeridiem } from "./date-and-time.js";
import { partsAfterHour } from "./date-parts.js";
import { firstValues, mostly, type Sample, type SampleColumn, type Selection } from "./sample.js";
import { mayNameTimeOfDay, namesHour, namesTimeOfDay, subjectOf, wordsOf } from "./time-names.js";

/** Words that say how a time is counted, and not what it is the time of. */
const WAYS_TO_COUNT = /ending|beginning|interval|slot|period|code|gmt|時刻|コード|時間|^column$/g;

const SLOT = /^\s*\d\d?:\d\d(?::\d\d)? ?[-–~] ?\d\d?:\d\d/;
const HOUR = /^\s*(?:[01]?\d|2[0-5])(?: ?(?:[ap]\.?m?\.?|UTC|GMT|Z|h))?\s*$/i;
const COMPACT_TIME =
  /^\s*(?:(?:[01]?\d|2[0-4])(?:[0-5]\d){1,2}|[0-5]?\d)(?: ?(?:UTC|GMT|Z|h))?\s*$/;
const PART_OF_DAY = /^\s*0[.,]\d+\s*$/;

/** With this many different values, HR is hardly home runs, or Std a standard deviation. */
const MANY_HOURS = 5;

function areCompactTimes(values: readonly string[]): boolean {
  return (
    values.some((text) => /\d{3}/.test(text)) && mostly(values, (text) => COMPACT_TIME.test(text))
  );
}

function holdsHours(name: string, values: readonly string[]): boolean {
  const isShortName = wordsOf(name).every((word) => /^(?:hr|hh|he|std)$/.test(word));
  const needed = /std/i.test(name) ? MANY_HOURS : Math.min(values.length, MANY_HOURS);
  const isVaried = unique(values).length >= needed;
  if (isShortName && !isVaried) return false;
  return mostly(values, (text) => HOUR.test(text)) || areCompactTimes(values);
}

/** `surely` is enough for a column whose name does not tie it to the date, such as `DEP_TIME`. */
function holdsTimeOfDay(column: SampleColumn, sample: Sample): "surely" | "perhaps" | "no" {
  const { name } = column;
  const isHour = namesHour(name);
  const isUnnamed = /^column\d+$/.test(name);
  if (!isHour && !isUnnamed && !mayNameTimeOfDay(name)) return "no";
  const values = firstValues([column], sample);
  if (mostly(values, (text) => isTimeOfDay(text) || SLOT.test(text))) return "perhaps";
  if (isUnnamed) return "no";
  if (isHour) return holdsHours(name, values) ? "surely" : "no";
  if (areCompactTimes(values) && !/load|run|air|travel|lead/i.test(name)) return "surely";
  // A time may be written in any way. Only decimals above 1 are more likely a duration.
  const mayBeTime = (text: string): boolean =>
    PART_OF_DAY.test(text) || (/\d/.test(text) && !/^\s*-?\d+[.,]\d+\s*$/.test(text));
  return mostly(values, mayBeTime) ? "perhaps" : "no";
}

function subjectOfTime({ name }: SampleColumn): string {
  const words = wordsOf(name).filter((word) => !namesHour(word));
  return subjectOf(words.join(" ")).replace(WAYS_TO_COUNT, "");
}

/** The columns that may hold times of day, and are in none of a run's selections. */
export interface TimesLeftOut {
  readonly taken: readonly Selection[];
  readonly times: readonly SampleColumn[];
}

export function timesLeftOut(taken: readonly Selection[], sample: Sample): TimesLeftOut {
  const used = new Set(taken.flat());
  const free = sample.columns.filter((column) => !used.has(column));
  return { taken, times: free.filter((column) => holdsTimeOfDay(column, sample) !== "no") };
}

/** The columns to join to a date, if any: a time, or an hour with its minutes. */
export function timeLeftOut(
  date: Selection,
  { taken, times }: TimesLeftOut,
  sample: Sample,
): Selection | undefined {
  // A date that has been joined to a time has none left out. One in parts may have.
  if (date.length === 2 || date.length > 3) return undefined;
  const isFirst = taken[0][0] === date[0];
  const subject = subjectOfTime(date[0]);
  const time =
    times.find((column) => subjectOfTime(column) === subject) ??
    times.find((column) => isFirst && subjectOfTime(column) === "") ??
    times.find((column) => taken.length === 1 && holdsTimeOfDay(column, sample) === "surely");
  return time && withMeridiem([time, ...partsAfterHour(time, sample)], sample);
}

/** A time such as `end_time`, where the date has been joined to `start_time`. */
export function secondTimeLeftOut(
  [date, time]: Selection,
  { times }: TimesLeftOut,
  sample: Sample,
): SampleColumn | undefined {
  if (time === undefined || subjectOf(time.name) === subjectOf(date.name)) return undefined;
  const holdsTimes = (column: SampleColumn): boolean =>
    namesTimeOfDay(column.name) && mostly(firstValues([column], sample), isTimeOfDay);
  return holdsTimes(time) ? times.find(holdsTimes) : undefined;
}

// Columns whose values some pattern would read, though they most likely mean something else.

import { unique } from "../../base/collections.js";
import type { Lookalike } from "../../problems/formats.js";

const DAY_MINUTES = 24 * 60;
const LONGEST_SPAN_MINUTES = 4 * 60;

/** The share of a column's values that must look alike. */
const NEARLY_ALL = 0.9;

const SPAN = /(?<![\d:])(\d\d?):(\d\d) ?- ?(\d\d?):(\d\d)$/;
const OFFSET_IN_USE = /-(?:(?:0?\d|1[0-2]):00|0?[2349]:30)$/;
const MINUTES_AND_SECONDS = /^\d\d:\d\d\.\d$/;
const DATE_WITH_OFFSET = /^\d{4}-\d\d-\d\d[+-](?:0\d|1[0-4]):(?:00|30|45)$/;

/** Whether a text ends as 13:00-13:15 does. */
function endsInShortSpan(text: string): boolean {
  const [, fromHour, fromMinute, toHour, toMinute] = (SPAN.exec(text) ?? []).map(Number);
  const minutes = ((toHour - fromHour) * 60 + toMinute - fromMinute + DAY_MINUTES) % DAY_MINUTES;
  return minutes > 0 && minutes <= LONGEST_SPAN_MINUTES;
}

function distinctEnds(values: readonly string[]): number {
  return unique(values.map((text) => text.slice(-6))).length;
}

/** Null for most columns. */
export function findLookalike(sample: readonly string[]): Lookalike | null {
  if (sample.length === 0) return null;
  const values = sample.map((text) => text.trim());
  const nearlyAll = (test: (text: string) => boolean): boolean =>
    values.filter(test).length >= values.length * NEARLY_ALL;
  if (nearlyAll(endsInShortSpan)) {
    const isOneOffset = distinctEnds(values) === 1 && OFFSET_IN_USE.test(values[0]);
    if (!isOneOffset) return "time_spans";
  }
  if (nearlyAll((text) => MINUTES_AND_SECONDS.test(text))) return "minutes_and_seconds";
  const mayEndInOffset = nearlyAll((text) => DATE_WITH_OFFSET.test(text));
  return mayEndInOffset && distinctEnds(values) <= 2 ? "offset_or_time" : null;
}

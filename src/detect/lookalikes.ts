// Columns whose values some pattern would read, though they most likely mean something else.

import { unique } from "../base/text.js";

const DAY_MINUTES = 24 * 60;
const LONGEST_SLOT_MINUTES = 4 * 60;

/** The share of a column's values that must look alike. */
const NEARLY_ALL = 0.9;

const SPAN = /(?<![\d:])(\d\d?):(\d\d) ?- ?(\d\d?):(\d\d)$/;
const OFFSET_IN_USE = /-(?:(?:0?\d|1[0-2]):00|0?[2349]:30)$/;

function isSlot(text: string): boolean {
  const [, fromHour, fromMinute, toHour, toMinute] = (SPAN.exec(text) ?? []).map(Number);
  const minutes = ((toHour - fromHour) * 60 + toMinute - fromMinute + DAY_MINUTES) % DAY_MINUTES;
  return minutes > 0 && minutes <= LONGEST_SLOT_MINUTES;
}

function distinctEnds(values: readonly string[]): number {
  return unique(values.map((text) => text.slice(-6))).length;
}

/** What the values look like, and what to do about it. Null for most columns. */
export function lookalikeOf(sample: readonly string[]): string | null {
  const values = sample.map((text) => text.trim());
  const nearlyAll = (test: (text: string) => boolean): boolean =>
    values.length > 0 && values.filter(test).length >= values.length * NEARLY_ALL;
  if (nearlyAll(isSlot) && (distinctEnds(values) > 1 || !OFFSET_IN_USE.test(values[0]))) {
    return "They look like spans of time. Put the start in a cell of its own or, if the end is an offset, give --format.";
  }
  if (nearlyAll((text) => /^\d\d:\d\d\.\d$/.test(text))) {
    return "They are minutes and seconds, as a spreadsheet saves a timestamp that it shows as mm:ss.0. Export it anew.";
  }
  if (nearlyAll((text) => /^\d{4}-\d\d-\d\d[+-](?:0\d|1[0-4]):(?:00|30|45)$/.test(text)) && distinctEnds(values) <= 2) {
    return "They end in an offset or in a time. Give --format yyyy-MM-ddZZ or --format yyyy-MM-dd-HH:mm.";
  }
  return null;
}

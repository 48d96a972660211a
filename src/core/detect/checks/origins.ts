// Years that are odd for real data often count from another start than we took them to.

import type { OtherOrigin } from "../../problems/notices.js";
import { epochDayOf, toCivilDate } from "../../time/calendar.js";
import { NEARLY_ALL } from "../format/endings.js";

/** The years that today's dates have in each, when they are read as ours. */
const CALENDARS: readonly (readonly [OtherOrigin, from: number, to: number])[] = [
  ["minguo", 100, 149],
  ["persian", 1350, 1420],
  ["hijri", 1421, 1470],
  ["buddhist", 2480, 2640],
  ["hebrew", 5700, 5850],
];

/** The same for counts, by the format that was detected. */
const EPOCHS: Readonly<Record<string, typeof CALENDARS>> = {
  excel: [["unix_days", 1900, 1979]],
  unix: [
    ["cocoa", 1977, 1996],
    ["mac", 2070, 2098],
  ],
  "unix-ns": [["cocoa_nanoseconds", 1977, 1996]],
};

/** For the wall times of a column's first values, in its detected formats. */
export function likelyOrigin(
  wallTimes: readonly number[],
  [format]: readonly string[],
): { origin: OtherOrigin; year: number } | null {
  const years = wallTimes.map((seconds) => toCivilDate(epochDayOf(seconds)).year);
  const origins = Object.hasOwn(EPOCHS, format) ? EPOCHS[format] : CALENDARS;
  for (const [origin, from, to] of origins) {
    const fitting = years.filter((year) => year >= from && year <= to);
    const isLikely = fitting.length > 0 && fitting.length >= years.length * NEARLY_ALL;
    if (isLikely) return { origin, year: fitting[0] };
  }
  return null;
}

// Checks a value's fields, largest first, and sums them to a wall time.

import { EVENING, type Fields, MIDDAY, PM, UNSET } from "../formats/fields.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../time/calendar.js";
import { isInRange, MAX_YEAR } from "../time/instant.js";
import { isPossibleOffset } from "../time/offset.js";
import { calendarDay, contradiction, dayOf } from "./date.js";
import type { Reading } from "./reading.js";
import type { Failure } from "./reasons.js";
import type { DateRules } from "./settings.js";

const NO_HOUR = 99;

function hourOf({ hour12, meridiem, zeroIsNoon }: Fields): number {
  if (meridiem === UNSET) return hour12;
  if (hour12 > 12 || (hour12 === 0 && meridiem === PM && !zeroIsNoon)) return NO_HOUR;
  if (meridiem === EVENING && hour12 % 12 === 0) return NO_HOUR;
  const isMorning = meridiem < PM || (meridiem === MIDDAY && (hour12 === 10 || hour12 === 11));
  return (hour12 % 12) + (isMorning ? 0 : 12);
}

export function contradictsMeridiem({ hour, meridiem }: Fields): boolean {
  return meridiem !== UNSET && meridiem !== MIDDAY && hour !== UNSET && hour % 24 >= 12 !== meridiem >= PM;
}

function countedWallTime(fields: Fields, reading: Reading): Failure | null {
  if (fields.day !== UNSET) return "day_out_of_range";
  if (!isInRange(fields.countedSeconds)) return "year_out_of_range";
  reading.wallSeconds = fields.countedSeconds;
  // A whole Excel serial is a date with no time.
  reading.hasTime =
    fields.offsetSeconds !== UNSET || fields.nanoseconds > 0 || fields.countedSeconds % DAY_SECONDS !== 0;
  return null;
}

function conflictOf(fields: Fields, epochDay: number, rules: DateRules): Failure | null {
  const field = contradiction(fields, epochDay, rules.pivot);
  if (field === null) return null;
  return field === "weekday" ? "weekday_mismatch" : "field_conflict";
}

/** Puts the wall time in `reading`, with second 60 as 59: only the instant can tell whether it was a leap second. */
export function findWallTime(fields: Fields, rules: DateRules, reading: Reading): Failure | null {
  const { dating, year, offsetSeconds } = fields;
  if (dating === "counted") return countedWallTime(fields, reading);
  reading.year = year;
  const isPlain = dating === "plain" && year >= 0 && year <= MAX_YEAR;
  const epochDay = isPlain ? calendarDay(year, fields.month, fields.day) : dayOf(fields, rules, reading);
  if (typeof epochDay === "string") return epochDay;

  const written = fields.hour12 === UNSET ? fields.hour : hourOf(fields);
  const hour = written === UNSET ? 0 : written;
  const minute = fields.minute === UNSET ? 0 : fields.minute;
  const second = fields.second === UNSET ? 0 : fields.second;
  if (hour > 23 && (hour > 24 || minute + second + fields.nanoseconds > 0)) return "hour_out_of_range";
  if (minute > 59) return "minute_out_of_range";
  if (second > 60) return "second_out_of_range";
  if (offsetSeconds !== UNSET && !isPossibleOffset(offsetSeconds)) return "offset_out_of_range";

  reading.hasTime = written !== UNSET;
  reading.wallSeconds = epochDay * DAY_SECONDS + (hour * HOUR_SECONDS + minute * 60 + (second === 60 ? 59 : second));
  if (contradictsMeridiem(fields)) return "field_conflict";
  return isPlain && fields.conflict === null ? null : conflictOf(fields, epochDay, rules);
}

// From the date fields of a value to a day, however the format gives it.

import { BEFORE_CHRIST, BUDDHIST_ERA, BUDDHIST_YEARS_AHEAD, type Fields, UNSET } from "../formats/fields.js";
import {
  dayOfYear,
  daysInMonth,
  daysInYear,
  isoWeekOf,
  toCivilDate,
  toEpochDay,
  weekdayOf,
  weeksInYear,
  weekYearStart,
} from "../time/calendar.js";
import { MAX_YEAR } from "../time/instant.js";
import type { Reading } from "./reading.js";
import type { Failure } from "./reasons.js";
import type { DateRules } from "./settings.js";

/** The Buddhist year of 1857. Under a locale that uses both calendars, no Gregorian year in data is this late. */
const FIRST_BUDDHIST_YEAR = 2400;

/** Leap years are never further apart than this. */
const LEAP_GAP_YEARS = 8;

function widen(shortYear: number, pivot: number): number {
  return shortYear + (shortYear <= pivot ? 2000 : 1900);
}

function writtenYear({ year, shortYear, era, calendar }: Fields, pivot: number): number {
  if (year === UNSET) {
    if (shortYear === UNSET) return UNSET;
    return widen(calendar === "buddhist" ? (shortYear + 600 - BUDDHIST_YEARS_AHEAD) % 100 : shortYear, pivot);
  }
  if (era !== UNSET && year === 0) return -1; // neither era has a year 0
  if (era === BEFORE_CHRIST) return 1 - year;
  if (era !== UNSET) return era === BUDDHIST_ERA ? year - BUDDHIST_YEARS_AHEAD : year;
  const buddhist = calendar === "buddhist" || (calendar === "either" && year >= FIRST_BUDDHIST_YEAR);
  return buddhist ? year - BUDDHIST_YEARS_AHEAD : year;
}

function writtenWeekYear({ weekYear, shortWeekYear }: Fields, pivot: number): number {
  return weekYear !== UNSET || shortWeekYear === UNSET ? weekYear : widen(shortWeekYear, pivot);
}

function goesByWeek(fields: Fields): boolean {
  return fields.week !== UNSET && fields.day === UNSET && fields.ordinal === UNSET;
}

export function calendarDay(year: number, month: number, day: number): number | Failure {
  if (month < 1 || month > 12) return "month_out_of_range";
  if (day < 1 || (day > 28 && day > daysInMonth(year, month))) return "day_out_of_range";
  return toEpochDay(year, month, day);
}

/** A part of the date that is not written is its first: January, day 1, Monday. */
function dayInYear(fields: Fields, year: number): number | Failure {
  const { quarter, month, day, ordinal, week, weekday } = fields;
  if (year < 0 || year > MAX_YEAR) return "year_out_of_range";
  if (quarter !== UNSET && (quarter < 1 || quarter > 4)) return "month_out_of_range";
  const firstMonth = quarter === UNSET ? 1 : quarter * 3 - 2;
  const byMonth = calendarDay(year, month === UNSET ? firstMonth : month, day === UNSET ? 1 : day);
  if (typeof byMonth === "string") return byMonth;
  if (ordinal !== UNSET && (ordinal < 1 || ordinal > daysInYear(year))) return "day_out_of_range";
  if (week !== UNSET && (week < 1 || week > (goesByWeek(fields) ? weeksInYear(year) : 53))) return "week_out_of_range";
  if (weekday !== UNSET && (weekday < 1 || weekday > 7)) return "day_out_of_range";
  if (goesByWeek(fields)) return weekYearStart(year) + (week - 1) * 7 + (weekday === UNSET ? 0 : weekday - 1);
  return day === UNSET && ordinal !== UNSET ? toEpochDay(year, 1, ordinal) : byMonth;
}

function isOnlyTime({ quarter, month, ordinal, week }: Fields): boolean {
  return month === UNSET && quarter === UNSET && ordinal === UNSET && week === UNSET;
}

/** The epoch day that the fields name. Leaves the year in `reading`. */
export function dayOf(fields: Fields, rules: DateRules, reading: Reading): number | Failure {
  const year = goesByWeek(fields) ? writtenWeekYear(fields, rules.pivot) : writtenYear(fields, rules.pivot);
  const { referenceDate } = rules;
  if (year !== UNSET || referenceDate === null) {
    if (year === UNSET && (rules.year === null || isOnlyTime(fields))) return "no_match";
    reading.year = year === UNSET ? (rules.year ?? 0) : year;
    return dayInYear(fields, reading.year);
  }
  const lastDay = toEpochDay(referenceDate.year, referenceDate.month, referenceDate.day);
  if (isOnlyTime(fields)) return lastDay;
  for (reading.year = referenceDate.year; reading.year >= referenceDate.year - LEAP_GAP_YEARS; reading.year--) {
    const epochDay = dayInYear(fields, reading.year);
    if (typeof epochDay === "number" && epochDay <= lastDay) return epochDay;
  }
  reading.year = referenceDate.year;
  const failure = dayInYear(fields, reading.year);
  return typeof failure === "string" ? failure : "year_out_of_range";
}

function differs(written: number, actual: number): boolean {
  return written !== UNSET && written !== actual;
}

/** The field that contradicts the day which the other fields name, if any. */
export function contradiction(fields: Fields, epochDay: number, pivot: number): string | null {
  if (fields.conflict !== null) return fields.conflict === "offsetSeconds" ? "offset" : fields.conflict;
  if (differs(fields.weekday, weekdayOf(epochDay))) return "weekday";
  const twoYears = fields.year !== UNSET && fields.shortYear !== UNSET;
  if (fields.quarter === UNSET && fields.ordinal === UNSET && fields.week === UNSET && !twoYears) return null;
  const { year, month } = toCivilDate(epochDay);
  const { weekYear, week } = isoWeekOf(epochDay);
  if (differs(writtenYear(fields, pivot), year) || (twoYears && fields.year % 100 !== fields.shortYear)) return "year";
  if (differs(fields.month, month)) return "month";
  if (differs(fields.quarter, Math.ceil(month / 3))) return "quarter";
  if (differs(fields.ordinal, dayOfYear(epochDay))) return "day of the year";
  return differs(fields.week, week) || differs(writtenWeekYear(fields, pivot), weekYear) ? "week" : null;
}

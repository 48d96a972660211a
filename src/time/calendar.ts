// The proleptic Gregorian calendar in integers. An epoch day counts from 1970-01-01.

export const HOUR_SECONDS = 3600;
export const DAY_SECONDS = 86_400;

/** The calendar, weekdays included, repeats every 400 years. */
export const CYCLE_DAYS = 146_097;

/** Days from 1 March of year -400 to the epoch. Counting from there keeps every division positive. */
const DAYS_BEFORE_EPOCH = 719_468 + CYCLE_DAYS;

const MONTH_DAYS: readonly number[] = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export interface CivilDate {
  year: number;
  month: number;
  day: number;
}

function isLeapYear(year: number): boolean {
  return (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  return month === 2 && isLeapYear(year) ? 29 : MONTH_DAYS[month];
}

export function daysInYear(year: number): number {
  return isLeapYear(year) ? 366 : 365;
}

/** Years start in March here, so that the leap day is a year's last and the month lengths follow one formula. */
export function toEpochDay(year: number, month: number, day: number): number {
  const early = (month - 3) >> 31; // -1 in January and February, else 0: shuffled dates would mispredict a branch
  const years = year + 400 + early;
  const centuries = (years / 100) | 0;
  const daysBeforeMonth = ((153 * (month - 3 + (early & 12)) + 2) / 5) | 0;
  return years * 365 + (years >> 2) - centuries + (centuries >> 2) + daysBeforeMonth + day - 1 - DAYS_BEFORE_EPOCH;
}

export function toCivilDate(epochDay: number): CivilDate {
  const quarterDays = 4 * (epochDay + DAYS_BEFORE_EPOCH) + 3;
  const centuries = (quarterDays / CYCLE_DAYS) | 0;
  const inCentury = (quarterDays - centuries * CYCLE_DAYS) | 3;
  const years = (inCentury / 1461) | 0;
  const inYear = (inCentury - years * 1461) >> 2;
  const sinceMarch = ((5 * inYear + 2) / 153) | 0;
  const early = (9 - sinceMarch) >> 31;
  return {
    year: centuries * 100 + years - 400 - early,
    month: sinceMarch + 3 - (early & 12),
    day: inYear - (((153 * sinceMarch + 2) / 5) | 0) + 1,
  };
}

export function epochDayOf(seconds: number): number {
  return Math.floor(seconds / DAY_SECONDS) | 0;
}

/** 1 is Monday, 7 is Sunday. */
export function weekdayOf(epochDay: number): number {
  return ((epochDay + DAYS_BEFORE_EPOCH + 2) % 7) + 1;
}

export function dayOfYear(epochDay: number): number {
  return epochDay - toEpochDay(toCivilDate(epochDay).year, 1, 1) + 1;
}

/** The Monday of ISO week 1, which is the week that holds 4 January. */
export function weekYearStart(weekYear: number): number {
  const fourth = toEpochDay(weekYear, 1, 4);
  return fourth - weekdayOf(fourth) + 1;
}

export function weeksInYear(weekYear: number): number {
  return (weekYearStart(weekYear + 1) - weekYearStart(weekYear)) / 7;
}

export function isoWeekOf(epochDay: number): { weekYear: number; week: number } {
  const weekYear = toCivilDate(epochDay - weekdayOf(epochDay) + 4).year;
  return { weekYear, week: Math.floor((epochDay - weekYearStart(weekYear)) / 7) + 1 };
}

/** Reads `YYYY-MM-DD`; null if it is no date. */
export function parseCivilDate(text: string): CivilDate | null {
  const [year, month, day] = /^\d{4}-\d\d-\d\d$/.test(text) ? text.split("-").map(Number) : [0, 0, 0];
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month) ? { year, month, day } : null;
}

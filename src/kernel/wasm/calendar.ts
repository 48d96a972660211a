// The arithmetic of src/time/calendar.ts, which explains it, in the integers of WebAssembly.

export const DAY_SECONDS: i32 = 86_400;

const CYCLE_DAYS: u32 = 146_097;
const DAYS_BEFORE_EPOCH: u32 = 719_468 + CYCLE_DAYS;

/** With no branch, since shuffled dates would make it a gamble. */
export function daysInMonth(year: u32, month: u32): i32 {
  const isLeap = (year & select<u32>(15, 3, year % 25 === 0)) === 0;
  return select<i32>(28 + i32(isLeap), 30 + ((month ^ (month >> 3)) & 1), month === 2);
}

export function toEpochDay(year: u32, month: u32, day: u32): i32 {
  const isEarly = u32(month < 3);
  const years = year + 400 - isEarly;
  const daysBeforeMonth = (153 * (month + 12 * isEarly - 3) + 2) / 5;
  return i32(years * 365 + years / 4 - years / 100 + years / 400 + daysBeforeMonth + day - 1 - DAYS_BEFORE_EPOCH);
}

/** A day is 2^7 times 675 seconds, so after the shift the division fits in 32 bits. */
export function epochDayOf(seconds: i64): i32 {
  return i32(u32((seconds + i64(DAYS_BEFORE_EPOCH) * DAY_SECONDS) >> 7) / 675 - DAYS_BEFORE_EPOCH);
}

export function weekdayOf(epochDay: i32): i32 {
  return ((u32(epochDay) + DAYS_BEFORE_EPOCH + 2) % 7) + 1;
}

/** The year, the month and the day in one word. */
export function packedDate(epochDay: i32): u32 {
  const quarterDays = 4 * (u32(epochDay) + DAYS_BEFORE_EPOCH) + 3;
  const inCentury = (quarterDays % CYCLE_DAYS) | 3;
  const inYear = (inCentury % 1461) >> 2;
  const sinceMarch = (5 * inYear + 2) / 153;
  const isEarly = u32(sinceMarch > 9);
  const year = (quarterDays / CYCLE_DAYS) * 100 + inCentury / 1461 - 400 + isEarly;
  return (year << 16) | ((sinceMarch + 3 - 12 * isEarly) << 8) | (inYear - (153 * sinceMarch + 2) / 5 + 1);
}

export function yearOf(date: u32): u32 {
  return date >> 16;
}

export function monthOf(date: u32): u32 {
  return (date >> 8) & 0xff;
}

export function dayOf(date: u32): u32 {
  return date & 0xff;
}

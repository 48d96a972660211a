import { DAY_SECONDS, toEpochDay } from "./calendar.js";

export interface Instant {
  epochSeconds: number;
  nanoseconds: number;
  /** How many decimal places of a second the value was written with. */
  fractionDigits: number;
}

export const MAX_YEAR = 9999;
export const FIRST_SECOND = toEpochDay(0, 1, 1) * DAY_SECONDS;
export const END_SECOND = toEpochDay(MAX_YEAR + 1, 1, 1) * DAY_SECONDS;

/** Nanoseconds in one unit of the last place of a fraction, by its number of digits. */
export const PLACE_NANOSECONDS: readonly number[] = [
  1_000_000_000, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1,
];

export function isInRange(seconds: number): boolean {
  return seconds >= FIRST_SECOND && seconds < END_SECOND;
}

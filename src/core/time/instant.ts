import { DAY_SECONDS, toEpochDay } from "./calendar.js";

export interface Instant {
  epochSeconds: number;
  nanoseconds: number;
  /** How many decimals of a second the value was written with. */
  fractionDigits: number;
}

/** An instant as it was read. A date with no time keeps its wall time, to be printed as a day. */
export interface ReadInstant extends Instant {
  hasTime?: boolean;
  wallSeconds?: number;
}

export const MAX_YEAR = 9999;
export const FIRST_SECOND = toEpochDay(0, 1, 1) * DAY_SECONDS;
export const END_SECOND = toEpochDay(MAX_YEAR + 1, 1, 1) * DAY_SECONDS;

/** The nanoseconds in one unit of a fraction's last digit, by its number of digits. */
export const LAST_DIGIT_NANOSECONDS: readonly number[] = [
  1_000_000_000, 100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1,
];

export function isInRange(seconds: number): boolean {
  return seconds >= FIRST_SECOND && seconds < END_SECOND;
}

/** Drops the digits of a fraction that come after the first `decimals`. */
export function cutNanoseconds(nanoseconds: number, decimals: number): number {
  return nanoseconds - (nanoseconds % LAST_DIGIT_NANOSECONDS[decimals]);
}

/** The fewest of 3, 6 or 9 decimals that hold the digits which were written. */
export function decimalsFor(fractionDigits: number): number {
  if (fractionDigits <= 3) return 3;
  return fractionDigits <= 6 ? 6 : 9;
}

import { type CivilDate, DAY_SECONDS, epochDayOf, HOUR_SECONDS, toCivilDate } from "./calendar.js";
import { cutNanoseconds, decimalsFor, type Instant } from "./instant.js";

/** An instant, with what the clocks and calendars of a zone showed then. */
export interface ZonedTime extends Instant, CivilDate {
  epochDay: number;
  hour: number;
  minute: number;
  second: number;
  offsetSeconds: number;
}

/** With `decimals`, the fraction is cut to that many. Otherwise it has 3, 6 or 9. */
export function toZonedTime(
  { epochSeconds, nanoseconds, fractionDigits }: Instant,
  offsetSeconds: number,
  decimals: number | null,
): ZonedTime {
  const wallSeconds = epochSeconds + offsetSeconds;
  const epochDay = epochDayOf(wallSeconds);
  const secondOfDay = wallSeconds - epochDay * DAY_SECONDS;
  const { year, month, day } = toCivilDate(epochDay);
  return {
    epochSeconds,
    epochDay,
    year,
    month,
    day,
    hour: Math.floor(secondOfDay / HOUR_SECONDS),
    minute: Math.floor(secondOfDay / 60) % 60,
    second: secondOfDay % 60,
    nanoseconds: cutNanoseconds(nanoseconds, decimals ?? 9),
    fractionDigits: decimals ?? decimalsFor(fractionDigits),
    offsetSeconds,
  };
}

// Wall times, offsets and lengths of time, for people to read.

import { pad } from "../../core/base/text.js";
import { englishNames } from "../../core/locale/english.js";
import { DAY_SECONDS, epochDayOf, HOUR_SECONDS, toCivilDate } from "../../core/time/calendar.js";
import { formatOffset } from "../../core/time/offset.js";

export const SHORT_MONTHS = englishNames("month", "short");
const LONG_MONTHS = englishNames("month", "long");

/** `6 Aug 2014`. */
export function dateText(wallSeconds: number, length: "short" | "long" = "short"): string {
  const { year, month, day } = toCivilDate(epochDayOf(wallSeconds));
  const names = length === "short" ? SHORT_MONTHS : LONG_MONTHS;
  return `${day} ${names[month - 1]} ${pad(year, 4)}`;
}

/** `13:07`, with the seconds unless they are 0. */
export function clockText(wallSeconds: number): string {
  const seconds = Math.floor(wallSeconds - epochDayOf(wallSeconds) * DAY_SECONDS);
  const parts = [Math.floor(seconds / HOUR_SECONDS), Math.floor(seconds / 60) % 60];
  if (seconds % 60 > 0) parts.push(seconds % 60);
  return parts.map((part) => pad(part, 2)).join(":");
}

/** `6 August 2014, 13:07`. */
export function wallText(wallSeconds: number): string {
  return `${dateText(wallSeconds, "long")}, ${clockText(wallSeconds)}`;
}

/** `UTC+05:30`. */
export function offsetText(offsetSeconds: number): string {
  return `UTC${formatOffset(offsetSeconds)}`;
}

/** `1 h`, `30 min` or `9 min 21 s`. The sign is left out. */
export function lengthText(signedSeconds: number): string {
  const seconds = Math.abs(signedSeconds);
  const amounts = {
    h: Math.floor(seconds / HOUR_SECONDS),
    min: Math.floor(seconds / 60) % 60,
    s: seconds % 60,
  };
  const filled = Object.entries(amounts).filter(([, amount]) => amount > 0);
  return filled.map(([unit, amount]) => `${amount} ${unit}`).join(" ");
}

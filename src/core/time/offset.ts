import { pad } from "../base/text.js";
import { DAY_SECONDS, HOUR_SECONDS } from "./calendar.js";

/** `+5`, `+05`, `+0530`, `+05:30` or `+05:21:10`, as a regular expression with no groups. */
export const OFFSET_SOURCE = String.raw`[+-](?:\d{4}(?:\d\d)?|\d\d?(?::\d\d(?::\d\d)?)?)`;

const OFFSET = new RegExp(`^${OFFSET_SOURCE}$`);

/** Seconds east of UTC, or null for other text. An impossible offset comes out as a day or more. */
export function parseOffset(text: string): number | null {
  if (!OFFSET.test(text)) return null;
  const digits = text.slice(1);
  const isCompact = digits.length > 2 && !digits.includes(":");
  const parts = isCompact ? (digits.match(/../g) ?? []) : digits.split(":");
  const [hours, minutes = 0, seconds = 0] = parts.map(Number);
  const isPossible = minutes <= 59 && seconds <= 59;
  const size = isPossible ? hours * HOUR_SECONDS + minutes * 60 + seconds : DAY_SECONDS;
  // Unlike `-size`, this never gives a negative zero.
  return text[0] === "-" ? 0 - size : size;
}

/** The offset in `+05:30`, `UTC+2` or `GMT-0500`, possible or not. */
export function parseNamedOffset(text: string): number | null {
  return parseOffset(text.replace(/^(?:UTC?|GMT) ?/i, ""));
}

export function isPossibleOffset(offsetSeconds: number): boolean {
  return offsetSeconds > -DAY_SECONDS && offsetSeconds < DAY_SECONDS;
}

/** `+05:30`, with seconds only where the offset has them. */
export function formatOffset(offsetSeconds: number, separator: ":" | "" = ":"): string {
  const size = Math.abs(offsetSeconds);
  const parts = [Math.floor(size / HOUR_SECONDS), Math.floor(size / 60) % 60];
  if (size % 60 > 0) parts.push(size % 60);
  return (offsetSeconds < 0 ? "-" : "+") + parts.map((part) => pad(part, 2)).join(separator);
}

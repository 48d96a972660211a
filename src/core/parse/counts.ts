// Values that count from an origin: epochs and Excel serials. No digit goes through a float.

import type { Epoch } from "../pattern/pieces.js";
import { DAY_SECONDS, toEpochDay } from "../time/calendar.js";
import { UNSET } from "../time/field-names.js";
import type { Fields } from "./fields.js";

const BILLION = 1_000_000_000n;
const DAY_MILLISECONDS = BigInt(DAY_SECONDS * 1000);

/** The epoch day of serial 0. In the 1900 system, this holds for the serials after its leap day. */
const SERIAL_ORIGINS = { 1900: toEpochDay(1899, 12, 30), 1904: toEpochDay(1904, 1, 1) };

/** The 1900 system counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

/**
 * A number in plain digits. `isRounded` means that the exponent reaches past the digits, as in a
 * spreadsheet's 1.7E+12.
 */
export function expandExponent(text: string): { plain: string; isRounded: boolean } {
  const match = /^([+-]?)(\d+)(?:\.(\d+))?e([+-]?\d{1,2})$/i.exec(text);
  if (match === null) return { plain: text, isRounded: false };
  const [, sign, whole, fraction = "", exponent] = match;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(1 - point, 0)) + (whole + fraction).padEnd(point, "0");
  const before = digits.slice(0, Math.max(point, 1)).replace(/^0+(?=\d)/, "");
  const after = digits.slice(Math.max(point, 1));
  return {
    plain: after === "" ? sign + before : `${sign}${before}.${after}`,
    isRounded: Number(exponent) > fraction.length,
  };
}

/** False for a number that has lost digits. */
export function decodeEpoch(text: string, epoch: Epoch, fields: Fields): boolean {
  const { plain, isRounded } = expandExponent(text);
  const [whole, fraction = ""] = plain.split(".");
  const missingDigits = 9 - epoch.decimals;
  const total = BigInt(whole + fraction.slice(0, missingDigits).padEnd(missingDigits, "0"));
  const nanoseconds = ((total % BILLION) + BILLION) % BILLION;
  fields.countedSeconds = Number((total - nanoseconds) / BILLION) + epoch.originSeconds;
  fields.nanoseconds = Number(nanoseconds) | 0;
  fields.fractionDigits = Math.min(epoch.decimals + fraction.length, 9);
  return !isRounded;
}

/** The decimals of a day, rounded to the nearest millisecond. */
function millisecondsOfDay(fraction: string): number {
  const scale = 10n ** BigInt(fraction.length);
  return Number((2n * BigInt(fraction || "0") * DAY_MILLISECONDS + scale) / (2n * scale));
}

/** A serial that is no day of the calendar is given day 0, which is out of range. */
export function decodeSerial(text: string, system: 1900 | 1904, fields: Fields): void {
  const [whole, fraction = ""] = text.split(/[.,]/);
  const days = Number(whole);
  const milliseconds = millisecondsOfDay(fraction);
  const isBeforeLeapDay = system === 1900 && days < FALSE_LEAP_DAY;
  const epochDay = SERIAL_ORIGINS[system] + days + (isBeforeLeapDay ? 1 : 0);
  const isFalseDay = system === 1900 && (days === 0 || days === FALSE_LEAP_DAY);
  fields.countedSeconds = epochDay * DAY_SECONDS + Math.floor(milliseconds / 1000);
  fields.nanoseconds = (milliseconds % 1000) * 1_000_000;
  fields.fractionDigits = 3;
  fields.day = whole.startsWith("-") || isFalseDay ? 0 : UNSET;
}

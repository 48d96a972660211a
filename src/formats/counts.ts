// Values that count from an origin: epochs and Excel serials. Digits are never rounded through a float.

import { DAY_SECONDS, toEpochDay } from "../time/calendar.js";
import { type Fields, UNSET } from "./fields.js";
import type { Epoch } from "./pieces.js";

const BILLION = 1_000_000_000n;
const DAY_MILLISECONDS = DAY_SECONDS * 1000;

/** The epoch day of serial 0. The 1900 system counts a 29 February 1900, so this holds from serial 61 on. */
const SERIAL_ORIGINS = { 1900: toEpochDay(1899, 12, 30), 1904: toEpochDay(1904, 1, 1) };
const PHANTOM_LEAP_DAY = 60;

/** A number in plain digits. `rounded` means that the exponent reaches past the digits, as in a spreadsheet's 1.7E+12. */
export function expandExponent(text: string): { plain: string; rounded: boolean } {
  const match = /^([+-]?)(\d+)(?:\.(\d+))?e([+-]?\d{1,2})$/i.exec(text);
  if (match === null) return { plain: text, rounded: false };
  const [, sign, whole, fraction = "", exponent] = match;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(1 - point, 0)) + (whole + fraction).padEnd(point, "0");
  const [before, after] = [digits.slice(0, Math.max(point, 1)), digits.slice(Math.max(point, 1))];
  return {
    plain: sign + before.replace(/^0+(?=\d)/, "") + (after && `.${after}`),
    rounded: Number(exponent) > fraction.length,
  };
}

export function decodeEpoch(text: string, { places, originSeconds }: Epoch, fields: Fields): boolean {
  const { plain, rounded } = expandExponent(text);
  const [whole, fraction = ""] = plain.split(".");
  const total = BigInt(whole + fraction.slice(0, 9 - places).padEnd(9 - places, "0"));
  const nanoseconds = ((total % BILLION) + BILLION) % BILLION;
  fields.countedSeconds = Number((total - nanoseconds) / BILLION) + originSeconds;
  fields.nanoseconds = Number(nanoseconds) | 0;
  fields.fractionDigits = Math.min(places + fraction.length, 9);
  return !rounded;
}

/** A serial that is no day of the calendar is given day 0, which is out of range. */
export function decodeSerial(text: string, system: 1900 | 1904, fields: Fields): boolean {
  const [whole, fraction = ""] = text.split(/[.,]/);
  const scale = 10n ** BigInt(fraction.length);
  const milliseconds = Number((BigInt(fraction || "0") * BigInt(2 * DAY_MILLISECONDS) + scale) / (2n * scale));
  const days = Number(whole);
  const early = system === 1900 && days < PHANTOM_LEAP_DAY;
  const epochDay = SERIAL_ORIGINS[system] + days + (early ? 1 : 0);
  const isDay = !whole.startsWith("-") && (system === 1904 || (days !== 0 && days !== PHANTOM_LEAP_DAY));
  fields.countedSeconds = epochDay * DAY_SECONDS + Math.floor(milliseconds / 1000);
  fields.nanoseconds = (milliseconds % 1000) * 1_000_000;
  fields.fractionDigits = 3;
  fields.day = isDay ? UNSET : 0;
  return true;
}

// Prints instants as the printers in core/print do. Each function returns where its text ends, and
// may write a few spare bytes past that. `fraction` is the address of the instant's nine decimals.

import { DATE_ENTRIES, DATES_AT, FRACTION_AT, PRINT_FIELDS_AT } from "../memory-map.js";
import { NO_OFFSET } from "../structs/offset-window.js";
import {
  DateText,
  END_OF_PARTS,
  FRACTION_PART,
  OFFSET_STEP_SECONDS,
  OutputStyle,
  PrintField,
  PrintPart,
} from "../structs/printing.js";
import {
  byteAt,
  copyShort,
  intAt,
  LETTER_T,
  LETTER_Z,
  MINUS,
  PLUS,
  POINT,
  SPACE,
  setInt,
  ZERO,
} from "./bytes.js";
import {
  DAY_SECONDS,
  dayOf,
  epochDayOf,
  monthOf,
  packedDate,
  weekdayOf,
  yearOf,
} from "./calendar.js";
import { writeNanoseconds } from "./digits.js";

/** "00:00:00", as a little-endian number. */
const ZERO_CLOCK: u64 = 0x30303a30303a3030;

/** Above every epoch day, so that no day's tag is the 0 of an empty entry. */
const TAG_BIT: i32 = 1 << 30;

// Positions in "2024-12-25T14:30:00.000".
const SEPARATOR_AT = 10;
export const CLOCK_AT = 11;
export const POINT_AT = 19;

/** The two digits of a number below 100, little-endian. Multiplying by 103/1024 divides by ten. */
function twoDigits(value: u32): u32 {
  const tens = (value * 103) >> 10;
  return ZERO + tens + ((ZERO + value - tens * 10) << 8);
}

/** "HH:mm:ss". It is the arithmetic of `twoDigits`, on three numbers at once. */
function clockText(seconds: u32): u64 {
  const minutes = seconds / 60;
  const hour = seconds / 3600;
  const numbers =
    u64(hour) | (u64(minutes - hour * 60) << 24) | (u64(seconds - minutes * 60) << 48);
  const tens = ((numbers * 103) >> 10) & 0x000f00000f00000f;
  return ZERO_CLOCK + tens + ((numbers - tens * 10) << 8);
}

function printFraction(at: i32, fraction: i32, decimals: i32): i32 {
  v128.store(at, v128.or(v128.load(fraction), i8x16.splat(ZERO)));
  return at + decimals;
}

/** "+05:30", or "+05:21:10" for an offset that has seconds. */
function printOffset(at: i32, offsetSeconds: i32): i32 {
  const text = clockText(abs(offsetSeconds));
  store<u8>(at, offsetSeconds < 0 ? MINUS : PLUS);
  store<u64>(at, text, 1);
  const endsInZeros = text >> 48 === ZERO_CLOCK >> 48;
  return endsInZeros ? at + 6 : at + 9;
}

/** Only for a time after 1970. */
export function printEpoch(start: i32, seconds: u64, fraction: i32, decimals: i32): i32 {
  let end = start;
  for (let limit: u64 = 1; limit <= seconds; limit *= 10) end++;
  let rest = seconds;
  for (let at = end - 2; at >= start; at -= 2) {
    store<u16>(at, twoDigits(u32(rest % 100)));
    rest /= 100;
  }
  if (rest > 0) store<u8>(start, ZERO + u32(rest));
  return printFraction(end, fraction, decimals);
}

/** The address of a day's "yyyy-MM-dd". */
function dateTextOf(epochDay: i32): i32 {
  const entry = DATES_AT + (epochDay & (DATE_ENTRIES - 1)) * (DateText.Ints * 4);
  if (intAt(entry, DateText.Tag) !== (epochDay ^ TAG_BIT)) {
    const date = packedDate(epochDay);
    const year = twoDigits(yearOf(date) / 100) | (twoDigits(yearOf(date) % 100) << 16);
    const month = u32(MINUS) | (twoDigits(monthOf(date)) << 8) | (u32(MINUS) << 24);
    setInt(entry, DateText.Year, year);
    setInt(entry, DateText.DashMonthDash, month);
    setInt(entry, DateText.Day, twoDigits(dayOf(date)));
    setInt(entry, DateText.Tag, epochDay ^ TAG_BIT);
  }
  return entry;
}

/** Prints ISO or SQL. NO_OFFSET stands for UTC. */
export function printDateAndTime(
  start: i32,
  style: i32,
  wall: i64,
  fraction: i32,
  decimals: i32,
  offsetSeconds: i32,
): i32 {
  const epochDay = epochDayOf(wall);
  v128.store(start, v128.load(inline.always(dateTextOf(epochDay))));
  store<u8>(start, style === OutputStyle.Sql ? SPACE : LETTER_T, SEPARATOR_AT);
  store<u64>(start, clockText(i32(wall) - epochDay * DAY_SECONDS), CLOCK_AT);
  store<u8>(start, POINT, POINT_AT);
  let end = start + POINT_AT;
  if (decimals > 0) end = printFraction(end + 1, fraction, decimals);
  if (offsetSeconds !== NO_OFFSET) return printOffset(end, offsetSeconds);
  store<u8>(end, LETTER_Z);
  return style === OutputStyle.Sql ? end : end + 1;
}

/** False for a year or an offset that the tables of a pattern do not have. */
function writePrintFields(wall: i64, offsetSeconds: i32): bool {
  const epochDay = epochDayOf(wall);
  const seconds = u32(i32(wall) - epochDay * DAY_SECONDS);
  const date = packedDate(epochDay);
  const fromWest = u32(DAY_SECONDS + (offsetSeconds === NO_OFFSET ? 0 : offsetSeconds));
  if (yearOf(date) < 1000 || fromWest % OFFSET_STEP_SECONDS !== 0) return false;
  setInt(PRINT_FIELDS_AT, PrintField.Century, yearOf(date) / 100);
  setInt(PRINT_FIELDS_AT, PrintField.ShortYear, yearOf(date) % 100);
  setInt(PRINT_FIELDS_AT, PrintField.Month, monthOf(date));
  setInt(PRINT_FIELDS_AT, PrintField.Day, dayOf(date));
  setInt(PRINT_FIELDS_AT, PrintField.Weekday, weekdayOf(epochDay));
  setInt(PRINT_FIELDS_AT, PrintField.Hour, seconds / 3600);
  setInt(PRINT_FIELDS_AT, PrintField.Minute, (seconds / 60) % 60);
  setInt(PRINT_FIELDS_AT, PrintField.Second, seconds % 60);
  setInt(PRINT_FIELDS_AT, PrintField.Offset, fromWest / OFFSET_STEP_SECONDS);
  return true;
}

/** Returns 0 for an instant that it cannot print. */
export function printByPattern(
  start: i32,
  parts: i32,
  wall: i64,
  fraction: i32,
  decimals: i32,
  offsetSeconds: i32,
): i32 {
  if (!writePrintFields(wall, offsetSeconds)) return 0;
  let at = start;
  for (
    let part = parts;
    intAt(part, PrintPart.Field) !== END_OF_PARTS;
    part += PrintPart.Ints * 4
  ) {
    const field = intAt(part, PrintPart.Field);
    if (field === FRACTION_PART) {
      at = printFraction(at, fraction, intAt(part, PrintPart.Decimals) || decimals);
    } else {
      const table = part + intAt(part, PrintPart.TableAt);
      const text = table + intAt(PRINT_FIELDS_AT, field) * intAt(part, PrintPart.Stride);
      at = copyShort(at, text + 1, byteAt(text));
    }
  }
  return at;
}

/**
 * Prints ISO, SQL or an epoch for TypeScript, which has the wall time as a float and the fraction
 * as a number.
 */
export function print(
  start: i32,
  style: i32,
  wall: f64,
  nanoseconds: u32,
  decimals: i32,
  offsetSeconds: i32,
): i32 {
  writeNanoseconds(FRACTION_AT, nanoseconds);
  if (style === OutputStyle.Epoch) return printEpoch(start, i64(wall), FRACTION_AT, decimals);
  return printDateAndTime(start, style, i64(wall), FRACTION_AT, decimals, offsetSeconds);
}

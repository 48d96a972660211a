// Fills a value's fields from the digits that the kernel has gathered.

import type { Fields } from "../../../core/parse/fields.js";
import { HOUR_SECONDS } from "../../../core/time/calendar.js";
import { UNSET } from "../../../core/time/field-names.js";
import { DIGITS_AT } from "../../../kernel/memory-map.js";
import { DigitIndex, EPOCH_DIGITS } from "../../../kernel/structs/digits.js";
import type { CountReading } from "./count-reading.js";

/** What the values of a shape have in common. */
export interface ShapeFields {
  /** Those of the shape's first value. The numbers among them are filled again for each value. */
  readonly fields: Fields;
  /** 1 for an offset east of UTC, and -1 for one west of it. */
  readonly offsetSign: number;
  readonly count: CountReading;
}

function numberAt(bytes: Buffer, first: number, count: number): number {
  let number = 0;
  for (let at = DIGITS_AT + first; at < DIGITS_AT + first + count; at++) {
    number = number * 10 + bytes[at];
  }
  return number;
}

function pairAt(bytes: Buffer, first: number): number {
  return 10 * bytes[DIGITS_AT + first] + bytes[DIGITS_AT + first + 1];
}

function refillDate(fields: Fields, bytes: Buffer): void {
  const year = 100 * pairAt(bytes, DigitIndex.Year) + pairAt(bytes, DigitIndex.Year + 2);
  const month = pairAt(bytes, DigitIndex.Month);
  const day = pairAt(bytes, DigitIndex.Day);
  if (fields.year !== UNSET) fields.year = year;
  if (fields.month !== UNSET) fields.month = month;
  if (fields.day !== UNSET) fields.day = day;
  if (fields.dateKind === "plain") return;
  if (fields.shortYear !== UNSET) fields.shortYear = year;
  if (fields.weekYear !== UNSET) fields.weekYear = year;
  if (fields.shortWeekYear !== UNSET) fields.shortWeekYear = year;
  if (fields.quarter !== UNSET) fields.quarter = month;
  if (fields.week !== UNSET) fields.week = month;
  if (fields.ordinal !== UNSET) fields.ordinal = 100 * month + day;
  if (fields.weekday !== UNSET) fields.weekday = pairAt(bytes, DigitIndex.Weekday);
}

function refillTime(fields: Fields, bytes: Buffer): void {
  if (fields.hour !== UNSET) fields.hour = pairAt(bytes, DigitIndex.Hour);
  if (fields.hour12 !== UNSET) fields.hour12 = pairAt(bytes, DigitIndex.Hour);
  if (fields.minute !== UNSET) fields.minute = pairAt(bytes, DigitIndex.Minute);
  if (fields.second !== UNSET) fields.second = pairAt(bytes, DigitIndex.Second);
  if (fields.fractionDigits > 0) fields.nanoseconds = numberAt(bytes, DigitIndex.Fraction, 9) | 0;
}

/**
 * Null for what is left to the parser: an offset out of range, a negative count, and a count whose
 * unit is longer than a second.
 */
export function refillFields(shape: ShapeFields, bytes: Buffer): Fields | null {
  const { fields, count } = shape;
  if (count.unitSeconds > 1 || count.sign < 0) return null;
  if (fields.dateKind !== "counted") refillDate(fields, bytes);
  else fields.countedSeconds = numberAt(bytes, 0, EPOCH_DIGITS) + count.originSeconds;
  refillTime(fields, bytes);
  if (fields.offsetSeconds === UNSET) return fields;
  const minutes = pairAt(bytes, DigitIndex.OffsetMinute);
  const seconds = pairAt(bytes, DigitIndex.OffsetSecond);
  const size = pairAt(bytes, DigitIndex.OffsetHour) * HOUR_SECONDS + minutes * 60 + seconds;
  fields.offsetSeconds = (shape.offsetSign * size) | 0;
  return minutes > 59 || seconds > 59 ? null : fields;
}

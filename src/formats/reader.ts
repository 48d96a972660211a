// The byte reader. The first value of each shape is matched by the regular expression, which shows where the digits of
// every field are. Later values of that shape only have their digits gathered, by the kernel.

import { type Kernel, threadKernel } from "../kernel/kernel.js";
import {
  DAY_PLACE,
  DIGITS_AT,
  EPOCH_PLACES,
  FRACTION_PLACE,
  HOUR_PLACE,
  MAX_SHAPE_LENGTH,
  MINUTE_PLACE,
  MONTH_PLACE,
  OFFSET_PLACE,
  SECOND_PLACE,
  TEXT_AT,
  WEEKDAY_PLACE,
  YEAR_PLACE,
} from "../kernel/layout.js";
import { ANY_DIGIT, Shapes } from "../kernel/shapes.js";
import { HOUR_SECONDS } from "../time/calendar.js";
import { cleanValue, digitsOf } from "./clean.js";
import { type DigitPlaces, placeDigits } from "./digit-places.js";
import { type Fields, UNSET } from "./fields.js";
import type { Format } from "./format.js";
import type { Locale } from "./locale.js";

/** What the values of a shape have in common. */
export interface Template {
  /** Those that are numbers are refilled for each value. */
  readonly fields: Fields;
  /** 1 for an offset east of UTC, and -1 for one west of it. */
  readonly direction: number;
  /** The second from which an epoch counts. */
  readonly originSeconds: number;
}

/** Null is "ask the general parser". */
type Verdict = "empty" | "no_match" | null;

/** In JSON, the digits of an escape or an exponent decide what the text around them is. */
const JSON_DIGITS = /\\u|\de[+-]?\d/i;

const ALL_OPEN: readonly number[] = new Array<number>(MAX_SHAPE_LENGTH).fill(ANY_DIGIT);

/** Tried with digits that all differ from their neighbours, so that a dropped one cannot pass for an added one. */
function keepsDigitsOf(value: string, prepare: (text: string) => string): boolean {
  let count = 0;
  const numbered = value.replace(/\d/g, () => String(count++ % 10));
  return [value, numbered].every((text) => digitsOf(prepare(text)) === digitsOf(text));
}

function numberAt(bytes: Buffer, place: number, count: number): number {
  let number = 0;
  for (let at = DIGITS_AT + place; at < DIGITS_AT + place + count; at++) number = number * 10 + bytes[at];
  return number;
}

function pairAt(bytes: Buffer, place: number): number {
  return 10 * bytes[DIGITS_AT + place] + bytes[DIGITS_AT + place + 1];
}

function refillDate(fields: Fields, bytes: Buffer): void {
  const year = 100 * pairAt(bytes, YEAR_PLACE) + pairAt(bytes, YEAR_PLACE + 2);
  const month = pairAt(bytes, MONTH_PLACE);
  if (fields.year !== UNSET) fields.year = year;
  if (fields.month !== UNSET) fields.month = month;
  if (fields.day !== UNSET) fields.day = pairAt(bytes, DAY_PLACE);
  if (fields.dating === "plain") return;
  if (fields.shortYear !== UNSET) fields.shortYear = year;
  if (fields.weekYear !== UNSET) fields.weekYear = year;
  if (fields.shortWeekYear !== UNSET) fields.shortWeekYear = year;
  if (fields.quarter !== UNSET) fields.quarter = month;
  if (fields.week !== UNSET) fields.week = month;
  if (fields.ordinal !== UNSET) fields.ordinal = 100 * month + pairAt(bytes, DAY_PLACE);
  if (fields.weekday !== UNSET) fields.weekday = pairAt(bytes, WEEKDAY_PLACE);
}

function refill({ fields, direction, originSeconds }: Template, bytes: Buffer): Fields | null {
  if (fields.dating === "counted") fields.countedSeconds = numberAt(bytes, 0, EPOCH_PLACES) + originSeconds;
  else refillDate(fields, bytes);
  if (fields.hour !== UNSET) fields.hour = pairAt(bytes, HOUR_PLACE);
  if (fields.hour12 !== UNSET) fields.hour12 = pairAt(bytes, HOUR_PLACE);
  if (fields.minute !== UNSET) fields.minute = pairAt(bytes, MINUTE_PLACE);
  if (fields.second !== UNSET) fields.second = pairAt(bytes, SECOND_PLACE);
  if (fields.fractionDigits > 0) fields.nanoseconds = numberAt(bytes, FRACTION_PLACE, 9) | 0;
  if (fields.offsetSeconds === UNSET) return fields;
  const minutes = pairAt(bytes, OFFSET_PLACE + 2);
  const seconds = pairAt(bytes, OFFSET_PLACE + 4);
  fields.offsetSeconds = (direction * (pairAt(bytes, OFFSET_PLACE) * HOUR_SECONDS + minutes * 60 + seconds)) | 0;
  return minutes > 59 || seconds > 59 ? null : fields;
}

/** Gives the fields of the first format that matches, or a verdict. The same bytes must always stand for the same text. */
export class Reader {
  readonly shapes: Shapes<Template | Verdict> = new Shapes();
  private readonly kernel: Kernel = threadKernel();
  private readonly formats: readonly Format[];
  private readonly locale: Locale;

  constructor(formats: readonly Format[], locale: Locale) {
    this.formats = formats;
    this.locale = locale;
  }

  /** Reads bytes that are in the kernel's memory. Their `text` is only asked for if the shape is new. */
  read(start: number, end: number, text: () => string): Fields | Verdict {
    const { shapes } = this;
    let meaning = shapes.find(start, end);
    if (meaning === undefined && shapes.vacancy !== 0) {
      this.learn(start, end, text());
      meaning = shapes.find(start, end);
    }
    return typeof meaning === "object" && meaning !== null ? refill(meaning, this.kernel.bytes) : (meaning ?? null);
  }

  readText(text: string): Fields | Verdict {
    const { bytes } = this.kernel;
    const { length } = text;
    if (length > MAX_SHAPE_LENGTH) return null;
    let allBits = 0;
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at);
      bytes[TEXT_AT + at] = code;
      allBits |= code;
    }
    // Half of a surrogate pair has no bytes of its own.
    if (allBits >= 0x80 && /[\ud800-\udfff]/.test(text)) return null;
    const end = TEXT_AT + (allBits < 0x80 ? length : bytes.write(text, TEXT_AT));
    return this.read(TEXT_AT, end, () => text);
  }

  private learn(start: number, end: number, text: string): void {
    const lesson = this.study(this.kernel.bytes.toString("latin1", start, end), cleanValue(text, this.locale.digits));
    if (lesson === null || typeof lesson === "string") this.shapes.add(start, end, lesson, ALL_OPEN, []);
    else this.shapes.add(start, end, lesson.template, lesson.places, lesson.given);
  }

  private study(written: string, value: string): (DigitPlaces & { template: Template }) | Verdict {
    if (JSON_DIGITS.test(written)) return null;
    if (value === "") return "empty";
    for (const format of this.formats) {
      const prepared = format.prepare(value);
      const dissection = format.dissect(prepared);
      if (dissection === "no_match") continue;
      const keepsDigits = digitsOf(value) === digitsOf(written) && keepsDigitsOf(value, format.prepare);
      if (dissection === null || !keepsDigits) return null;
      const { fields, parts } = dissection;
      const found = placeDigits(prepared, parts, fields);
      const originSeconds = parts[0]?.piece.kind === "epoch" ? parts[0].piece.epoch.originSeconds : 0;
      return found && { ...found, template: { fields, direction: found.direction, originSeconds } };
    }
    return "no_match";
  }
}

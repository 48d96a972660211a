import { Interner } from "../base/interner.js";
import { lazy } from "../base/memoize.js";
import { type Kernel, Resident, threadKernel } from "../kernel/kernel.js";
import {
  DAY,
  ERA,
  FIELDS_AT,
  FRACTION_DIGITS,
  HOUR,
  HOUR_12,
  IS_ZULU,
  MAX_VALUE_LENGTH,
  MERIDIEM,
  MINUTE,
  MONTH,
  NANOSECONDS,
  OFFSET,
  ORDINAL,
  QUARTER,
  SECOND,
  SECONDS_AT,
  SHORT_WEEK_YEAR,
  SHORT_YEAR,
  TEXT_AT,
  WEEK,
  WEEK_YEAR,
  WEEKDAY,
  YEAR,
  ZONE_LENGTH,
  ZONE_START,
} from "../kernel/layout.js";
import type { Fields } from "./fields.js";
import type { Layout } from "./pieces.js";
import { compileSteps } from "./steps.js";

const FIELDS = FIELDS_AT / 4;

const zoneNames: () => Interner = lazy(() => new Interner());

/** The byte reader for a layout. It says "here are the fields", or with null "ask the general parser". */
export class Reader {
  readonly layout: Layout;
  readonly steps: Resident;
  readonly fields: Fields;
  private readonly kernel: Kernel = threadKernel();

  constructor(layout: Layout, fields: Fields) {
    this.layout = layout;
    this.steps = new Resident(compileSteps(layout.pieces));
    this.fields = fields;
  }

  /** Reads bytes that are in the kernel's memory. */
  read(start: number, end: number): Fields | null {
    const { kernel, fields } = this;
    if (kernel.exports.read(kernel.addressOf(this.steps), start, end) === 0) return null;
    const { words } = kernel;
    fields.year = words[FIELDS + YEAR];
    fields.month = words[FIELDS + MONTH];
    fields.day = words[FIELDS + DAY];
    fields.hour = words[FIELDS + HOUR];
    fields.hour12 = words[FIELDS + HOUR_12];
    fields.meridiem = words[FIELDS + MERIDIEM];
    fields.minute = words[FIELDS + MINUTE];
    fields.second = words[FIELDS + SECOND];
    fields.nanoseconds = words[FIELDS + NANOSECONDS];
    fields.fractionDigits = words[FIELDS + FRACTION_DIGITS];
    fields.offsetSeconds = this.layout.utc ? 0 : words[FIELDS + OFFSET];
    fields.isZulu = words[FIELDS + IS_ZULU] !== 0;
    fields.zone = "";
    if (fields.dating !== "plain") this.takeOtherDate(words);
    return words[FIELDS + ZONE_LENGTH] === 0 ? fields : this.takeZone(words);
  }

  readText(text: string): Fields | null {
    const { bytes } = this.kernel;
    const { length } = text;
    if (length > MAX_VALUE_LENGTH) return null;
    let allBits = 0;
    for (let at = 0; at < length; at++) {
      const code = text.charCodeAt(at);
      bytes[TEXT_AT + at] = code;
      allBits |= code;
    }
    bytes[TEXT_AT + length] = 0;
    return allBits < 0x80 ? this.read(TEXT_AT, TEXT_AT + length) : null;
  }

  private takeOtherDate(words: Int32Array): void {
    const { fields } = this;
    if (fields.dating === "counted") fields.countedSeconds = this.kernel.view.getFloat64(SECONDS_AT, true);
    fields.era = words[FIELDS + ERA];
    fields.shortYear = words[FIELDS + SHORT_YEAR];
    fields.quarter = words[FIELDS + QUARTER];
    fields.ordinal = words[FIELDS + ORDINAL];
    fields.weekYear = words[FIELDS + WEEK_YEAR];
    fields.shortWeekYear = words[FIELDS + SHORT_WEEK_YEAR];
    fields.week = words[FIELDS + WEEK];
    fields.weekday = words[FIELDS + WEEKDAY];
  }

  private takeZone(words: Int32Array): Fields | null {
    const start = words[FIELDS + ZONE_START];
    const name = zoneNames().text(this.kernel.bytes, start, start + words[FIELDS + ZONE_LENGTH]);
    this.fields.zone = name ?? "";
    return name === null ? null : this.fields;
  }
}

import { cleanValue, MAX_VALUE_LENGTH } from "../formats/clean.js";
import type { Fields } from "../formats/fields.js";
import { Format } from "../formats/format.js";
import { type Locale, loadLocale } from "../formats/locale.js";
import { compilePrinter, type Printer } from "../formats/printer.js";
import { Reader } from "../formats/reader.js";
import { DAY_SECONDS, epochDayOf, toCivilDate } from "../time/calendar.js";
import { END_SECOND, FIRST_SECOND, isInRange } from "../time/instant.js";
import { requireZone, UTC } from "../zones/names.js";
import { Placer } from "./placer.js";
import { Reading } from "./reading.js";
import type { Formats, ValueSettings } from "./settings.js";
import { findWallTime } from "./wall-time.js";

function isLastSecondOfMonth(epochSeconds: number): boolean {
  return (epochSeconds + 1) % DAY_SECONDS === 0 && toCivilDate(epochDayOf(epochSeconds + 1)).day === 1;
}

/** One value to one result: text becomes fields, fields become a wall time, and that is placed in a zone. */
export class Converter {
  /** The result for the latest value. */
  readonly reading: Reading = new Reading();
  readonly settings: ValueSettings;
  readonly locale: Locale;
  readonly formats: readonly Format[];
  readonly printer: Printer;
  readonly reader: Reader;
  /** The format that the latest value from `parse` matched. */
  matched: Format | null = null;
  readonly placer: Placer;

  constructor({ formats, detected }: Formats, settings: ValueSettings) {
    this.settings = settings;
    this.locale = loadLocale(settings.locale);
    this.formats = formats.map((text) => new Format(text, this.locale, detected));
    this.placer = new Placer(settings);
    const toZone = settings.toZone === null ? UTC : requireZone("--to-zone", settings.toZone, settings.tzdb);
    this.printer = compilePrinter(settings.to, toZone, settings.precision, this.locale);
    this.reader = new Reader(this.formats, this.locale);
  }

  /** Converts bytes that are in the kernel's memory, and asks for their text only if it must. */
  convertBytes(start: number, end: number, text: () => string, rowZone: string): void {
    if (!this.accept(this.reader.read(start, end, text), rowZone)) this.parse(text(), rowZone);
  }

  /** Converts a text by the fast way where it can. */
  convert(text: string, rowZone: string): Reading {
    return this.accept(this.reader.readText(text), rowZone) ? this.reading : this.parse(text, rowZone);
  }

  /** The general way. The first format that gives a date wins; failing that, the first that matched says why not. */
  parse(text: string, rowZone: string): Reading {
    const { reading } = this;
    reading.fields = this.matched = null;
    const value = text.length > MAX_VALUE_LENGTH ? text.trim().slice(0, 1) : cleanValue(text, this.locale.digits);
    reading.fail(value === "" ? "empty" : "no_match");
    if (value === "" || text.length > MAX_VALUE_LENGTH) return reading;
    let firstFields: Fields | null = null;
    for (const format of this.formats) {
      const fields = format.parse(value);
      if (fields === null) continue;
      const gaveDate = this.settle(fields, rowZone);
      if (gaveDate || firstFields === null) [this.matched, firstFields] = [format, fields];
      if (gaveDate) return reading;
    }
    if (firstFields !== null && firstFields !== reading.fields) this.settle(firstFields, rowZone);
    return reading;
  }

  /** Takes the byte reader's answer. False means "call `parse`". */
  private accept(answer: ReturnType<Reader["read"]>, rowZone: string): boolean {
    if (typeof answer !== "string")
      return answer !== null && (this.settle(answer, rowZone) || this.formats.length === 1);
    this.reading.fields = null;
    this.reading.fail(answer);
    return true;
  }

  /** Returns whether the fields give a date. It may still fail in its zone. */
  private settle(fields: Fields, rowZone: string): boolean {
    const { reading } = this;
    reading.fields = fields;
    reading.zone = null;
    const failure = findWallTime(fields, this.settings, reading);
    if (failure !== null) {
      reading.fail(failure);
      return false;
    }
    reading.nanoseconds = fields.nanoseconds;
    reading.fractionDigits = fields.fractionDigits;
    this.placer.place(fields, rowZone, reading);
    const { epochSeconds } = reading;
    const isOrdinary =
      fields.second !== 60 && epochSeconds > FIRST_SECOND + DAY_SECONDS && epochSeconds < END_SECOND - DAY_SECONDS;
    if (reading.valid && !isOrdinary) this.checkEdges(fields);
    return true;
  }

  private checkEdges(fields: Fields): void {
    const { reading } = this;
    const { epochSeconds } = reading;
    if (!isInRange(epochSeconds) || !isInRange(epochSeconds + this.printer.zone.offsetAt(epochSeconds))) {
      reading.fail("year_out_of_range");
    } else if (fields.second === 60) {
      if (isLastSecondOfMonth(epochSeconds)) reading.reason = "leap_second";
      else reading.fail("second_out_of_range");
    }
  }
}

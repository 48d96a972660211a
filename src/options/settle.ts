// From checked options to settings: defaults are filled in, and options are held against each other.

import { MIB } from "../base/bytes.js";
import { optionError } from "../base/errors.js";
import { quote } from "../base/text.js";
import { DEFAULT_LOCALE } from "../formats/locale.js";
import type { FileSettings } from "../records/sniff.js";
import { parseCivilDate } from "../time/calendar.js";
import { Converter } from "../value/converter.js";
import type { ValueSettings } from "../value/settings.js";
import { newestTzdb } from "../zones/names.js";
import type { Checked } from "./check.js";
import { refuseIdleOptions, requireDates, warningsFor } from "./effects.js";

export interface Settings {
  readonly options: Checked;
  readonly value: ValueSettings;
  /** For the formats that the user gave. Null if they are to be detected. */
  readonly converter: Converter | null;
  readonly file: FileSettings;
  readonly encoding: string | undefined;
  readonly batchBytes: number;
  readonly isTooManyInvalid: (invalid: number, rows: number) => boolean;
  readonly warnings: readonly string[];
}

const DEFAULT_PIVOT = 60;
const DEFAULT_MAX_RECORD_BYTES = 16 * MIB;

/** Smaller batches spend their time on messages, and larger ones gain nothing but memory. */
const DEFAULT_BATCH_BYTES = MIB;

function parseAbbreviation(text: string): [string, string] {
  const match = /^\s*([A-Za-z]{1,10})\s*=(.+)$/.exec(text);
  if (match === null)
    throw optionError(`--abbreviation takes letters, = and a zone, such as IST=Asia/Kolkata, not ${quote(text)}.`);
  return [match[1].toUpperCase(), match[2]];
}

function valueSettings(options: Checked): ValueSettings {
  const referenceDate = options.referenceDate === undefined ? null : parseCivilDate(options.referenceDate);
  if (options.referenceDate !== undefined && referenceDate === null) {
    throw optionError(`--reference-date takes a date as YYYY-MM-DD, not ${quote(options.referenceDate)}.`);
  }
  const abbreviations = (options.abbreviation ?? []).map(parseAbbreviation);
  const twice = abbreviations.find(([key], index) => abbreviations.findIndex(([other]) => other === key) < index);
  if (twice !== undefined) throw optionError(`--abbreviation gives ${twice[0]} twice.`);
  return {
    locale: options.locale ?? DEFAULT_LOCALE,
    zone: options.zone ?? null,
    abbreviations,
    gap: options.gap ?? "reject",
    overlap: options.overlap ?? "earlier",
    year: options.year ?? null,
    referenceDate,
    pivot: options.pivot ?? DEFAULT_PIVOT,
    to: options.to ?? "iso",
    toZone: options.toZone ?? null,
    precision: options.precision ?? null,
    tzdb: options.tzdb ?? newestTzdb(),
  };
}

function character(flag: string, text: string | undefined): string | undefined {
  const char = text === "tab" || text === "\\t" ? "\t" : text;
  if (char === undefined || (char.length === 1 && char < "\x7f" && !/[\r\n\dA-Za-z]/.test(char))) return char;
  throw optionError(`${flag} takes one ASCII character that is no letter, digit or line end, not ${quote(char)}.`);
}

/** Names that Python and Windows use, and the web's list of encodings lacks. */
const ENCODING_NAMES = new Map(
  Object.entries({
    "utf-8-sig": "utf-8",
    "latin-1": "latin1",
    cp932: "shift_jis",
    cp936: "gbk",
    cp949: "euc-kr",
    cp950: "big5",
  }),
);

function encodingOf(name: string | undefined): string | undefined {
  const label = ENCODING_NAMES.get(name?.toLowerCase() ?? "") ?? name;
  try {
    if (label !== undefined) new TextDecoder(label);
    return label;
  } catch {
    throw optionError(
      `--encoding ${quote(name ?? "")} is not known. Use a name such as windows-1250, shift_jis or utf-16le, or convert the file with iconv.`,
    );
  }
}

function fileSettings(options: Checked): FileSettings {
  return {
    type: options.type,
    delimiter: character("--delimiter", options.delimiter),
    quote: options.quote === "none" ? null : character("--quote", options.quote),
    skip: options.skip,
    noHeader: options.noHeader ?? false,
    maxRecordBytes: options.maxRecordBytes ?? DEFAULT_MAX_RECORD_BYTES,
  };
}

function invalidLimit(text: string | undefined): Settings["isTooManyInvalid"] {
  if (text === undefined) return (invalid, rows) => rows > 0 && invalid === rows;
  if (/^\d+$/.test(text)) return (invalid) => invalid > Number(text);
  const [, whole, decimals = ""] = /^(\d+)(?:\.(\d+))?%$/.exec(text) ?? [];
  if (whole === undefined || Number.parseFloat(text) > 100) {
    throw optionError(`--max-invalid takes a count, or a share such as 5%, not ${quote(text)}.`);
  }
  // In whole numbers, so that 7 rows of 1,000 are not past 0.7%.
  return (invalid, rows) =>
    BigInt(invalid) * 10n ** BigInt(2 + decimals.length) > BigInt(whole + decimals) * BigInt(rows);
}

/** Finds every fault that needs no input to find. */
export function settle(options: Checked): Settings {
  const value = valueSettings(options);
  // Compiling is the check for patterns, zones and the locale, so it is done even when there is no format yet.
  const converter = new Converter({ formats: options.format ?? ["unix"], detected: false }, value);
  const given = options.format === undefined ? null : converter;
  if (given !== null) requireDates(given);
  refuseIdleOptions(options, given);
  return {
    options,
    value,
    converter: given,
    file: fileSettings(options),
    encoding: encodingOf(options.encoding),
    batchBytes: options.batchBytes ?? DEFAULT_BATCH_BYTES,
    isTooManyInvalid: invalidLimit(options.maxInvalid),
    warnings: given === null ? [] : warningsFor(options, given),
  };
}

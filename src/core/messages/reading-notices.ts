import type { Support } from "../detect/format/detector.js";
import type { OtherOrigin, ReadingWarning } from "../problems/notices.js";
import { describeOrder } from "./fields.js";
import { describeChange } from "./voice.js";
import { countOf, listOf, quote, quoteExample, type Sentences } from "./wording.js";

const ORIGINS: Record<OtherOrigin, string> = {
  minguo: "years of Taiwan's Minguo (ROC) calendar, which are 1911 less than ours",
  persian: "years of the Persian (Jalali) calendar, or else of the Islamic one",
  hijri: "years of the Islamic (Hijri) calendar",
  buddhist: "years of the Thai Buddhist calendar",
  hebrew: "years of the Hebrew calendar",
  unix_days: "days since 1970, or since 1960 as SAS and Stata count them",
  cocoa: "seconds since 2001, as Apple counts them",
  cocoa_nanoseconds: "nanoseconds since 2001, as Apple counts them",
  mac: "seconds since 1904, as LabVIEW and QuickTime count them, or since 1900 as NTP does",
};

const CYCLE_RESTARTS = {
  given_year: (example: string): string =>
    `The dates jump back at ${example}, as from December to January, and --year gave them all ` +
    "one year. If the rows run over New Year, give --reference-date with their last day instead.",
  reference_year: (example: string): string =>
    `${example} is later in the year than --reference-date, so it was put in the year before. ` +
    "If the rows go on past that day, give a later one.",
  reference_day: (example: string): string =>
    `The times run past midnight at ${example}, and --reference-date put them all on one day. ` +
    "Split the file there, and give each part its own date.",
};

export const READING_SENTENCES: Sentences<ReadingWarning> = {
  order_against_locale: ({ column, order, locale, count, example }) =>
    `Column ${quote(column)} was read as ${describeOrder(order)}, against --locale ${locale}, ` +
    `because of ${countOf(count, "value")} like ${quoteExample(example)}.`,
  excel_1900_assumed: ({ column }) =>
    `Column ${quote(column)} was read as Excel serials in the 1900 system. ` +
    "For a workbook in the 1904 system, give --format excel-1904.",
  short_year_assumed_last: ({ column }) =>
    `Column ${quote(column)} was read as having the day before the month's name, ` +
    "and the year after it.",
  order_from_range: ({ column, order }) =>
    `No value of column ${quote(column)} shows which number is the year. It was read as ` +
    `${describeOrder(order)}, because any other order would scatter its dates over many years.`,
  order_from_other_columns: ({ column, order }) =>
    `No value of column ${quote(column)} shows its order of day and month. ` +
    `It was read as ${describeOrder(order)}, like the other columns.`,
  start_of_span: ({ column, value }) =>
    `Column ${quote(column)} has spans of time, such as ${quote(value)}. ` +
    "The start of each was taken.",
  other_origin: ({ column, origin, year, change }) =>
    `Column ${quote(column)} was read as dates around the year ${year}. ` +
    `More likely it has ${ORIGINS[origin]}. ` +
    (change === null
      ? "If so, the results are wrong: convert it first."
      : `If so, give ${describeChange(change)}.`),
  may_be_compact: ({ column, format, change }) =>
    `Column ${quote(column)} was read as ${quote(format)}, but each of its first values also ` +
    `spells a date with a two-digit year and a time. If so, give ${describeChange(change)}.`,
  cycle_restarts: ({ cycle, example }) => CYCLE_RESTARTS[cycle](quoteExample(example)),
  year_unused: ({ column, format }) =>
    `--year has no effect on column ${quote(column)}, which was read as ${quote(format)}. ` +
    "If its values have no year, that reading is wrong: give --format.",
  half_swapped: ({ column, value }) =>
    `Column ${quote(column)} has days up to 12 in one format, and later days in another. ` +
    "A spreadsheet has probably swapped day and month in the first kind, such as " +
    `${quote(value)}. Those results are then wrong. ` +
    "Export the file anew, without opening it in a spreadsheet.",
  second_order: ({ column, count, example, proof }) =>
    `Column ${quote(column)} shows both orders of day and month. It was read like ` +
    `${quoteExample(proof)}, and ${countOf(count, "value")} like ${quoteExample(example)} ` +
    "fit only the other order. Valid dates near those may be swapped. " +
    "Split the file where the order changes.",
  format_not_detected: ({ column, formats }) =>
    `The values of column ${quote(column)} began too late to detect their format, and were read ` +
    `as ${listOf(formats.map(quote), "or")}. Give its format, with --format or in a config.`,
  time_not_joined: ({ column, timeColumn, change }) =>
    `Column ${quote(column)} was read alone. ` +
    (change === null
      ? `Its time of day may be in ${quote(timeColumn)}, in a form that we cannot read.`
      : `If ${quote(timeColumn)} is its time of day, give ${describeChange(change)}.`),
  second_time_not_joined: ({ column, timeColumn, change }) =>
    `The times in ${quote(timeColumn)} were left as they are.` +
    (change === null
      ? ""
      : ` If they fall on the dates in ${quote(column)}, give ${describeChange(change)}.`),
};

function describeOrderSupport({ order, proof, ground }: Support, locale: string): string {
  const first = describeOrder(order);
  if (ground === "name") return `its name puts the ${first}`;
  if (ground === "locale") return `--locale ${locale} puts the ${first}`;
  if (ground === "range") return `only with the ${first} do its dates lie close together`;
  if (proof === null) return "no value settles the order";
  if (ground === "steps")
    return `the steps up to ${quoteExample(proof)} are even only with the ${first}`;
  return `${quoteExample(proof)} can only be ${first}`;
}

/** Why a format was detected. `locale` is the one that the user gave. */
export function describeSupport(support: Support, locale: string): string {
  const { read, values, order } = support;
  if (values === 0) return "the column has no values to go by";
  const language =
    support.locale === undefined ? "" : `, with the names of --locale ${support.locale}`;
  const reads = `reads ${read} of the first ${values} values${language}`;
  return order === null ? reads : `${reads}; ${describeOrderSupport(support, locale)}`;
}

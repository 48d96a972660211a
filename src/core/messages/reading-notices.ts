import type { Support } from "../detect/format/detector.js";
import type { OtherOrigin, ReadingWarning } from "../problems/notices.js";
import { describeOrder } from "./fields.js";
import { describeChange } from "./voice.js";
import { countOf, listOf, quote, quoteExample, type Sentences } from "./wording.js";

const ORIGINS: Record<OtherOrigin, string> = {
  minguo: "years of Taiwan's Minguo (ROC) calendar, which are 1911 less than Gregorian years",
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
    `The dates jump back at ${example}, as from December to January, but --year put them all in ` +
    "the same year. If the rows continue into a new year, replace --year with --reference-date, " +
    "and give it the day of the last row.",
  reference_year: (example: string): string =>
    `${example} is later in the year than --reference-date, so it was put in the year before. If ` +
    "that is wrong, set --reference-date to the day of the last row.",
  reference_day: (example: string): string =>
    `The times go past midnight at ${example}, but --reference-date put them all on the same ` +
    "day. Split the file there, and give each part its own date.",
};

export const READING_SENTENCES: Sentences<ReadingWarning> = {
  order_against_locale: ({ column, order, locale, count, example }) =>
    `Column ${quote(column)} was read as ${describeOrder(order)}, because of ` +
    `${countOf(count, "value")} like ${quoteExample(example)}. But --locale ${locale} uses ` +
    "another order. If the locale is right, give --format.",
  excel_1900_assumed: ({ column }) =>
    `Column ${quote(column)} was read as Excel serial dates in the usual 1900 date system. If ` +
    "the workbook uses the 1904 date system, give --format excel-1904.",
  short_year_assumed_last: ({ column }) =>
    `Column ${quote(column)} has two-digit years. The number before the month's name was read as ` +
    "the day, and the number after it as the year. If that is wrong, give --format.",
  order_from_range: ({ column, order }) =>
    `No value of column ${quote(column)} shows which number is the year. It was read as ` +
    `${describeOrder(order)}, because any other order would spread its dates over many years. If ` +
    "that is wrong, give --format.",
  order_from_other_columns: ({ column, order }) =>
    `No value of column ${quote(column)} shows whether the day or the month comes first. It was ` +
    `read as ${describeOrder(order)}, the same order as in the other columns.`,
  start_of_span: ({ column, value }) =>
    `Column ${quote(column)} has time spans with a start and an end, such as ${quote(value)}. ` +
    "Only the start of each was read.",
  other_origin: ({ column, origin, year, change }) =>
    `Column ${quote(column)} was read as dates around the year ${year}. ` +
    `It probably holds ${ORIGINS[origin]}. ` +
    (change === null
      ? "If so, the results are wrong. Convert the column to Gregorian dates first."
      : `If so, give ${describeChange(change)}.`),
  may_be_compact: ({ column, format, change }) =>
    `Column ${quote(column)} was read as ${quote(format)}, but each of its first values could ` +
    "also be a date with a two-digit year, followed by a time. If so, give " +
    `${describeChange(change)}.`,
  date_among_epochs: ({ column, value, change }) =>
    `Column ${quote(column)} was read as Unix time, so ${quote(value)} became a time in 1970. ` +
    `But it looks like a date. If it is, give ${describeChange(change)}.`,
  cycle_restarts: ({ cycle, example }) => CYCLE_RESTARTS[cycle](quoteExample(example)),
  year_unused: ({ column, format }) =>
    `--year has no effect on column ${quote(column)}, which was read as ${quote(format)}. ` +
    "If its values have no year, that format is wrong. Give the right --format.",
  half_swapped: ({ column, value }) =>
    `In column ${quote(column)}, dates with a day up to 12 have one format, and those with a ` +
    "later day have another. A spreadsheet has probably swapped day and month in the first " +
    `group, such as ${quote(value)}. If so, those results are wrong. Export the file again, ` +
    "without opening it in a spreadsheet.",
  second_order: ({ column, count, example, proof }) =>
    `Column ${quote(column)} has both orders of day and month. It was read in the order of ` +
    `${quoteExample(proof)}, but ${countOf(count, "value")} like ${quoteExample(example)} can ` +
    "only be in the other order. Valid dates near those rows may have day and month swapped. " +
    "Split the file where the order changes.",
  format_not_detected: ({ column, formats }) =>
    `The format of column ${quote(column)} could not be detected, because its first rows are ` +
    `empty. Its later values were read as ${listOf(formats.map(quote), "or")}. Give its format ` +
    "with --format, or in a config.",
  time_not_joined: ({ column, timeColumn, change }) =>
    `Column ${quote(column)} was read alone, not joined to a time column. ` +
    (change === null
      ? `Its time of day may be in ${quote(timeColumn)}, in a format that could not be read.`
      : `If ${quote(timeColumn)} is its time of day, give ${describeChange(change)}.`),
  second_time_not_joined: ({ column, timeColumn, change }) =>
    `The times in ${quote(timeColumn)} were not normalized.` +
    (change === null
      ? ""
      : ` If they belong to the dates in ${quote(column)}, give ${describeChange(change)}.`),
};

function describeOrderSupport({ order, proof, ground }: Support, locale: string): string {
  const first = describeOrder(order);
  if (ground === "name") return `its name puts the ${first}`;
  if (ground === "locale") return `--locale ${locale} puts the ${first}`;
  if (ground === "range") return `only with the ${first} do its dates lie close together`;
  if (proof === null) return "no value settles the order";
  if (ground === "steps") {
    return `the times up to ${quoteExample(proof)} are evenly spaced only with the ${first}`;
  }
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

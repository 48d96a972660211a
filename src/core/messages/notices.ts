import { MAX_VALUE_LENGTH } from "../base/sizes.js";
import { shorten } from "../base/text.js";
import type { Notice } from "../problems/notices.js";
import { flagsFor } from "./command-line.js";
import { describeProblem } from "./errors.js";
import { READING_SENTENCES } from "./reading-notices.js";
import { describeChange } from "./voice.js";
import {
  countOf,
  groupDigits,
  listOf,
  printable,
  quote,
  quoteExample,
  type Sentences,
  sentenceFor,
  typeName,
} from "./wording.js";
import { ZONE_SENTENCES } from "./zone-notices.js";

function inColumn(column: string | undefined): string {
  return column === undefined ? "" : ` in column ${quote(column)}`;
}

const NOTICE_SENTENCES: Sentences<Notice> = {
  ...ZONE_SENTENCES,
  ...READING_SENTENCES,
  read_once: ({ path, sameAs }) =>
    printable(`${path} was left out, because it is another name for ${sameAs}.`),
  not_found: ({ path }) => printable(`The glob names ${path}, which does not exist.`),
  not_a_file: ({ path }) => printable(`${path} was left out, because it is not a regular file.`),
  broken_link: ({ path }) =>
    printable(`${path} is a link that cannot be followed, so any files behind it were left out.`),
  twelve_hours_without_meridiem: ({ format }) =>
    `The format ${quote(format)} has a 12-hour token but no AM or PM, ` +
    "so its hours are read as 24-hour. Write HH to say so.",
  twenty_four_hours_with_meridiem: ({ format }) =>
    `The format ${quote(format)} has a 24-hour token beside AM or PM, ` +
    "so 01:00 PM is a field_conflict. Write hh for a 12-hour clock.",
  milliseconds_after_point: ({ format }) =>
    `The format ${quote(format)} has S, which counts milliseconds, so .5 is 5 ms. ` +
    "Write u for a decimal fraction.",
  abbreviation_as_text: ({ format, abbreviation }) =>
    `The format ${quote(format)} has ${abbreviation} as plain text, which sets no zone. ` +
    "Write z to read it.",
  formats_differ_in_order: ({ format }) =>
    "Two formats differ only in the order of day and month. " +
    `A date that fits both is read as ${quote(format)}.`,
  other_calendar: ({ locale, calendar }) =>
    `Dates are read as Gregorian, though ${locale} often uses the ${calendar} calendar.`,
  locale_unused: () =>
    "--locale has no effect, because named formats are the same in every locale.",
  zone_unused: () =>
    "--zone has no effect, because an epoch is the same in every zone. " +
    "To print in a zone, use --to-zone.",
  other_columns: ({ names }) =>
    `There may be timestamps in ${listOf(names.map(quote))} too, which were left as they are. ` +
    `To normalize them, add ${flagsFor("optional", names)}. To leave them, give --column.`,
  blank_columns: ({ names }) =>
    `The first rows have no value in ${listOf(names.map(quote))}, so any timestamps there were ` +
    `left as they are. To normalize them, add ${flagsFor("optional", names)}. ` +
    "To leave them, give --column.",
  padded_column: ({ column, placeholder }) =>
    `Column ${quote(column)} is mostly ${quote(placeholder)}, and its timestamps were left as ` +
    `they are. To normalize them, add ${flagsFor("optional", [column])} ` +
    `${flagsFor("null", [shorten(placeholder, MAX_VALUE_LENGTH)])}.`,
  column_left_alone({ column, problem }) {
    const hasCommands = "choices" in problem && problem.choices.length > 0;
    const flags = hasCommands ? "" : ` Give those flags with ${flagsFor("column", [column])}.`;
    const why = describeProblem(problem, "flags");
    return `Column ${quote(column)} was left as it is. ${why}${flags}`;
  },
  output_named_otherwise: ({ extension, type }) =>
    `The output's name ends in ${extension}, but it is written as ${typeName(type)}, ` +
    "like the input.",
  ragged_rows: ({ count, line }) =>
    `${countOf(count, "ragged row")}, with more or fewer cells than the header; ` +
    `the first is on line ${line}.`,
  stray_quotes: ({ count, line }) =>
    `${countOf(count, "row")} with a stray quote, kept as plain text; ` +
    `the first is on line ${line}.`,
  rows_inside_quotes: ({ count, line }) =>
    `${countOf(count, "row")} with a quoted field whose lines look like rows themselves; ` +
    `the first is on line ${line}. If two stray quotes have joined those rows, give --quote none.`,
  still_being_written: () =>
    "The file grew during the run, and its last line has no line end. " +
    "That line may be half written, and its timestamp cut short.",
  doubtful_header: ({ line, value }) =>
    `Line ${line} was taken as the header, but it may be a row whose timestamp is ` +
    `${quote(value)}. If it is a row, give --no-header. If not, name the column with --column.`,
  no_records: ({ skippedLines }) =>
    skippedLines === 0
      ? "The input has no records."
      : `The input has no records after the ${countOf(skippedLines, "line")} of --skip.`,
  no_header: ({ line }) => `No header was found, so line ${line} is the first row.`,
  title_lines: ({ line }) =>
    `Line ${line} was taken as the header, and the lines above it as titles. ` +
    "--skip overrides that.",
  stamps_elsewhere: ({ count, example }) =>
    `${countOf(count, "line")} like ${quoteExample(example)} had a timestamp at an unusual ` +
    "place, and got the value of the line above. If another program wrote there, split the " +
    "file first.",
  comma_taken_as_decimal: ({ example }) =>
    `The file was read as a log, in which the digits after the comma in ${quoteExample(example)} ` +
    "are a fraction of a second. If it is a table, give --type csv. If not, give --type log.",
  number_ignored: ({ example }) =>
    `The timestamps have a second number, as in ${quoteExample(example)}. It was ignored. ` +
    "If it is a fraction, the values are cut to whole seconds.",
  may_be_meridiem: ({ example }) =>
    `No hour of the first lines is past 12, and the word in ${quoteExample(example)} was not ` +
    "read. If it means AM or PM, some values are 12 hours off. Give its --locale, or replace " +
    "such words with AM and PM first.",
  ending_ignored: ({ example }) =>
    `The timestamps end in a zone or an offset, as in ${quoteExample(example)}, which --format ` +
    "does not read. So it was ignored. To use it, leave out --format.",
  no_valid_row: () => "No row is valid.",

  formats_differ: () =>
    "The columns have different formats, and --format applies to all columns of a run. " +
    "To pin each one's own, use normalize detect --save job.json, and then --config job.json.",
  rare_keys: ({ names }) =>
    `Fewer than half the records have ${listOf(names.map(quote))}, so those timestamps were ` +
    `left as they are. To add one, give ${flagsFor("optional", names.slice(0, 1))}.`,
  lines_above_first_stamp: ({ line }) =>
    "Lines above the first timestamp are invalid. To pass them through as they are, give " +
    `--skip ${line}.`,
  no_line_has_stamp: () =>
    "No line has a timestamp that fits the format. To see why, give one timestamp to normalize " +
    "explain. To have the format detected, leave out --format.",
  may_be_log: () =>
    "The file was read as a table, because its timestamps are whole cells. " +
    "If its lines are those of a log, give --type log.",
  key_never_seen: ({ column }) => `No record has ${quote(column)}. Check how it is spelt.`,
  absent_values: ({ column, count }) =>
    `Column ${quote(column)} has no value in ${countOf(count, "row")}, which makes them invalid. ` +
    `If it may be empty, give ${flagsFor("optional", [column])}. ` +
    "That covers marks such as NULL, and --null TEXT adds others.",
  days_moved: ({ column, count }) =>
    `Column ${quote(column)} has dates with no time, and the zones moved ${groupDigits(count)} ` +
    'of them to another day. To keep the day, give --to date, or "to": "date" for this column ' +
    "in a config.",
  likely_encoding: ({ encoding }) =>
    `The header is not UTF-8. It is likely ${encoding}: to have its names right, and the output ` +
    `in UTF-8, give ${flagsFor("encoding", [encoding])}.`,
  weekdays_wrong: ({ column, count, example }) =>
    `${countOf(count, "value")} like ${quoteExample(example)}${inColumn(column)} had a weekday ` +
    "that is not their date's. The year, or the order of day and month, may be wrong.",
  abbreviation_unclear({ abbreviation, choices }) {
    const flags = choices.map((meanings) => flagsFor("abbreviation", meanings));
    return `To say what ${abbreviation} means, give ${flags.join(", or ")}.`;
  },
  other_order: ({ column, count, example, change }) =>
    `${countOf(count, "value")} like ${quoteExample(example)}${inColumn(column)} would be read ` +
    `with day and month the other way round` +
    (change === null
      ? ", and others only this way. The column has both orders, so valid rows may be wrong too."
      : `: ${describeChange(change)}. If that is the order, valid rows are wrong too.`),
  unmatched_values({ column, count, example, changes, isTimestamp, lacks, ignoresRest }) {
    const ways = listOf(
      changes.map((change) => describeChange(change)),
      "or",
    );
    const how = ignoresRest ? "the timestamp in it, and ignore the rest" : "that too";
    const noWay = isTimestamp
      ? "A format for it would also change values that are valid now."
      : "It does not look like a timestamp.";
    const withDate = lacks === undefined ? "" : `It has no ${lacks}. With a --reference-date, `;
    const advice = ways === "" ? noWay : `${withDate}${ways} would read ${how}.`;
    const values = `${countOf(count, "no_match value")} like ${quoteExample(example)}`;
    return `${values}${inColumn(column)}. ${advice}`;
  },
};

export function describeNotice(notice: Notice): string {
  return sentenceFor(NOTICE_SENTENCES, notice);
}

/** A file's warning or hint, in the total of a run over many files. */
export function describeForFiles(sentence: string, firstFile: string, otherFiles: number): string {
  const likewise = otherFiles === 0 ? "" : ` Likewise in ${countOf(otherFiles, "other file")}.`;
  return `${printable(firstFile)}: ${sentence}${likewise}`;
}

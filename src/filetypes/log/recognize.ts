// Tells a log from a table. Most logs have commas, and many tables have lines that start with a
// timestamp. A file is a log if its lines have stamps, and those are not cells.
//
// To search a table for stamps is slow, and to sniff a log as a table is slower. So each has a
// quick test for its plain cases, and only the others are looked at both ways.

import { KIB } from "../../core/base/sizes.js";
import { isBlank } from "../../core/base/text.js";
import { firstValues, mostly, type SampleColumn } from "../../core/detect/columns/sample.js";
import { namesTime } from "../../core/detect/columns/time-names.js";
import { isPlainNumber } from "../../core/detect/format/numbers.js";
import { givenCellOption } from "../cell-options.js";
import type { Clues, Head, Question, Sniffed } from "../file-type.js";
import { looksLikeText } from "../lines.js";
import {
  areStampsCells,
  cutsDates,
  NEARLY_ALL,
  shareOf,
  signOfFraction,
  widthOf,
} from "./cells.js";
import { type Layout, layoutOf } from "./layout.js";
import { isMarked } from "./places.js";
import type { Line } from "./sightings.js";
import { COLUMN_NAME } from "./sniff.js";

const DELIMITERS = [",", ";", "\t", "|"];

const LONGEST_NAME = 30;

/** Enough values of a column to tell what it holds. */
const TESTED_VALUES = 8;

/** In a longer file, two dates after a word are no sign of a log. */
const FEW_LINES = 20;

/** A first line with a time, and words after it. No more need be awaited. */
export function hasWholeLogLine(bytes: Buffer): boolean {
  return /^[^\n]*?(?:\d:\d\d|\d{10})\S* [^\n]*\n/.test(bytes.toString("latin1", 0, KIB));
}

function mayBeHeader(line: string): boolean {
  const hasCells = DELIMITERS.some((delimiter) => line.includes(delimiter));
  return !/\d:\d\d/.test(line) && (hasCells || /^\S+$/.test(line));
}

function isPlainTable(table: Sniffed | null, { isTimestamp }: Clues): boolean {
  if (!table?.report.header) return false;
  const { columns } = table.sample;
  return columns.some(({ name, values }) => {
    if (name.length > LONGEST_NAME || !namesTime(name) || /\d:\d\d/.test(name)) return false;
    const isOnlyName = columns.length === 1 && /^\S+$/.test(name);
    return isOnlyName || isTimestamp(values.find((text) => !isBlank(text)) ?? "");
  });
}

/** A date after a word may be in any text, so it takes several. */
function hasEnoughStamps({ own, lines }: Layout, head: Head): boolean {
  if (own.length === 0 || isMarked(own[0].place)) return own.length > 0;
  if (own.length === 1) return head.isWhole && lines.length <= 2;
  return own.length > 2 || lines.length <= FEW_LINES;
}

function mayBeRows(lines: readonly Line[], delimiter: string): boolean {
  return shareOf(lines, ({ text }) => text.includes(delimiter)) >= NEARLY_ALL;
}

/** Its lines could be rows under no delimiter, and none above them could be a header. */
function isPlainLog(layout: Layout, clues: Clues): boolean {
  const { lines, own } = layout;
  const firstStamp = Math.min(...own.map(({ line }) => line.number));
  const above = lines.filter(({ number }) => number < firstStamp);
  const hasOtherRecords = lines.some(({ text }) => /^\s*\{|(?:^|[,;\t|])"/.test(text));
  if (hasOtherRecords || own.length < 0.1 * lines.length) return false;
  if (above.some(({ text }) => mayBeHeader(text))) return false;
  const stamped = own.map(({ line }) => line);
  const others = lines.filter((line) => !stamped.includes(line) && /^\S/.test(line.text));
  return DELIMITERS.every((delimiter) => {
    if (others.length > 1 && mayBeRows(others, delimiter)) return false;
    if (delimiter === "," && signOfFraction(layout) === "levels") return true;
    return !mayBeRows(stamped, delimiter) && !areStampsCells(layout, delimiter, clues);
  });
}

/** The lines with stamps start no records, as where a cell has a log in it. */
function areStampsInQuotes({ sample: { lines } }: Sniffed, { own }: Layout): boolean {
  const numbers = own.map(({ line }) => line.number);
  const sampled = numbers.filter((number) => number >= lines[0] && number < (lines.at(-1) ?? 0));
  return shareOf(sampled, (number) => !lines.includes(number)) > 0.5;
}

/** Nearly all the lines have as many cells as the table has columns, and that is several. */
function isRegular({ sample, report }: Sniffed, layout: Layout, delimiter: string): boolean {
  const { length } = sample.columns;
  const fit = (lines: readonly Line[]): boolean => {
    const rows = lines.filter(({ number }) => number > report.skip);
    return shareOf(rows, (line) => widthOf(line, delimiter) !== length) <= 1 - NEARLY_ALL;
  };
  // The tabs of long stack traces can make most lines fit, but not those with stamps.
  return length > 1 && fit(layout.lines) && fit(layout.own.map(({ line }) => line));
}

function hasTimestampColumn({ sample }: Sniffed, isTimestamp: (text: string) => boolean): boolean {
  const isFilled = ({ values }: SampleColumn): boolean =>
    2 * values.filter((text) => !isBlank(text)).length >= sample.lines.length;
  return sample.columns
    .filter(isFilled)
    .some((column) => mostly(firstValues([column], sample).slice(0, TESTED_VALUES), isTimestamp));
}

/** Docker Compose puts a padded bar in every line, and any line can then pass for a header. */
function hasNames({ report, sample }: Sniffed, { own }: Layout): boolean {
  const isPadded = report.delimiter === "|" && sample.columns[0].name.endsWith(" ");
  return report.header && !isPadded && own.every(({ line }) => line.number !== report.skip + 1);
}

/** All the stamps are above the rows, and those are no indented lines of a stack trace. */
function areStampsTitles({ report }: Sniffed, { own, lines }: Layout): boolean {
  const last = Math.max(...own.map(({ line }) => line.number));
  const rows = lines.filter(({ number }) => number > last);
  return last <= report.skip + 1 && shareOf(rows, ({ text }) => /^\S/.test(text)) > 0.5;
}

function isTableAfterAll(table: Sniffed, delimiter: string, layout: Layout, clues: Clues): boolean {
  if (isPlainTable(table, clues) || areStampsInQuotes(table, layout)) return true;
  const regular = isRegular(table, layout, delimiter);
  const hasHeader = regular && hasNames(table, layout);
  const fraction = delimiter === "," ? signOfFraction(layout) : null;
  if (fraction === "levels" || (fraction === "words" && !hasHeader)) return false;
  if (hasHeader || (regular && areStampsTitles(table, layout))) return true;
  if (areStampsCells(layout, delimiter, clues)) return true;
  // Part of a stamp can pass for a timestamp, and so can any long number.
  const isTimestamp = (text: string): boolean =>
    (regular || !isPlainNumber(text)) && clues.isTimestamp(text);
  return !cutsDates(layout, delimiter) && hasTimestampColumn(table, isTimestamp);
}

/** Lines of JSON are dumps in a log, unless they outnumber its stamps. */
function hasMoreStampsThanObjects({ own, lines }: Layout): boolean {
  const objects = lines.filter(({ text }) => text.trimStart().startsWith("{"));
  return own.length > 1 && own.length >= objects.length;
}

export function isLog(head: Head, { settings, clues, otherwise }: Question): boolean {
  const namesCells = clues.names.some((name) => name !== COLUMN_NAME);
  if (givenCellOption(settings) !== undefined || namesCells) return false;
  const start = head.bytes.toString("latin1", head.start, head.start + KIB).trimStart();
  if (/^\{\s*"/.test(start)) return false;
  if (mayBeHeader(start.split(/[\r\n]/, 1)[0]) && isPlainTable(otherwise(), clues)) return false;
  if (!looksLikeText(head.bytes, "\0")) return false;
  const layout = layoutOf(head, clues);
  if (!hasEnoughStamps(layout, head)) return false;
  const table = isPlainLog(layout, clues) ? null : otherwise();
  if (table === null) return true;
  const { delimiter } = table.report;
  if (delimiter === null) return hasMoreStampsThanObjects(layout);
  // A line of `#Fields` may name cells that spaces divide. Those are the words of a log.
  return delimiter === " " || !isTableAfterAll(table, delimiter, layout, clues);
}

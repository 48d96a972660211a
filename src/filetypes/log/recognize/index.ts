// Tells a log from a table. Most logs have commas, and many tables have lines that start with a
// timestamp. A file is a log if its lines have stamps, and those are not cells.
//
// To search a table for stamps is slow, and to sniff a log as a table is slower. So each has a
// quick test for its plain cases, and only the others are looked at both ways.

import { shareOf } from "../../../core/base/collections.js";
import { KIB } from "../../../core/base/sizes.js";
import { NEARLY_ALL } from "../../../core/detect/format/endings.js";
import { isProblem } from "../../../core/problems/problem.js";
import { DELIMITERS, givenCellOption } from "../../cell-options.js";
import type { Clues, Head, Question, Sniffed } from "../../file-type.js";
import { looksLikeText } from "../../lines.js";
import type { Line } from "../head-lines.js";
import { type Layout, layoutOf } from "../layout.js";
import { isUsual } from "../places.js";
import { isPlainTable, isTableAfterAll } from "./as-table.js";
import { areStampsCells } from "./cells.js";
import { meaningOfComma } from "./comma.js";

/** In a longer file, two dates after a word are no sign of a log. */
const FEW_LINES = 20;

/** A first line with a time is no header, so no second line need be awaited. */
export function hasWholeLogLine(bytes: Buffer): boolean {
  return /^[^\n]*(?:\d:\d\d|\d{10})[^\n]*\n/.test(bytes.toString("latin1", 0, KIB));
}

function mayBeHeader(line: string): boolean {
  const hasCells = DELIMITERS.some((delimiter) => line.includes(delimiter));
  return !/\d:\d\d/.test(line) && (hasCells || /^\S+$/.test(line));
}

/**
 * Any text may have a date at some place, so it takes several. A slow source may have begun with a
 * banner, or in the middle of a stack trace.
 */
function hasEnoughStamps({ own, lines }: Layout, head: Head): boolean {
  if (own.length === 0 || isUsual(own[0].place)) return own.length > 0;
  if (own.length === 1) return head.isWhole && lines.length <= 2 && own[0].form?.kind !== "time";
  return own.length > 2 || lines.length <= FEW_LINES;
}

function mayBeRows(lines: readonly Line[], delimiter: string): boolean {
  return shareOf(lines, ({ text }) => text.includes(delimiter)) >= NEARLY_ALL;
}

/** Its lines could be rows under no delimiter, and none above them could be a header. */
function isPlainLog(layout: Layout, clues: Clues): boolean {
  const { lines, own } = layout;
  const stamped = own.map(({ line }) => line);
  const numbers = stamped.map(({ number }) => number);
  const first = Math.min(...numbers);
  const last = Math.max(...numbers);
  const above = lines.filter(({ number }) => number < first);
  const below = lines.filter(({ number }) => number > last);
  const hasOtherRecords = lines.some(({ text }) => /^\s*\{|(?:^|[,;\t|])"/.test(text));
  if (hasOtherRecords || own.length < 0.1 * lines.length) return false;
  if (above.some(({ text }) => mayBeHeader(text))) return false;
  // The lines with stamps may be the titles of a table.
  if (below.length > 1 && mayBeHeader(below[0].text)) return false;
  return DELIMITERS.every((delimiter) => {
    if (below.length > 1 && mayBeRows(below, delimiter)) return false;
    if (delimiter === "," && meaningOfComma(layout) === "fraction") return true;
    return !mayBeRows(stamped, delimiter) && !areStampsCells(layout, delimiter, clues);
  });
}

/** Lines of JSON are dumps in a log, unless they outnumber its stamps, or those are a banner. */
function hasMoreStampsThanObjects({ own, lines }: Layout): boolean {
  const objects = lines.filter(({ text }) => text.trimStart().startsWith("{"));
  const isBanner = own.every(({ line }) => line.number < (objects[0]?.number ?? 0));
  return own.length > 1 && own.length >= objects.length + Number(isBanner);
}

/** A log may start as a JSON array does. If it is no log, the refusal comes again later. */
function readOtherwise({ otherwise }: Question): Sniffed | "refused" | null {
  try {
    return otherwise();
  } catch (error) {
    if (isProblem(error, ["foreign_format"])) return "refused";
    throw error;
  }
}

function isLogRatherThan(other: Sniffed | "refused" | null, layout: Layout, clues: Clues): boolean {
  if (other === null) return true;
  if (other === "refused") return layout.own.length > 1 && isUsual(layout.own[0].place);
  const { delimiter } = other.report;
  if (delimiter === null) return hasMoreStampsThanObjects(layout);
  // A line of `#Fields` may name cells that spaces divide. Those are the words of a log.
  return delimiter === " " || !isTableAfterAll(other, delimiter, layout, clues);
}

export function isLog(head: Head, question: Question): boolean {
  const { settings, clues } = question;
  if (givenCellOption(settings) !== undefined || clues.namesColumns) return false;
  const start = head.bytes.toString("latin1", head.start, head.start + KIB).trim();
  const [first, second = "{"] = start.split(/[\r\n]+/, 2);
  if (first.startsWith("{") && /^\s*[{"]/.test(second)) return false;
  const table = mayBeHeader(first) ? readOtherwise(question) : null;
  if (table !== "refused" && isPlainTable(table, clues)) return false;
  if (!looksLikeText(head.bytes, "\0")) return false;
  const layout = layoutOf(head, clues);
  if (!hasEnoughStamps(layout, head)) return false;
  return isPlainLog(layout, clues) || isLogRatherThan(readOtherwise(question), layout, clues);
}

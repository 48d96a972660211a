// Tells a log from a table. Most logs have commas, and many tables have lines that start with a
// timestamp. A file is a log if its lines have stamps, and those are not cells.

import { unique } from "../../core/base/collections.js";
import { KIB } from "../../core/base/sizes.js";
import { isBlank } from "../../core/base/text.js";
import { firstValues, mostly } from "../../core/detect/columns/sample.js";
import { namesTime } from "../../core/detect/columns/time-names.js";
import { isPlainNumber } from "../../core/detect/format/numbers.js";
import { givenCellOption } from "../cell-options.js";
import type { Clues, Head, Question, Sniffed } from "../file-type.js";
import { looksLikeText } from "../lines.js";
import { type Layout, layoutOf } from "./layout.js";
import { isMarked } from "./places.js";
import { type Line, type Sighting, toText } from "./sightings.js";
import { COLUMN_NAME } from "./sniff.js";
import { LEVEL } from "./stamps/endings.js";

/** Enough stamps, or values of a column, to tell what they are. */
const TESTED = 20;

const LONGEST_NAME = 30;

const NEARLY_ALL = 0.9;

function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / Math.max(items.length, 1);
}

/**
 * A first line with a time, and words after it. No table starts so, and no more need be awaited.
 */
export function hasWholeLogLine(bytes: Buffer): boolean {
  return /^[^\n]*?\d:\d\d:\d\d\S* [^\n]*\n/.test(bytes.toString("latin1", 0, 4 * KIB));
}

/** The usual table. It is told without a search for stamps, which would slow every run's start. */
function hasNamedTimestamps({ report, sample }: Sniffed, { isTimestamp }: Clues): boolean {
  if (!report.header) return false;
  return sample.columns.some(({ name, values }) => {
    if (name.length > LONGEST_NAME || !namesTime(name) || /\d:\d\d/.test(name)) return false;
    const isOnlyName = sample.columns.length === 1 && /^\S+$/.test(name);
    return isOnlyName || isTimestamp(values.find((text) => !isBlank(text)) ?? "");
  });
}

/** A date after a word may be in any text, so it takes several. */
function hasEnoughStamps({ own, lines }: Layout, head: Head): boolean {
  if (own.length === 0 || isMarked(own[0].place)) return own.length > 0;
  if (own.length === 1) return head.isWhole && lines.length <= 2;
  return own.length > 2 || lines.length <= TESTED;
}

/** How the lines of a log fare when they are read as a table. */
class AsTable {
  private readonly table: Sniffed;
  private readonly delimiter: string;
  private readonly layout: Layout;
  private readonly clues: Clues;
  private readonly stamps: readonly Sighting[];

  constructor(table: Sniffed, delimiter: string, layout: Layout, clues: Clues) {
    this.table = table;
    this.delimiter = delimiter;
    this.layout = layout;
    this.clues = clues;
    this.stamps = layout.own.slice(0, TESTED);
  }

  get isRight(): boolean {
    const { stamps, delimiter } = this;
    if (this.areInsideQuotes) return true;
    const areCut = shareOf(stamps, (each) => this.coreOf(each).includes(delimiter)) > 0.5;
    if (areCut && this.haveMilliseconds) return false;
    if (shareOf(stamps, (each) => this.isCell(each)) >= 0.5) return true;
    if (this.isRegular && (this.hasHeader || this.areStampsRare)) return true;
    // Part of a stamp can pass for a timestamp, as "May 01" does in "May 01, 2024 8:00:01 AM".
    const isDateCut = areCut && !/:\d\d,\d+$/.test(this.coreOf(stamps[0]));
    return !isDateCut && this.hasTimestampColumn;
  }

  private coreOf({ stamp, form }: Sighting): string {
    return stamp.slice(0, form?.lengthIn(stamp));
  }

  /** The lines with stamps start no records, as where a cell has a log in it. */
  private get areInsideQuotes(): boolean {
    const { lines } = this.table.sample;
    const numbers = this.layout.own.map(({ line }) => line.number);
    const below = numbers.filter((number) => number >= lines[0] && number < (lines.at(-1) ?? 0));
    return shareOf(below, (number) => !lines.includes(number)) > 0.5;
  }

  /** Whether the digits after the comma in `08:00:01,456` are a fraction, and not the next cell. */
  private get haveMilliseconds(): boolean {
    const { own } = this.layout;
    const fractions = own.map((each) => /:\d\d,(\d+)$/.exec(this.coreOf(each))?.[1] ?? "");
    if (shareOf(fractions, ({ length }) => length === fractions[0].length) < NEARLY_ALL)
      return false;
    if (![3, 4, 6, 7, 9].includes(fractions[0].length)) return false;
    const rests = own.map((each) => each.line.text.slice(each.start + this.coreOf(each).length));
    if (shareOf(rests, (rest) => LEVEL.test(rest.slice(0, 100))) >= 0.5) return true;
    // A cell such as "404 not found" has few numbers, over many seconds.
    const seconds = unique(own.map((each) => this.coreOf(each).replace(/\d+$/, "")));
    const isCode = seconds.length >= TESTED && 4 * unique(fractions).length < seconds.length;
    const isMessage = (rest: string): boolean => /^(?:[\])|:]|[ \t]+\S+\s+\S)/.test(rest);
    return !isCode && !(this.isRegular && this.hasHeader) && shareOf(rests, isMessage) >= 0.5;
  }

  /** Whether the text from the delimiter before a stamp to the one after it is a timestamp. */
  private isCell(sighting: Sighting): boolean {
    const { delimiter, clues } = this;
    const { line, start } = sighting;
    const core = this.coreOf(sighting);
    const from = start === 0 ? 0 : line.text.lastIndexOf(delimiter, start - 1) + 1;
    const next = line.text.indexOf(delimiter, start + core.length);
    const cell = line.text.slice(from, next < 0 ? undefined : next).replace(/^[ "]+|[ "]+$/g, "");
    return cell === core || (!LEVEL.test(cell) && clues.isTimestamp(toText(cell)));
  }

  /** Nearly all the lines have as many cells as the table has columns, and that is several. */
  private get isRegular(): boolean {
    const { sample, report } = this.table;
    const hasWidth = ({ text }: Line): boolean =>
      text.replace(/"[^"]*"/g, "").split(this.delimiter).length === sample.columns.length;
    const rows = this.layout.lines.filter(({ number }) => number > report.skip);
    return sample.columns.length > 1 && shareOf(rows, hasWidth) >= NEARLY_ALL;
  }

  private get hasHeader(): boolean {
    const { header, skip } = this.table.report;
    return header && this.layout.own.every(({ line }) => line.number !== skip + 1);
  }

  /** As where only a title has one. */
  private get areStampsRare(): boolean {
    return this.layout.own.length < (1 - NEARLY_ALL) * this.layout.lines.length;
  }

  private get hasTimestampColumn(): boolean {
    const { sample } = this.table;
    const takesNumbers = this.isRegular;
    const isTimestamp = (text: string): boolean =>
      (takesNumbers || !isPlainNumber(text)) && this.clues.isTimestamp(text);
    return sample.columns.some((column) => {
      const isFilled =
        2 * column.values.filter((text) => !isBlank(text)).length >= sample.lines.length;
      return isFilled && mostly(firstValues([column], sample).slice(0, TESTED), isTimestamp);
    });
  }
}

export function isLog(head: Head, { settings, clues, otherwise }: Question): boolean {
  const namesCells = clues.names.some((name) => name !== COLUMN_NAME);
  const opensWithObject = /^\s*\{\s*"/.test(
    head.bytes.toString("latin1", head.start, head.start + 64),
  );
  if (givenCellOption(settings) !== undefined || namesCells || opensWithObject) return false;
  if (!looksLikeText(head.bytes, "\0")) return false;
  // A line of `#Fields` may name cells that spaces divide. Those are the words of a log.
  const table = otherwise()?.report.delimiter === " " ? null : otherwise();
  if (table !== null && hasNamedTimestamps(table, clues)) return false;
  const layout = layoutOf(head, clues);
  if (!hasEnoughStamps(layout, head)) return false;
  if (table === null) return true;
  const { delimiter } = table.report;
  if (delimiter !== null) return !new AsTable(table, delimiter, layout, clues).isRight;
  // Some lines are JSON. They are dumps in a log, unless they outnumber its stamps.
  const objects = layout.lines.filter(({ text }) => text.trimStart().startsWith("{"));
  return layout.own.length > 1 && layout.own.length >= objects.length;
}

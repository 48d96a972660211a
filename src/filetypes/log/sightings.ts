// Finds the first stamp in each of a file's first lines, wherever it is.

import { KIB } from "../../core/base/sizes.js";
import { decodeText } from "../../node/bytes.js";
import type { Clues, Head } from "../file-type.js";
import type { Frame } from "../syntax.js";
import { type Automaton, automatonFor } from "./automaton/automaton.js";
import { withoutNoise } from "./noise.js";
import {
  ACCESS_PLACE,
  isUsual,
  LEFTOVERS,
  LEVEL_LETTER,
  type Place,
  placeAfter,
  placeAfterText,
} from "./places.js";
import { stampSource, WIDEST_ENDINGS } from "./stamps/endings.js";
import { ACCESS_FORM, FORMS, type Form, formOf } from "./stamps/forms.js";
import { type GivenStamps, NO_FRAME, toBytes } from "./stamps/given-formats.js";

/** The start of a line, with a character for each byte, and without its noise. */
export interface Line {
  readonly text: string;
  readonly number: number;
}

export interface Sighting {
  readonly line: Line;
  readonly start: number;
  /** With every ending that it may have. */
  readonly stamp: string;
  /** Undefined for a stamp that only a given format knows. */
  readonly form: Form | undefined;
  readonly place: Place;
}

/** A place is only looked for this far into a line. */
const SEARCHED_BYTES = KIB;

/** Enough to show where a file has its stamps. */
const ENOUGH_SIGHTINGS = 200;

/** A stamp starts after anything but a letter or a digit. */
const POSSIBLE_START = new RegExp(
  String.raw`(?<![A-Za-z\d])[^ \t]|(?<=(?<![A-Za-z\d])${LEVEL_LETTER})\d(?=\d{3}(?:\d{4})? )`,
  "g",
);

const AT_START = new RegExp(`^${LEFTOVERS}`);
const ACCESS_START = new RegExp(`^${ACCESS_PLACE.source}$`);

const ENGLISH_MONTH = /Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec/;

/** A file in which no line ends in a line feed. */
export function endsLinesWithCr({ bytes, start }: Head): boolean {
  return !bytes.includes("\n", start) && /\r[^\r]/.test(bytes.toString("latin1", start));
}

/** The whole lines of the head. */
export function* linesOf(head: Head): Generator<Line> {
  const { bytes, isWhole } = head;
  const lineEnd = endsLinesWithCr(head) ? "\r" : "\n";
  for (let start = head.start, number = head.line; start < bytes.length; number++) {
    const found = bytes.indexOf(lineEnd, start);
    if (found < 0 && !isWhole) return;
    const end = found < 0 ? bytes.length : found;
    // A log that was cut short while it was written starts with any number of NULs.
    while (start < end && bytes[start] === 0) start++;
    const text = bytes.toString("latin1", start, Math.min(end, start + SEARCHED_BYTES));
    yield { text: withoutNoise(text).replace(AT_START, "").trimEnd(), number };
    start = end + 1;
  }
}

export function toText(bytes: string): string {
  return decodeText(Buffer.from(bytes, "latin1"), 0, bytes.length);
}

/**
 * The first stamp in a line is its own, unless a later one ranks higher. A key such as `ts=` names
 * the stamp. A whole number may be an id, and a date that is tied to a word part of a name.
 */
function rankOf({ form, place, stamp }: Sighting): number {
  if (place.kind === "key") return 2;
  const isLikelyEpoch = stamp.includes(".") && (isUsual(place) || place.marker === "");
  const mayBeId = form?.kind === "number" && !isLikelyEpoch;
  return mayBeId || place.kind === "joint" ? 0 : 1;
}

/** After a number, a time is more likely the end of a stamp whose date we do not know. */
function isLooseTime({ form, place, line, start }: Sighting): boolean {
  if (form?.kind !== "time" || isUsual(place)) return false;
  return place.kind === "joint" || /\d/.test(line.text.slice(0, start));
}

export class StampFinder {
  private readonly automaton: Automaton;
  private readonly clues: Clues;
  /** Null where any stamp will do. */
  private readonly given: GivenStamps | null;
  /** What every stamp has. Most lines of a stack trace lack it, and need no search. */
  private readonly leastStamp: RegExp;
  /** By a text with its digits left open. */
  private readonly verdicts = new Map<string, boolean>();

  constructor(clues: Clues, given: GivenStamps | null) {
    const sources = [stampSource(FORMS, WIDEST_ENDINGS), ...(given?.sources ?? [])];
    this.automaton = automatonFor(sources.join("|"));
    this.clues = clues;
    this.given = given;
    this.leastStamp = given?.sources.length
      ? /\d/
      : /\d:\d\d?[:AP]|\d[ T]\d\d?:\d\d|\d\d[._-]\d\d[._-]\d\d|\d{6}/;
  }

  get frame(): Frame {
    return this.given?.frame ?? NO_FRAME;
  }

  /** The lines that were looked at, and the stamps among them. */
  search(head: Head): { lines: Line[]; sightings: Sighting[] } {
    const lines: Line[] = [];
    const sightings: Sighting[] = [];
    for (const line of linesOf(head)) {
      if (sightings.length === ENOUGH_SIGHTINGS) break;
      if (line.text !== "") lines.push(line);
      // A line of JSON is a record of another type, or the dump of one.
      const mayHaveStamp = this.leastStamp.test(line.text) && !/^\s*\{\s*"/.test(line.text);
      const sighting = mayHaveStamp ? this.firstIn(line) : undefined;
      if (sighting !== undefined) sightings.push(sighting);
    }
    return { lines, sightings };
  }

  private firstIn(line: Line): Sighting | undefined {
    const highestRank = /^[\w.@-]+=/.test(line.text) ? 2 : 1;
    let best: Sighting | undefined;
    let searchedTo = 0;
    for (const { index: start } of line.text.matchAll(POSSIBLE_START)) {
      const sighting = start < searchedTo ? undefined : this.sightingAt(line, start);
      if (sighting === undefined) continue;
      if (rankOf(sighting) >= highestRank) return sighting;
      if (best === undefined || rankOf(sighting) > rankOf(best)) best = sighting;
      searchedTo = start + sighting.stamp.length;
    }
    return best;
  }

  private sightingAt(line: Line, start: number): Sighting | undefined {
    const { text } = line;
    const ends = this.automaton.matchEnds(text, start);
    if (!ends.some((end) => this.isStamp(text.slice(start, end)))) return undefined;
    const stamp = text.slice(start, ends.at(-1));
    const form = formOf(stamp);
    const place = this.placeOf(text.slice(0, start), form);
    if (place === undefined) return undefined;
    const sighting = { line, start, stamp, form, place };
    return !this.given?.sources.length && isLooseTime(sighting) ? undefined : sighting;
  }

  private placeOf(before: string, form: Form | undefined): Place | undefined {
    const opening = this.frame.before;
    if (!before.toLowerCase().endsWith(toBytes(opening).toLowerCase())) return undefined;
    if (/\p{L}/u.test(opening)) return placeAfterText(opening);
    return form === ACCESS_FORM && ACCESS_START.test(before) ? ACCESS_PLACE : placeAfter(before);
  }

  private isStamp(bytes: string): boolean {
    const shape = bytes.replace(/\d/g, "0");
    let verdict = this.verdicts.get(shape);
    if (verdict === undefined) {
      const { clues, frame } = this;
      // A form takes any word for the name of a month.
      const hasOtherWord = /[A-Za-z\x80-\xff]{3}/.test(bytes) && !ENGLISH_MONTH.test(bytes);
      verdict =
        this.given === null
          ? !hasOtherWord || clues.isTimestamp(toText(bytes))
          : clues.fitsFormats(frame.before + toText(bytes) + frame.after);
      this.verdicts.set(shape, verdict);
    }
    return verdict;
  }
}

// Finds the first stamp in each of a file's first lines, wherever it is.

import { KIB } from "../../core/base/sizes.js";
import { decodeText } from "../../node/bytes.js";
import type { Clues, Head } from "../file-type.js";
import type { Frame } from "../syntax.js";
import { type Automaton, automatonFor } from "./automaton/automaton.js";
import { isMarked, LEVEL_LETTER, type Place, placeAfter, withoutNoise } from "./places.js";
import { stampSource, widestEndings } from "./stamps/endings.js";
import { FORMS, type Form, formOf } from "./stamps/forms.js";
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
    yield { text: withoutNoise(text).trimEnd(), number };
    start = end + 1;
  }
}

export function toText(bytes: string): string {
  return decodeText(Buffer.from(bytes, "latin1"), 0, bytes.length);
}

/** Whether it may well be something else, so that a later stamp in its line is likelier. */
function isWeak({ form, place }: Sighting): boolean {
  return form?.kind === "number" || place.kind === "joint";
}

/** After a number, a time is more likely the end of a stamp whose date we do not know. */
function isLooseTime({ form, place, line, start }: Sighting): boolean {
  if (form?.kind !== "time" || isMarked(place)) return false;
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
    const sources = [stampSource(FORMS, widestEndings()), ...(given?.sources ?? [])];
    this.automaton = automatonFor(sources.join("|"));
    this.clues = clues;
    this.given = given;
    this.leastStamp = given?.sources.length
      ? /\d/
      : /\d:\d\d?:\d|\d[ T]\d\d?:\d\d|\d\d[._-]\d\d[._-]\d\d|\d{6}/;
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
    let weak: Sighting | undefined;
    let searchedTo = 0;
    for (const { index: start } of line.text.matchAll(POSSIBLE_START)) {
      const sighting = start < searchedTo ? undefined : this.sightingAt(line, start);
      if (sighting === undefined) continue;
      if (!isWeak(sighting)) return sighting;
      weak ??= sighting;
      searchedTo = start + sighting.stamp.length;
    }
    return weak;
  }

  private sightingAt(line: Line, start: number): Sighting | undefined {
    const { text } = line;
    const ends = this.automaton.matchEnds(text, start);
    if (!ends.some((end) => this.isStamp(text.slice(start, end)))) return undefined;
    const before = text.slice(0, start);
    if (!before.toLowerCase().endsWith(toBytes(this.frame.before).toLowerCase())) return undefined;
    const stamp = text.slice(start, ends.at(-1));
    const sighting = { line, start, stamp, form: formOf(stamp), place: placeAfter(before) };
    return this.given === null && isLooseTime(sighting) ? undefined : sighting;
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

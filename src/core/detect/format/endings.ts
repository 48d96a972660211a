// Columns in which something follows each date that no single value explains: the end of a span, or
// a remark.

import { unique } from "../../base/collections.js";
import { MAX_VALUE_LENGTH } from "../../base/sizes.js";
import { REST } from "../../pattern/compile.js";
import { quoteLiteral } from "../../pattern/words.js";
import { signatureOf } from "../../value/signature.js";
import { formatsOf } from "../guess/guesses.js";
import { type Candidates, guessAroundParts, NO_CANDIDATES } from "./candidates.js";
import type { FormatTester } from "./tester.js";

/** The share of a column's values that must look alike. */
export const NEARLY_ALL = 0.9;

const DAY_MINUTES = 24 * 60;
const LONGEST_SLOT_MINUTES = 4 * 60;

/** Enough values to tell whether a column has spans. */
const SPANS_TESTED = 24;

const SPAN_SEPARATOR = / (?:-|–|—|~|\/|to|bis|au) |(?<=[\dZ])(?:[–—~～]|\/(?=\d{4}-))(?=\d)/;
const CLOCK = /^\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?(?: \(?[a-z/]+\)?)?$/i;
const TIGHT_SLOT = /^(.*(?<![\d:])(\d\d?):(\d\d))-(\d\d?):(\d\d)$/;
const HOUR_SLOT = /^(.{6,} (\d\d?))-(\d\d?)$/;
const MERIDIEM = /(?<![a-z])(?:[ap]\.?m\b|[πμ]μ)/i;
const OFFSET_IN_USE = /-(?:(?:0?\d|1[0-2]):00|0?[2349]:30)$/;

interface Span {
  readonly start: string;
  readonly separator: string;
  /** Its length, where its end could also be an offset. */
  readonly minutes?: number;
}

/** 13:00-13:15 or 10-11, which look like a time with an offset, or with minutes. */
function tightSlotIn(text: string): Span | null {
  const [, withHour, from, to] = HOUR_SLOT.exec(text) ?? [];
  if ((Number(to) - Number(from) + 24) % 24 === 1) return { start: withHour, separator: "-" };
  const [, start, ...numbers] = TIGHT_SLOT.exec(text) ?? [];
  const [fromHour, fromMinute, toHour, toMinute] = numbers.map(Number);
  const minutes = ((toHour - fromHour) * 60 + toMinute - fromMinute + DAY_MINUTES) % DAY_MINUTES;
  return minutes > 0 && minutes <= LONGEST_SLOT_MINUTES ? { start, separator: "-", minutes } : null;
}

/** The text before a separator, if a like timestamp or a bare time comes after it. */
function spanIn(text: string): Span | null {
  const match = text.length > MAX_VALUE_LENGTH ? null : SPAN_SEPARATOR.exec(text);
  if (match === null) return tightSlotIn(text);
  const [separator] = match;
  const start = text.slice(0, match.index);
  const end = text.slice(match.index + separator.length);
  const isAlike = signatureOf(start) === signatureOf(end.replace(/ \([A-Z/]+\)$/, ""));
  const endsInClock = /\d:\d\d/.test(start) && CLOCK.test(end);
  // In 3:00 - 4:00 PM, the end has something that the start needs.
  const sharesMeridiem = MERIDIEM.test(end) && !MERIDIEM.test(start);
  return (isAlike || endsInClock) && !sharesMeridiem ? { start, separator } : null;
}

/** In "25.03.24 - 10.30.00" the two halves look alike, but the second is no date. */
function endsInDate(text: string, { start, separator }: Span, tester: FormatTester): boolean {
  const formats = tester.guessPatterns(start).flatMap(formatsOf);
  const end = text.slice(start.length + separator.length);
  if (start.includes(":") || HOUR_SLOT.test(text)) return formats.length > 0;
  return formats.some((format) => [start, end].every(tester.reads([format])));
}

export function isSpan(text: string, tester: FormatTester): boolean {
  const span = spanIn(text.trim());
  return span !== null && endsInDate(text.trim(), span, tester);
}

/** Slots have one length and many ends. Offsets have few values, at any distance from the time. */
function endInOffsets(values: readonly string[], spans: readonly Span[]): boolean {
  const ends = unique(values.map((text) => text.trim().slice(-6)));
  if (HOUR_SLOT.test(values[0])) return ends.length === 1;
  const haveOneLength = unique(spans.map(({ minutes }) => minutes)).length === 1;
  return ends.every((end) => OFFSET_IN_USE.test(end)) && (ends.length === 1 || !haveOneLength);
}

/** Patterns that read the start of each span. None for a column that has no spans. */
export function spanCandidates(values: readonly string[], tester: FormatTester): Candidates {
  const first = values.slice(0, SPANS_TESTED);
  const spanCount = first.filter((text) => isSpan(text, tester)).length;
  if (spanCount === 0 || spanCount < first.length * NEARLY_ALL) return NO_CANDIDATES;
  const spans = values.flatMap((text) => spanIn(text.trim()) ?? []);
  const [{ separator }] = spans;
  if (spans.length < values.length * NEARLY_ALL) return NO_CANDIDATES;
  if (separator === "-" && endInOffsets(values, spans)) return NO_CANDIDATES;
  const starts = spans.map(({ start }) => start);
  return guessAroundParts(starts, (pattern) => pattern + quoteLiteral(separator) + REST, tester);
}

/** A label before a timestamp, as in "Due: 25 May 2024", has no more words than this. */
const MAX_LABEL_WORDS = 3;

/** A timestamp has no more words than this. */
const MAX_TIMESTAMP_WORDS = 8;

function unlessMeridiemIsLost(found: Candidates, part: string, value: string): Candidates {
  return MERIDIEM.test(value) && !MERIDIEM.test(part) ? NO_CANDIDATES : found;
}

/**
 * Patterns that read a timestamp after a label that all the values share, or before other words.
 * Those words may matter, so these patterns are only suggested, and never detected.
 */
export function partCandidates(values: readonly string[], tester: FormatTester): Candidates {
  const lists = values.map((text) => text.slice(0, MAX_VALUE_LENGTH).trim().split(/\s+/));
  const [first = []] = lists;
  const isLabel = (word: string, at: number): boolean =>
    !/\d/.test(word) && lists.every((words) => words[at] === word);
  for (let from = 0; from <= MAX_LABEL_WORDS && from < first.length; from++) {
    const label = first.slice(0, from).map((word) => `${word} `);
    for (let to = Math.min(first.length, from + MAX_TIMESTAMP_WORDS); to > from; to--) {
      const rest = to < first.length ? ` ${REST}` : "";
      const frame = (pattern: string): string => quoteLiteral(label.join("")) + pattern + rest;
      const parts = lists.map((words) => words.slice(from, to).join(" "));
      const found = guessAroundParts(parts, frame, tester);
      if (found.share >= NEARLY_ALL) return unlessMeridiemIsLost(found, parts[0], values[0]);
    }
    if (!isLabel(first[from], from)) break;
  }
  return NO_CANDIDATES;
}

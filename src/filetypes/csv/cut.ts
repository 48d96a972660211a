// Looks for a line end that is outside any quoted field. A wrong guess only costs time.

import { KIB } from "../../core/base/sizes.js";
import { isLineEnd } from "../../node/bytes.js";
import { afterLastLineEnd, cutAfterLastLine } from "../lines.js";
import type { CsvDialect } from "./syntax.js";

/** How far back to look for a quote that shows whether a line end is inside a field. */
const LOOK_BACK_BYTES = 64 * KIB;
const MAX_QUOTE_RUNS = 512;
const MAX_TRIES = 16;

const NOT_INSIDE = -1;

/** Quotes in a row, from `first` to `last`. */
interface QuoteRun {
  first: number;
  last: number;
}

/**
 * The runs that open or close a field, last first. Doubled quotes change nothing, and are left out.
 */
function* oddQuoteRuns(bytes: Buffer, quote: number): Generator<QuoteRun> {
  let first = bytes.length;
  for (let runs = 0; first > 0 && runs < MAX_QUOTE_RUNS; runs++) {
    const last = bytes.lastIndexOf(quote, first - 1);
    if (last < 0) return;
    first = last;
    while (bytes[first - 1] === quote) first--;
    if ((last - first) % 2 === 0) yield { first, last };
  }
}

/** Where the quoted field that holds position `at` seems to open, or NOT_INSIDE. */
function findOpeningQuote(bytes: Buffer, at: number, delimiter: number, quote: number): number {
  const from = Math.max(at - LOOK_BACK_BYTES, 0);
  const window = bytes.subarray(from, at);
  const isBoundary = (byte: number | undefined): boolean =>
    byte === undefined || byte === delimiter || isLineEnd(byte);
  let nearest: number | undefined;
  // Whether an odd number of quotes lies between the run that is looked at and `at`.
  let isFlipped = false;
  for (const { first, last } of oddQuoteRuns(window, quote)) {
    nearest ??= from + first;
    const mayOpen = isBoundary(window[first - 1]);
    const mayClose = isBoundary(window[last + 1]);
    // A quote with a boundary on both sides could do either, so an earlier one must tell.
    if (!mayOpen || !mayClose) return mayOpen !== isFlipped ? nearest : NOT_INSIDE;
    isFlipped = !isFlipped;
  }
  return isFlipped && nearest !== undefined ? nearest : NOT_INSIDE;
}

export function chooseCsvCut(bytes: Buffer, { delimiter, quote }: CsvDialect): number {
  if (quote === null) return cutAfterLastLine(bytes);
  let cut = afterLastLineEnd(bytes, bytes.length);
  for (let tries = 0; cut > 0 && tries < MAX_TRIES; tries++) {
    const opening = findOpeningQuote(bytes, cut, delimiter.charCodeAt(0), quote.charCodeAt(0));
    if (opening === NOT_INSIDE) return cut;
    cut = afterLastLineEnd(bytes, opening);
  }
  return cutAfterLastLine(bytes);
}

// Chooses where to end a batch. Any cut is correct, because the rewriter says where its whole records ended and the rest
// is done again with the next batch. A cut between two records only saves that second try.

import { CR, isLineEnd, KIB, LF } from "../base/bytes.js";
import type { Dialect } from "./plan.js";

/** How far back to look for a quote that shows whether a line end is inside a field. */
const LOOK_BACK_BYTES = 64 * KIB;
const MAX_QUOTE_RUNS = 512;

/** The position after the last line end before `end`, or 0. A final CR is none, as its LF may be still to come. */
function afterLastLineEnd(bytes: Buffer, end: number): number {
  const afterLf = bytes.subarray(0, end).lastIndexOf(LF) + 1;
  const afterCr = bytes.subarray(afterLf, Math.min(end, bytes.length - 1)).lastIndexOf(CR) + 1;
  return afterLf + afterCr;
}

/** Where the quoted field that holds position `at` seems to open, or -1 if `at` seems to be outside any. */
function openingQuoteBefore(bytes: Buffer, at: number, delimiter: number, quote: number): number {
  const from = Math.max(at - LOOK_BACK_BYTES, 0);
  const window = bytes.subarray(from, at);
  const isBoundary = (byte: number | undefined): boolean => byte === undefined || byte === delimiter || isLineEnd(byte);
  let latest = -1;
  let flips = 0;
  for (let end = window.length, runs = 0; end > 0 && runs < MAX_QUOTE_RUNS; runs++) {
    const last = window.lastIndexOf(quote, end - 1);
    if (last < 0) break;
    for (end = last; end > 0 && window[end - 1] === quote; ) end--;
    if ((last - end) % 2 === 1) continue; // doubled quotes change nothing
    if (latest < 0) latest = from + end;
    const [mayOpen, mayClose] = [isBoundary(window[end - 1]), isBoundary(window[last + 1])];
    if (!mayOpen || !mayClose) return mayOpen === (flips % 2 === 0) ? latest : -1;
    flips++;
  }
  return flips % 2 === 1 ? latest : -1;
}

/** How many of the bytes to send as a batch. 0 only for a lone CR. */
export function chooseCut(bytes: Buffer, dialect: Dialect): number {
  const lastLine = afterLastLineEnd(bytes, bytes.length);
  if (lastLine === 0) return bytes.at(-1) === CR ? bytes.length - 1 : bytes.length;
  if (dialect.type !== "csv" || dialect.quote === null) return lastLine;
  const [delimiter, quote] = [dialect.delimiter.charCodeAt(0), dialect.quote.charCodeAt(0)];
  for (let cut = lastLine, tries = 0; cut > 0 && tries < 16; tries++) {
    const opening = openingQuoteBefore(bytes, cut, delimiter, quote);
    if (opening < 0) return cut;
    cut = afterLastLineEnd(bytes, opening);
  }
  return lastLine;
}

// How a column's instants are spread over time: its range, and counts for a chart. The result does
// not depend on the order of the values, or on how they were batched.

import { END_SECOND, FIRST_SECOND } from "../time/instant.js";

/** A power of two, so that a mask finds a bucket. */
const BUCKETS = 128;

/** Plain data, so that it can cross between threads and machines. */
export interface Spread {
  count: number;
  earliestSeconds: number;
  earliestNanoseconds: number;
  latestSeconds: number;
  latestNanoseconds: number;
  /** The smallest power of two at which the range fits in the buckets. */
  bucketSeconds: number;
  /** A ring. Bucket `n` starts `n` times `bucketSeconds` after 1970. */
  buckets: number[];
}

/** Its range is the wrong way round, so that any instant becomes both of its ends. */
export function emptySpread(): Spread {
  return {
    count: 0,
    earliestSeconds: END_SECOND,
    earliestNanoseconds: 0,
    latestSeconds: FIRST_SECOND - 1,
    latestNanoseconds: 0,
    bucketSeconds: 1,
    buckets: new Array<number>(BUCKETS).fill(0),
  };
}

function bucketOf({ bucketSeconds }: Spread, seconds: number): number {
  return Math.floor(seconds / bucketSeconds);
}

/** The counts from the earliest bucket to the latest. */
export function bucketsInOrder(spread: Spread): number[] {
  const first = bucketOf(spread, spread.earliestSeconds);
  const length = spread.count === 0 ? 0 : bucketOf(spread, spread.latestSeconds) - first + 1;
  return Array.from({ length }, (_, index) => spread.buckets[(first + index) & (BUCKETS - 1)]);
}

function addBuckets(total: Spread, part: Spread): void {
  const first = bucketOf(part, part.earliestSeconds);
  for (const [index, count] of bucketsInOrder(part).entries()) {
    total.buckets[bucketOf(total, (first + index) * part.bucketSeconds) & (BUCKETS - 1)] += count;
  }
}

function fits(spread: Spread, from: number, until: number): boolean {
  return bucketOf(spread, until) - bucketOf(spread, from) < BUCKETS;
}

/** Makes the buckets wide enough for a new range. It must come before the range is changed. */
function fitBuckets(spread: Spread, from: number, until: number): void {
  if (fits(spread, from, until)) return;
  const before = { ...spread };
  while (!fits(spread, from, until)) spread.bucketSeconds *= 2;
  spread.buckets = new Array<number>(BUCKETS).fill(0);
  addBuckets(spread, before);
}

/** Makes the range reach an instant, without counting it. */
export function extendSpread(spread: Spread, seconds: number, nanoseconds: number): void {
  const { earliestSeconds, latestSeconds } = spread;
  fitBuckets(spread, Math.min(seconds, earliestSeconds), Math.max(seconds, latestSeconds));
  if ((seconds - earliestSeconds || nanoseconds - spread.earliestNanoseconds) < 0) {
    spread.earliestSeconds = seconds;
    spread.earliestNanoseconds = nanoseconds;
  }
  if ((seconds - latestSeconds || nanoseconds - spread.latestNanoseconds) > 0) {
    spread.latestSeconds = seconds;
    spread.latestNanoseconds = nanoseconds;
  }
}

export function addToSpread(spread: Spread, seconds: number, nanoseconds: number): void {
  extendSpread(spread, seconds, nanoseconds);
  countInSpread(spread, seconds);
}

/** For an instant that the range already reaches. */
export function countInSpread(spread: Spread, seconds: number): void {
  spread.buckets[bucketOf(spread, seconds) & (BUCKETS - 1)]++;
  spread.count++;
}

export function mergeSpread(total: Spread, part: Spread): void {
  if (part.count === 0) return;
  extendSpread(total, part.earliestSeconds, part.earliestNanoseconds);
  extendSpread(total, part.latestSeconds, part.latestNanoseconds);
  addBuckets(total, part);
  total.count += part.count;
}

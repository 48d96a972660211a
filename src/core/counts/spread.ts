// How a column's instants are spread over time: its range, and counts for a chart. The result does
// not depend on the order of the values, or on how they were batched.

import { END_SECOND, FIRST_SECOND } from "../time/instant.js";

/** A power of two, so that a mask finds a bucket. */
export const BUCKETS = 128;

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

/** Adds the buckets of `part` to those of a ring whose buckets are as wide, or wider. */
function addBuckets(ring: number[], ringSeconds: number, part: Spread): void {
  const { buckets } = part;
  const ratio = part.bucketSeconds / ringSeconds;
  const last = bucketOf(part, part.latestSeconds);
  for (let bucket = bucketOf(part, part.earliestSeconds); bucket <= last; bucket++) {
    ring[Math.floor(bucket * ratio) & (BUCKETS - 1)] += buckets[bucket & (BUCKETS - 1)];
  }
}

function fits(spread: Spread, from: number, until: number): boolean {
  return bucketOf(spread, until) - bucketOf(spread, from) < BUCKETS;
}

/** Makes the buckets wide enough for a new range. It must come before the range is changed. */
function widenBuckets(spread: Spread, from: number, until: number): void {
  const wider = emptySpread();
  while (!fits(wider, from, until)) wider.bucketSeconds *= 2;
  addBuckets(wider.buckets, wider.bucketSeconds, spread);
  spread.buckets = wider.buckets;
  spread.bucketSeconds = wider.bucketSeconds;
}

/** Makes the range reach an instant, without counting it. */
export function extendSpread(spread: Spread, seconds: number, nanoseconds: number): void {
  const { earliestSeconds, latestSeconds } = spread;
  const from = Math.min(seconds, earliestSeconds);
  const until = Math.max(seconds, latestSeconds);
  if (!fits(spread, from, until)) widenBuckets(spread, from, until);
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
  spread.buckets[bucketOf(spread, seconds) & (BUCKETS - 1)]++;
  spread.count++;
}

/**
 * Adds a ring like the spread's own, which starts at `first`. The range must reach its instants.
 */
export function addCounts(spread: Spread, counts: ArrayLike<number>, first: number): void {
  const { buckets } = spread;
  let total = 0;
  for (let index = 0; index < BUCKETS; index++) {
    buckets[index] += counts[first + index];
    total += counts[first + index];
  }
  spread.count += total;
}

export function mergeSpread(total: Spread, part: Spread): void {
  if (part.count === 0) return;
  extendSpread(total, part.earliestSeconds, part.earliestNanoseconds);
  extendSpread(total, part.latestSeconds, part.latestNanoseconds);
  addBuckets(total.buckets, total.bucketSeconds, part);
  total.count += part.count;
}

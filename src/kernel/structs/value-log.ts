// The fast loop notes each value that it takes, so that TypeScript can count them. A record has an
// entry for each column, in the plan's order. `logValue` writes them.

/** An entry is 64-bit seconds since 1970, and then 32-bit nanoseconds or a `LogMark`. */
export const LOG_NANOSECONDS_AT = 8;
export const LOG_ENTRY_BYTES = 16;

export enum LogMark {
  /** A date with no time, which was printed as an instant of another day. */
  MovedDay = -1,
  /** These two have no seconds. */
  Empty = -2,
  Missing = -3,
}

/**
 * The kinds of absent value that the loop may take, as bits. The first of each kind in a batch is
 * left to the row loop, which keeps it as the example.
 */
export enum MayTake {
  Empty = 1,
  Missing = 2,
}

/** What one column's entries in the log come to. Writer: `summarizeLog`. */
export enum LogSummary {
  /** The addresses of the entries with the earliest and the latest instant. 0 if there is none. */
  Earliest,
  Latest,
  MovedDays,
  Empty,
  Missing,
  Ints,
}

/** The size of the ring that `countInBuckets` fills. It is that of a `Spread`. */
export const LOG_BUCKETS = 128;

/** The most that `countInHours` fills. It is the number of hours that a column counts. */
export const LOG_HOURS = 32_768;

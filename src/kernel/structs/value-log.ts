// The fast loop notes each value that it takes, so that TypeScript can count them. A record has an
// entry for each column, in the plan's order. `logValue` writes them.

/** An entry is two 64-bit floats: seconds since 1970, and then nanoseconds or a `LogMark`. */
export const LOG_ENTRY_FLOATS = 2;
export const LOG_ENTRY_BYTES = 8 * LOG_ENTRY_FLOATS;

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

// Sums up one column of the fast loop's log. Its entries are `step` bytes apart.

import { LOG_BUCKETS_AT, LOG_SUMMARY_AT } from "../memory-map.js";
import { LOG_BUCKETS, LOG_NANOSECONDS_AT, LogMark, LogSummary } from "../structs/value-log.js";
import { setInt } from "./bytes.js";

function isBefore(first: i32, second: i32): bool {
  const difference = load<i64>(first) - load<i64>(second);
  if (difference !== 0) return difference < 0;
  return load<i32>(first, LOG_NANOSECONDS_AT) < load<i32>(second, LOG_NANOSECONDS_AT);
}

/** Puts a `LogSummary` at LOG_SUMMARY_AT. */
export function summarizeLog(first: i32, end: i32, step: i32): void {
  let earliest = 0;
  let latest = 0;
  let movedDays = 0;
  let empty = 0;
  let missing = 0;
  for (let entry = first; entry < end; entry += step) {
    const mark = load<i32>(entry, LOG_NANOSECONDS_AT);
    if (mark < 0) {
      movedDays += i32(mark === LogMark.MovedDay);
      empty += i32(mark === LogMark.Empty);
      missing += i32(mark === LogMark.Missing);
      if (mark !== LogMark.MovedDay) continue;
    }
    if (earliest === 0 || isBefore(entry, earliest)) earliest = entry;
    if (latest === 0 || isBefore(latest, entry)) latest = entry;
  }
  setInt(LOG_SUMMARY_AT, LogSummary.Earliest, earliest);
  setInt(LOG_SUMMARY_AT, LogSummary.Latest, latest);
  setInt(LOG_SUMMARY_AT, LogSummary.MovedDays, movedDays);
  setInt(LOG_SUMMARY_AT, LogSummary.Empty, empty);
  setInt(LOG_SUMMARY_AT, LogSummary.Missing, missing);
}

/** Counts the instants into the ring at LOG_BUCKETS_AT. A bucket is 2 to the `bits` seconds. */
export function countInBuckets(first: i32, end: i32, step: i32, bits: i32): void {
  memory.fill(LOG_BUCKETS_AT, 0, 4 * LOG_BUCKETS);
  for (let entry = first; entry < end; entry += step) {
    const count = LOG_BUCKETS_AT + 4 * (i32(load<i64>(entry) >> bits) & (LOG_BUCKETS - 1));
    const isInstant = load<i32>(entry, LOG_NANOSECONDS_AT) >= LogMark.MovedDay;
    store<i32>(count, load<i32>(count) + i32(isInstant));
  }
}

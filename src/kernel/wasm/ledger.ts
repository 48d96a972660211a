// Sums up one column of the fast loop's ledger. Its entries are `step` bytes apart.

import { LEDGER_BUCKETS_AT, LEDGER_HOURS_AT, LEDGER_SUMMARY_AT } from "../memory-map.js";
import {
  LEDGER_BUCKETS,
  LEDGER_NANOSECONDS_AT,
  LedgerMark,
  LedgerSummary,
} from "../structs/ledger.js";
import { setInt } from "./bytes.js";
import { BEYOND_ANY_SECONDS } from "./calendar.js";
import { countRepeat } from "./known-failures.js";

function markOf(entry: i32): i32 {
  return load<i32>(entry, LEDGER_NANOSECONDS_AT);
}

/** Compares with seconds that are in a register, and looks at the other entry only in a tie. */
function compare(entry: i32, other: i32, otherSeconds: i64): i64 {
  const difference = load<i64>(entry) - otherSeconds;
  return difference !== 0 ? difference : i64(markOf(entry) - markOf(other));
}

/** Puts a `LedgerSummary` at LEDGER_SUMMARY_AT, and adds the known failures to REPEATS_AT. */
export function summarizeLedger(first: i32, end: i32, step: i32): void {
  let earliest = 0;
  let latest = 0;
  let earliestSeconds: i64 = BEYOND_ANY_SECONDS;
  let latestSeconds: i64 = -BEYOND_ANY_SECONDS;
  let movedDays = 0;
  let empty = 0;
  let missing = 0;
  for (let entry = first; entry < end; entry += step) {
    const mark = markOf(entry);
    if (mark < 0) {
      movedDays += i32(mark === LedgerMark.MovedDay);
      empty += i32(mark === LedgerMark.Empty);
      missing += i32(mark === LedgerMark.Missing);
      if (mark <= LedgerMark.Failure) countRepeat(mark);
      if (mark !== LedgerMark.MovedDay) continue;
    }
    if (compare(entry, earliest, earliestSeconds) < 0) {
      earliest = entry;
      earliestSeconds = load<i64>(entry);
    }
    if (compare(entry, latest, latestSeconds) > 0) {
      latest = entry;
      latestSeconds = load<i64>(entry);
    }
  }
  setInt(LEDGER_SUMMARY_AT, LedgerSummary.Earliest, earliest);
  setInt(LEDGER_SUMMARY_AT, LedgerSummary.Latest, latest);
  setInt(LEDGER_SUMMARY_AT, LedgerSummary.MovedDays, movedDays);
  setInt(LEDGER_SUMMARY_AT, LedgerSummary.Empty, empty);
  setInt(LEDGER_SUMMARY_AT, LedgerSummary.Missing, missing);
}

/** Counts the instants into the ring at LEDGER_BUCKETS_AT. A bucket is 2 to the `bits` seconds. */
export function countInBuckets(first: i32, end: i32, step: i32, bits: i32): void {
  memory.fill(LEDGER_BUCKETS_AT, 0, 4 * LEDGER_BUCKETS);
  for (let entry = first; entry < end; entry += step) {
    const count = LEDGER_BUCKETS_AT + 4 * (i32(load<i64>(entry) >> bits) & (LEDGER_BUCKETS - 1));
    const isInstant = markOf(entry) >= LedgerMark.MovedDay;
    store<i32>(count, load<i32>(count) + i32(isInstant));
  }
}

/**
 * Counts the instants into the hours at LEDGER_HOURS_AT. There are `count` of those, and the first
 * starts at `from`. The instants outside them go to one more count, which nobody reads.
 */
export function countInHours(first: i32, end: i32, step: i32, from: f64, count: i32): void {
  memory.fill(LEDGER_HOURS_AT, 0, 4 * count);
  const fromSeconds = i64(from);
  const seconds = u32(count) * 3600;
  for (let entry = first; entry < end; entry += step) {
    const since = u64(load<i64>(entry) - fromSeconds);
    const isCounted = since < u64(seconds) && markOf(entry) >= LedgerMark.MovedDay;
    const hour = LEDGER_HOURS_AT + 4 * (select<u32>(u32(since), seconds, isCounted) / 3600);
    store<i32>(hour, load<i32>(hour) + 1);
  }
}

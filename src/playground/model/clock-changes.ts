// A zone's clock changes in a span of time, and the periods between them.

import { DAY_SECONDS } from "../../core/time/calendar.js";
import type { WallRange, Zone } from "../../core/zones/zone.js";

/** Instants, in seconds since 1970. */
export interface Span {
  readonly from: number;
  readonly until: number;
}

export interface ClockChange {
  readonly epochSeconds: number;
  readonly offsetBefore: number;
  readonly offsetAfter: number;
}

/** A span in which one offset holds. */
export interface Period extends Span {
  readonly offsetSeconds: number;
}

/** The instant at which the clocks change, for a gap or an overlap. */
export function instantOfChange({ from, offsetBefore, offsetAfter }: WallRange): number {
  return from - Math.min(offsetBefore, offsetAfter);
}

export function clockChangesIn({ from, until }: Span, zone: Zone): ClockChange[] {
  // The zone is asked by wall time, which is less than a day away from the instant.
  return zone
    .wallRangesBetween(from - DAY_SECONDS, until + DAY_SECONDS)
    .filter(({ kind }) => kind !== "once")
    .map((range) => {
      const { offsetBefore, offsetAfter } = range;
      return { epochSeconds: instantOfChange(range), offsetBefore, offsetAfter };
    })
    .filter(({ epochSeconds }) => epochSeconds > from && epochSeconds < until);
}

export function periodsIn(span: Span, changes: readonly ClockChange[], zone: Zone): Period[] {
  const starts = [span.from, ...changes.map(({ epochSeconds }) => epochSeconds)];
  return starts.map((from, index) => {
    return { from, until: starts[index + 1] ?? span.until, offsetSeconds: zone.offsetAt(from) };
  });
}

// The express lane knows a zone by a number, and asks for its offsets one period of twelve days at a time.

import type { Kernel } from "../kernel/kernel.js";
import {
  PERIOD_AFTER,
  PERIOD_BEFORE,
  PERIOD_BITS,
  PERIOD_FROM,
  PERIOD_INDEX,
  PERIOD_UNTIL,
  PERIOD_ZONE,
} from "../kernel/layout.js";
import type { Span } from "../zones/zone.js";

/** The spans between two times in which values have an offset, and there is nothing more to say. In order. */
export type Spans = (from: number, until: number) => Span[];

const PERIOD_SECONDS = 2 ** PERIOD_BITS;

/** Above the number of zone names, so that only junk can reach it. */
const MAX_ZONES = 4096;

/** The lanes of a thread share the kernel's periods, so no number is given out twice. */
let lastNumber = 0;

export class LaneZones {
  private readonly numbers = new Map<string, number>();
  private readonly spans = new Map<number, Spans>();

  /** Null once there are too many. */
  numberOf(key: string, spans: Spans): number | null {
    if (!this.numbers.has(key) && this.numbers.size < MAX_ZONES) {
      this.numbers.set(key, ++lastNumber);
      this.spans.set(lastNumber, spans);
    }
    return this.numbers.get(key) ?? null;
  }

  /** Of a period with more than two spans, the lane gets the first and the last. */
  describe({ words }: Kernel, period: number, zone: number, index: number): void {
    const start = index * PERIOD_SECONDS;
    const spans = this.spans.get(zone)?.(start, start + PERIOD_SECONDS) ?? [];
    const first = spans.find(({ from }) => from <= start);
    const last = spans.find(({ until }) => until >= start + PERIOD_SECONDS);
    const record = words.subarray(period / 4);
    record[PERIOD_ZONE] = zone;
    record[PERIOD_INDEX] = index;
    record[PERIOD_UNTIL] = Math.min((first?.until ?? start) - start, PERIOD_SECONDS);
    record[PERIOD_BEFORE] = first?.offsetSeconds ?? 0;
    record[PERIOD_FROM] = last === undefined ? PERIOD_SECONDS : Math.max(last.from - start, 0);
    record[PERIOD_AFTER] = last?.offsetSeconds ?? 0;
  }
}

import type { OffsetRange } from "../../core/zones/zone.js";
import type { Kernel } from "../kernel.js";
import { OffsetWindow, WINDOW_BITS } from "../structs/offset-window.js";
import { writeStruct } from "./struct.js";

const WINDOW_SECONDS = 2 ** WINDOW_BITS;

/** The ranges, in order, between two times in which values get an offset and no reason. */
export type FindOffsets = (from: number, until: number) => OffsetRange[];

/** Of a window with more than two ranges, the fast loop gets the first and the last. */
export function writeOffsetWindow(
  { bytes }: Kernel,
  window: number,
  zone: number,
  index: number,
  findOffsets: FindOffsets,
): void {
  const start = index * WINDOW_SECONDS;
  const end = start + WINDOW_SECONDS;
  const ranges = findOffsets(start, end);
  const first = ranges.at(0);
  const last = ranges.at(-1);
  const hasFirst = first !== undefined && first.from <= start;
  const hasLast = last !== undefined && last.until >= end;
  writeStruct(bytes, window, OffsetWindow, {
    Zone: zone,
    Index: index,
    FirstUntil: hasFirst ? Math.min(first.until, end) - start : 0,
    FirstOffset: hasFirst ? first.offsetSeconds : 0,
    LastFrom: hasLast ? Math.max(last.from, start) - start : WINDOW_SECONDS,
    LastOffset: hasLast ? last.offsetSeconds : 0,
  });
}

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
  const ranges = findOffsets(start, start + WINDOW_SECONDS);
  const first = ranges.find(({ from }) => from <= start);
  const last = ranges.find(({ until }) => until >= start + WINDOW_SECONDS);
  writeStruct(bytes, window, OffsetWindow, {
    Zone: zone,
    Index: index,
    FirstUntil: first === undefined ? 0 : Math.min(first.until - start, WINDOW_SECONDS),
    FirstOffset: first?.offsetSeconds ?? 0,
    LastFrom: last === undefined ? WINDOW_SECONDS : Math.max(last.from - start, 0),
    LastOffset: last?.offsetSeconds ?? 0,
  });
}

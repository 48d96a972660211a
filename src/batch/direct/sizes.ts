// How large direct batches are. It depends only on the plan and the input, so that a file is cut at
// the same places however many threads work on it.

import { KIB, MIB } from "../../core/base/sizes.js";
import { listsReasons, type Plan } from "../../core/plan/plan.js";
import { LF } from "../../node/bytes.js";

export interface BatchSizes {
  readonly inputBytes: number;
  readonly least: number;
  readonly most: number;
}

const LEAST_BYTES = 512 * KIB;

/** Each batch costs some time in JavaScript, so large ones are faster. */
const MOST_BYTES = 4 * MIB;

/** A batch's output and its reasons grow with its lines, and every thread holds those. */
const MOST_LINES = 65_536;
const MOST_LINES_WITH_REASONS = 16_384;

/** `firstRows` shows how long the lines are. `given` is the option `batchBytes`. */
export function batchSizesFor(
  plan: Plan,
  inputBytes: number,
  firstRows: Buffer,
  given: number | null,
): BatchSizes {
  if (given !== null) return { inputBytes, least: given, most: given };
  let lines = 1;
  for (let at = firstRows.indexOf(LF); at >= 0; at = firstRows.indexOf(LF, at + 1)) lines++;
  const mostLines = listsReasons(plan) ? MOST_LINES_WITH_REASONS : MOST_LINES;
  const most = Math.min(Math.floor((mostLines * firstRows.length) / lines), MOST_BYTES);
  return { inputBytes, least: Math.min(LEAST_BYTES, most), most };
}

/**
 * Batches are small near the start, where a short run would lose more by touching new memory. They
 * are small near the end, so that the threads finish together.
 */
export function batchBytesAt(position: number, { inputBytes, least, most }: BatchSizes): number {
  const fromNearerEnd = Math.min(position, inputBytes - position);
  return Math.min(Math.max(Math.floor(fromNearerEnd / 6), least), most);
}

/** The end of the input is left to the main thread's loop, since the file may have grown. */
export function hasBatchAt(position: number, sizes: BatchSizes): boolean {
  return position + batchBytesAt(position, sizes) < sizes.inputBytes;
}

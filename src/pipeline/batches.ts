// The main thread's loop: cut the input into batches, keep a window of them under way, and take the answers in order.

import { NO_BYTES } from "../base/bytes.js";
import type { Input } from "../io/input.js";
import { chooseCut } from "../records/cut.js";
import type { Dialect } from "../records/plan.js";
import type { Pool } from "./pool.js";
import type { Cut, Stitcher } from "./stitcher.js";

/** How long a live source has to fill a batch, once it has sent anything. */
const PATIENCE_MS = 20;

export async function runBatches(
  input: Input,
  dialect: Dialect,
  batchBytes: number,
  pool: Pool,
  stitcher: Stitcher,
): Promise<void> {
  const window: Promise<void>[] = [];
  let turn: Promise<void> = Promise.resolve();
  let leftover = NO_BYTES;
  for (let isLast = false; !isLast; ) {
    if (window.length >= pool.window) await window.shift();
    // A CR is held back until the byte after it is known, so a batch has room for at least two.
    const slot = pool.takeSlot(Math.max(batchBytes, 2));
    const kept = leftover.copy(slot.input);
    const length = kept + (await input.fill(slot.input.subarray(kept), PATIENCE_MS));
    isLast = input.endsWithin(0);
    const filled = slot.input.subarray(0, length);
    const end = isLast ? length : chooseCut(filled, dialect);
    leftover = Buffer.from(filled.subarray(end));

    const cut: Cut = { input: filled.subarray(0, end), room: slot.room, isLast, isSlow: length < slot.input.length };
    const attempt = stitcher.attemptEarly(cut);
    attempt?.catch(() => {}); // it is awaited in its turn
    turn = turn.then(async () => {
      await stitcher.accept(cut, await attempt);
      pool.returnSlot(slot);
    });
    // A failure must not wait for a quiet source to speak again.
    turn.catch((error) => input.abort(error));
    window.push(turn);
  }
  await turn;
}

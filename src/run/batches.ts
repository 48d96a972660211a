// The main thread's loop. It cuts the input into batches, keeps a few of them under way, and takes
// the results in order.

import type { Dialect } from "../core/plan/plan.js";
import { fileTypeOf } from "../filetypes/table.js";
import type { Input } from "../io/input.js";
import { NO_BYTES } from "../node/bytes.js";
import type { BatchJoiner, InputBatch } from "./batch-joiner.js";
import type { Pool } from "./pool.js";

/** How long a live source has to fill a batch, once it has sent anything. */
const PATIENCE_MS = 20;

export async function runBatches(
  input: Input,
  dialect: Dialect,
  batchBytes: number,
  pool: Pool,
  joiner: BatchJoiner,
): Promise<void> {
  const fileType = fileTypeOf(dialect);
  const underWay: Promise<void>[] = [];
  let latest: Promise<void> = Promise.resolve();
  let leftover = NO_BYTES;
  let isLast = false;
  while (!isLast) {
    if (underWay.length >= pool.maxBatches) await underWay.shift();
    // A CR is held back until the byte after it is known, so a batch must hold at least two.
    const buffers = pool.takeBuffers(Math.max(batchBytes, 2));
    const kept = leftover.copy(buffers.input);
    const length = kept + (await input.fill(buffers.input.subarray(kept), PATIENCE_MS));
    isLast = input.endsWithin(0);
    const filled = buffers.input.subarray(0, length);
    const cut = isLast ? length : fileType.chooseCut(filled, dialect);
    leftover = Buffer.from(filled.subarray(cut));

    const batch: InputBatch = {
      input: filled.subarray(0, cut),
      outputBuffer: buffers.output,
      isLast,
      isSlow: length < buffers.input.length,
    };
    const earlyResult = joiner.rewriteEarly(batch);
    // A failure is handled when it is this batch's turn.
    earlyResult?.catch(() => {});
    latest = latest.then(async () => {
      await joiner.accept(batch, await earlyResult);
      pool.returnBuffers(buffers);
    });
    // A failure must not wait for a quiet source to send more.
    latest.catch((error) => input.abort(error));
    underWay.push(latest);
  }
  await latest;
}

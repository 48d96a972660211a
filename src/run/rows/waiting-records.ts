import type { ValueAbove } from "../../batch/continuations.js";
import { MAX_OUTPUT_BYTES } from "../../batch/rewriter.js";
import type { Plan } from "../../core/plan/plan.js";
import { NO_BYTES } from "../../node/bytes.js";
import type { Pool } from "../pool/pool.js";
import type { BatchConsumer } from "./batch-joiner.js";

/**
 * A batch may start with records that continue one in the batch before, as the lines of a stack
 * trace do. It leaves those out. This ordered step knows the value above them, and has them
 * rewritten and emitted before the rest of their batch.
 */
export function withWaitingRecords(
  plan: Plan,
  pool: Pool,
  firstAbove: ValueAbove,
  emit: BatchConsumer,
): BatchConsumer {
  const planText = JSON.stringify(plan);
  let above = firstAbove;
  return async (batch) => {
    let input = batch.input.subarray(0, batch.result.waiting);
    let { firstLine } = batch;
    while (input.length > 0) {
      const result = await pool.runSoon({
        plan: planText,
        input,
        outputBuffer: NO_BYTES,
        isLast: true,
        outputLimit: MAX_OUTPUT_BYTES,
        passes: null,
        above,
      });
      await emit({ input: input.subarray(0, result.consumed), result, firstLine });
      input = input.subarray(result.consumed);
      firstLine += result.lines;
    }
    above = batch.result.lastValue ?? above;
    await emit(batch);
  };
}

import { MIB } from "../../core/base/sizes.js";
import type { Plan } from "../../core/plan/plan.js";
import { isAmbiguous } from "../../core/value/overlap-order.js";
import { type OverlapRow, OverlapTracker } from "../../core/value/overlap-tracker.js";
import { NO_BYTES } from "../../node/bytes.js";
import type { Pool } from "../pool/pool.js";
import type { BatchConsumer } from "./batch-joiner.js";

/** How much input may follow the first row of a repeated hour before it is decided as it stands. */
const LOOK_AHEAD_BYTES = 32 * MIB;

interface HeldBatch {
  input: Buffer;
  firstLine: number;
  ambiguous: OverlapRow[];
}

/**
 * The ordered step of `--overlap infer`. A batch with an ambiguous row is held, with all that
 * follow it, until later rows have decided its passes. It is then rewritten again, with those.
 * Other batches go straight through.
 */
export class OverlapInference {
  private readonly tracker = new OverlapTracker(LOOK_AHEAD_BYTES);
  private readonly held: HeldBatch[] = [];
  private readonly planText: string;
  private readonly pool: Pool;
  private readonly emit: BatchConsumer;
  private position = 0;

  constructor(plan: Plan, pool: Pool, emit: BatchConsumer) {
    this.planText = JSON.stringify(plan);
    this.pool = pool;
    this.emit = emit;
  }

  readonly add: BatchConsumer = async (batch) => {
    const { input, result, firstLine } = batch;
    for (const row of result.overlapRows) {
      row.position += this.position;
      this.tracker.add(row);
    }
    this.position += input.length;
    const ambiguous = result.overlapRows.filter(isAmbiguous);
    if (ambiguous.length === 0 && this.held.length === 0) await this.emit(batch);
    else this.held.push({ input: Buffer.from(input), firstLine, ambiguous });
    await this.release(this.position);
  };

  finish(): Promise<void> {
    return this.release(Infinity);
  }

  private async release(position: number): Promise<void> {
    this.tracker.advance(position);
    while (this.held[0]?.ambiguous.every((row) => row.pass !== undefined)) {
      const [{ input, firstLine, ambiguous }] = this.held.splice(0, 1);
      const result = await this.pool.run({
        plan: this.planText,
        input,
        outputBuffer: NO_BYTES,
        isLast: true,
        outputLimit: Infinity,
        passes: ambiguous.map((row) => row.pass ?? null),
      });
      await this.emit({ input, result, firstLine });
    }
  }
}

import { NormalizeError } from "../base/errors.js";
import { list, quote } from "../base/text.js";
import { recordTooLong } from "../plan/survey.js";
import { addedNames, type Plan } from "../records/plan.js";
import type { Rewritten } from "../records/rewriter.js";
import type { Pool } from "./pool.js";

export interface Cut {
  readonly input: Buffer;
  readonly room: Buffer;
  readonly isLast: boolean;
  /** The source had no more to give in time. */
  readonly isSlow: boolean;
}

/** Whole records and what became of them. Its bytes are good until the promise for it settles. */
export interface Piece {
  readonly input: Buffer;
  readonly result: Rewritten;
  readonly firstLine: number;
}

/**
 * Each batch is rewritten as if it began with a record. Taken in order, the answers show whether it did: when one ends
 * inside a record, the next answer is void, and the two parts are joined and rewritten again.
 */
export class Stitcher {
  private readonly plan: Plan;
  private readonly planText: string;
  private readonly pool: Pool;
  private readonly emit: (piece: Piece) => Promise<void>;
  private line: number;
  /** The start of a record whose end has not been seen, and what has come since. */
  private carried: Buffer[] = [];
  private carriedBytes = 0;
  private retryAtBytes = 0;

  constructor(plan: Plan, firstLine: number, pool: Pool, emit: (piece: Piece) => Promise<void>) {
    this.plan = plan;
    this.planText = JSON.stringify(plan);
    this.line = firstLine;
    this.pool = pool;
    this.emit = emit;
  }

  attempt({ input, room, isLast }: Cut): Promise<Rewritten> {
    const outputLimit = Math.max(room.length / 2, input.length);
    return this.pool.run({ plan: this.planText, input, room, isLast, outputLimit, passes: null });
  }

  /** Takes the batches in order, each with its first attempt. */
  async accept(cut: Cut, attempted: Rewritten): Promise<void> {
    let { input } = cut;
    let result = attempted;
    if (this.carriedBytes > 0) {
      this.carry(input);
      if (this.carriedBytes < this.retryAtBytes && !cut.isLast && !cut.isSlow) return;
      input = Buffer.concat(this.carried.splice(0));
      this.carriedBytes = 0;
      result = await this.attempt({ ...cut, input });
    }
    for (;;) {
      this.refuseFatal(result);
      await this.emit({ input: input.subarray(0, result.consumed), result, firstLine: this.line });
      this.line += result.lines;
      input = input.subarray(result.consumed);
      if (result.stop !== "output_full") break;
      result = await this.attempt({ ...cut, input });
    }
    this.carry(input);
    // Waiting until a long record has doubled keeps the total work linear.
    this.retryAtBytes = Math.min(2 * input.length, this.plan.maxRecordBytes + 1);
  }

  private carry(bytes: Buffer): void {
    if (bytes.length > 0) this.carried.push(Buffer.from(bytes));
    this.carriedBytes += bytes.length;
  }

  private refuseFatal({ stop, lines }: Rewritten): void {
    if (stop === "record_too_long") throw recordTooLong(this.line + lines, this.plan.maxRecordBytes);
    if (stop !== "key_taken") return;
    const keys = list(addedNames(this.plan.columns).map(quote), "or");
    throw new NormalizeError(
      "key_taken",
      `Line ${this.line + lines} already has the key ${keys}. Choose another stem with --as.`,
    );
  }
}

import { MIB } from "../base/bytes.js";
import { NormalizeError } from "../base/errors.js";
import { list, quote } from "../base/text.js";
import { recordTooLong } from "../plan/survey.js";
import { addedNames, type Plan } from "../records/plan.js";
import type { Rewritten } from "../records/rewriter.js";
import { Carry } from "./carry.js";
import type { Pool } from "./pool.js";

/** A batch that grows past this, as short rows under a wide header do, is handed on in parts. */
const MAX_OUTPUT_BYTES = 4 * MIB;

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
  private readonly carry = new Carry();
  private retryAtBytes = 0;

  constructor(plan: Plan, firstLine: number, pool: Pool, emit: (piece: Piece) => Promise<void>) {
    this.plan = plan;
    this.planText = JSON.stringify(plan);
    this.line = firstLine;
    this.pool = pool;
    this.emit = emit;
  }

  /** Starts on a batch ahead of its turn, unless we are deep in a long record, where the answer would be void. */
  attemptEarly(cut: Cut): Promise<Rewritten> | null {
    return this.carry.length > cut.input.length ? null : this.attempt(cut);
  }

  private attempt({ input, room, isLast }: Cut): Promise<Rewritten> {
    const outputLimit = Math.max(Math.min(room.length / 2, MAX_OUTPUT_BYTES), input.length);
    return this.pool.run({ plan: this.planText, input, room, isLast, outputLimit, passes: null });
  }

  /** Takes the batches in order, each with its early attempt. */
  async accept(cut: Cut, attempted: Rewritten | null): Promise<void> {
    const { carry } = this;
    const isJoined = carry.length > 0;
    if (isJoined) {
      carry.append(cut.input);
      if (carry.length < this.retryAtBytes && !cut.isLast && !cut.isSlow) return;
    }
    const room = isJoined ? carry.room : cut.room;
    let input = isJoined ? carry.bytes : cut.input;
    let result = isJoined || attempted === null ? await this.attempt({ ...cut, input, room }) : attempted;
    for (;;) {
      this.refuseFatal(result);
      await this.emit({ input: input.subarray(0, result.consumed), result, firstLine: this.line });
      this.line += result.lines;
      input = input.subarray(result.consumed);
      if (result.stop !== "output_full") break;
      result = await this.attempt({ ...cut, input, room });
    }
    if (isJoined) carry.keep(input.length);
    else carry.append(input);
    // Waiting until a long record has doubled keeps the total work linear.
    this.retryAtBytes = Math.min(2 * input.length, this.plan.maxRecordBytes + 1);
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

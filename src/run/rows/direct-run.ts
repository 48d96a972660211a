// The main thread's part in direct batches (src/batch/direct/). It hands out tasks and adds up
// their counts in order. A worker's bytes never pass through it. By default it also takes batches.

import { setImmediate } from "node:timers";
import { batchSizesFor, hasBatchAt } from "../../batch/direct/sizes.js";
import type { DirectAnswer, DirectTask, OutputName, WrittenPart } from "../../batch/direct/task.js";
import { type Checkpoint, type Claim, Turns } from "../../batch/direct/turns.js";
import { KIB } from "../../core/base/sizes.js";
import type { Plan } from "../../core/plan/plan.js";
import { toSystemProblem } from "../../io/failures.js";
import type { SharedOutput } from "../../io/sink.js";
import type { SharedInput } from "../../io/sources.js";
import { readUnchanged } from "../../node/file-access.js";
import type { Pool } from "../pool/pool.js";

/** Long enough that a task's message costs next to nothing, and short enough to show progress. */
const WORKER_TASK_MS = 40;

/**
 * After this long, the main thread lets its event loop run. Other files may be waiting for that.
 */
const MAIN_TASK_MS = 2;

/** It does that too if it has waited this long for its turn, since a worker may have died. */
const MAIN_PATIENCE_MS = 100;

/** So much of the first rows shows how long they are, and warms up each new worker. */
const FIRST_ROWS_BYTES = 32 * KIB;

export interface DirectSetup {
  readonly plan: Plan;
  readonly input: SharedInput;
  readonly outputs: Partial<Record<OutputName, SharedOutput>>;
  readonly start: Checkpoint;
  readonly batchBytes: number | null;
  readonly pool: Pool;
  readonly signal: AbortSignal | undefined;
  /** Gets the parts in order. */
  readonly onPart: (part: WrittenPart) => void;
}

class DirectRun {
  private readonly setup: DirectSetup;
  private readonly firstRows: Buffer;
  private readonly turns: Turns;
  private readonly task: DirectTask;
  /** The parts that have come before an earlier one, by their index. */
  private readonly outOfOrder = new Map<number, WrittenPart>();
  private nextIndex: number;
  /** Each keeps one task under way on the workers. */
  private readonly feeders: Promise<void>[] = [];
  private hasAskedWorkers = false;
  private failure: { error: unknown } | null = null;

  constructor(setup: DirectSetup, firstRows: Buffer) {
    const { plan, input, outputs, start, batchBytes } = setup;
    this.setup = setup;
    this.firstRows = firstRows;
    this.turns = Turns.startingAt(start);
    this.nextIndex = start.parts;
    this.task = {
      plan: JSON.stringify(plan),
      input: { fd: input.fd, version: input.version },
      outputs: Object.fromEntries(Object.entries(outputs).map(([name, { fd }]) => [name, fd])),
      turns: this.turns.memory,
      sizes: batchSizesFor(plan, Number(input.version.size), firstRows, batchBytes),
      durationMs: WORKER_TASK_MS,
      patienceMs: Infinity,
      waitingClaim: null,
    };
  }

  /** It settles only once no thread can touch the files any more. */
  async runToEnd(): Promise<Checkpoint> {
    const { input, pool, signal, start } = this.setup;
    const { turns } = this;
    signal?.throwIfAborted();
    const onAbort = (): void => this.fail(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    if (pool.mainThreadGoesDirect) await this.help().catch((error) => this.fail(error));
    else this.startFeeders();
    await Promise.all(this.feeders);
    signal?.removeEventListener("abort", onAbort);
    await pool.failedTasksEnded();
    if (this.failure !== null) throw this.failure.error;
    const { checkpoint } = turns;
    if (checkpoint.position > start.position) input.skipTo(checkpoint.position, turns.lastBytes);
    return checkpoint;
  }

  get hasBatchesLeft(): boolean {
    return !this.turns.isStopped && hasBatchAt(this.turns.unclaimed, this.task.sizes);
  }

  private async help(): Promise<void> {
    const { pool } = this.setup;
    const { turns } = this;
    const task = { ...this.task, durationMs: MAIN_TASK_MS, patienceMs: MAIN_PATIENCE_MS };
    let waitingClaim: Claim | null = null;
    while (this.hasBatchesLeft || (waitingClaim !== null && !turns.isStopped)) {
      if (pool.workers > 0 && !this.hasAskedWorkers) this.warmUpWorkers();
      const answer = pool.runDirectHere({ ...task, waitingClaim });
      waitingClaim = answer.waitingClaim;
      this.accept(answer);
      await new Promise((resolve) => setImmediate(resolve));
    }
  }

  /**
   * Each worker first rewrites some rows and drops the result, so that no thread waits for its turn
   * while that worker compiles. If the run ends before that, the workers never get its files.
   */
  private warmUpWorkers(): void {
    this.hasAskedWorkers = true;
    void this.setup.pool.warmUp(this.task.plan, this.firstRows).then(() => this.startFeeders());
  }

  private startFeeders(): void {
    const { pool } = this.setup;
    const feed = async (): Promise<void> => {
      while (this.hasBatchesLeft) this.accept(await pool.runDirectOnWorker(this.task));
    };
    while (this.feeders.length < pool.directTasks) {
      this.feeders.push(feed().catch((error) => this.fail(error)));
    }
  }

  private accept({ parts, failedWrite }: DirectAnswer): void {
    const { outOfOrder, setup } = this;
    if (failedWrite !== null) {
      const { to, message, facts } = failedWrite;
      const cause = Object.assign(new Error(message), facts);
      throw toSystemProblem("write", setup.outputs[to]?.path ?? null, cause);
    }
    for (const part of parts) outOfOrder.set(part.index, part);
    for (let part = outOfOrder.get(this.nextIndex); part; part = outOfOrder.get(this.nextIndex)) {
      outOfOrder.delete(this.nextIndex++);
      if (this.failure === null) setup.onPart(part);
    }
  }

  private fail(error: unknown): void {
    this.failure ??= { error };
    this.turns.stop();
  }
}

/** Goes as far as it can, and moves the input's source there. */
export async function runDirectBatches(setup: DirectSetup): Promise<Checkpoint> {
  // After the signal, the files may be closed, and their descriptors may be those of others.
  setup.signal?.throwIfAborted();
  const { input, start, batchBytes } = setup;
  const firstRows = Buffer.alloc(Math.min(batchBytes ?? Infinity, FIRST_ROWS_BYTES));
  // This also fails for a file that is shorter.
  if (!readUnchanged(input, firstRows, start.position)) return start;
  const run = new DirectRun(setup, firstRows);
  if (!run.hasBatchesLeft) return start;
  // No batch starts before the files are held, since a listener may stop the run in the first.
  const running = Promise.resolve().then(() => run.runToEnd());
  for (const file of [input, ...Object.values(setup.outputs)]) file.keepOpenFor(running);
  return running;
}

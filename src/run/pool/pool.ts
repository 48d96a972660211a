import type { BatchResult } from "../../batch/rewriter.js";
import { runTask, type Task, toBatchResult } from "../../batch/task.js";
import { KIB, MIB } from "../../core/base/sizes.js";
import type { ProblemError } from "../../core/problems/problem.js";
import { NO_BYTES } from "../../node/bytes.js";
import { Threads, threadFailure } from "./threads.js";

/** Less input than this is done inline before a worker could start. */
const INLINE_BYTES = 2 * MIB;

/** This takes less time than a message to a worker and its answer. */
const SMALL_TASK_BYTES = 32 * KIB;

/** Runs one call's batches: inline at first, and on threads once there is enough work for them. */
export class Pool {
  private readonly wanted: number | undefined;
  private threads: Threads | null = null;
  private expectedBytes = 0;
  private sentBytes = 0;
  private closed: Promise<void> | null = null;

  /** A number of workers that is given is used whatever the size of the input. */
  constructor(wanted: number | undefined) {
    this.wanted = wanted;
  }

  /** The number of threads that it uses. */
  get workers(): number {
    return this.threads?.count ?? 0;
  }

  get failure(): ProblemError | null {
    return this.threads?.failure ?? null;
  }

  /** How many batches to have under way: the workers', one being read and one being written. */
  get maxBatches(): number {
    return (this.threads?.batchesAtWork ?? 0) + 2;
  }

  /** Announces input, so that the workers can start while it is surveyed. */
  expect(bytes: number): void {
    this.expectedBytes += bytes;
    this.startIfDue();
  }

  async run(task: Task): Promise<BatchResult> {
    if (this.closed !== null) throw threadFailure("the run was stopped");
    this.sentBytes += task.input.length;
    this.startIfDue();
    if (this.failure !== null) throw this.failure;
    const { threads } = this;
    if (threads?.mainThreadHelps && !threads.isWarm && threads.isIdle) this.warmUp(threads, task);
    const answer = threads === null || threads.needHelp ? runTask(task) : await threads.send(task);
    return toBatchResult(answer, task);
  }

  /** For a task that later ones wait for. If it is small, it does not queue up behind them. */
  async runSoon(task: Task): Promise<BatchResult> {
    if (task.input.length > SMALL_TASK_BYTES) return this.run(task);
    return toBatchResult(runTask(task), task);
  }

  /** A task that has failed may still be running on a thread, until this resolves. */
  async failedTasksEnded(): Promise<void> {
    await this.threads?.ended;
  }

  /** Resolves once the threads have ended, unless another call still uses them. */
  close(): Promise<void> {
    this.closed ??= this.threads?.leave() ?? Promise.resolve();
    return this.closed;
  }

  /** Has the worker compile the plan on no rows. If that fails, the next batch reports it. */
  private warmUp(threads: Threads, task: Task): void {
    const noRows = { ...task, input: NO_BYTES, outputBuffer: NO_BYTES, passes: null };
    threads.send(noRows).catch(() => {});
  }

  private startIfDue(): void {
    if (this.threads !== null || this.wanted === 0 || this.closed !== null) return;
    const isSmall = Math.max(this.expectedBytes, this.sentBytes) < INLINE_BYTES;
    if (this.wanted !== undefined || !isSmall) this.threads = Threads.join(this.wanted);
  }
}

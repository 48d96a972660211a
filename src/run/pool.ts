import type { Piscina } from "piscina";
import type { BatchResult } from "../batch/rewriter.js";
import { runTask, type Task, type TaskAnswer, toBatchResult } from "../batch/task.js";
import { KIB, MIB } from "../core/base/sizes.js";
import { foreignMessage, ProblemError } from "../core/problems/problem.js";
import { NO_BYTES } from "../node/bytes.js";
import { builtFile, loadPackage } from "../node/packages.js";
import { defaultWorkers } from "./cores.js";

/** Shared memory for one batch and its output. It is used again, so no batch allocates any. */
export interface BatchBuffers {
  readonly input: Buffer;
  readonly output: Buffer;
}

/** Less input than this is done inline before a worker could start. */
const INLINE_BYTES = 2 * MIB;

/**
 * A batch's output buffer, as a multiple of its size. Pages that are never written cost nothing.
 */
const OUTPUT_SIZE_FACTOR = 8;

/** One to work on and one queued, so that a worker never waits for the main thread. */
const TASKS_PER_WORKER = 2;

/**
 * A main thread that does batches itself is busy for longer, so the worker needs a longer queue.
 */
const TASKS_WHEN_MAIN_THREAD_HELPS = 4;

/** Runs batches: inline at first, and on piscina workers once there is enough work for them. */
export class Pool {
  /** The number of workers that were started. */
  workers = 0;
  failure: ProblemError | null = null;
  private readonly wanted: number | undefined;
  private readonly freeBuffers: BatchBuffers[] = [];
  private readonly waiting = new Set<(error: unknown) => void>();
  private piscina: Piscina | null = null;
  /** Whether the main thread takes a batch itself when the workers are busy. */
  private mainThreadHelps = false;
  /** Whether a worker has answered. Until then, a batch sent to it would hold up all behind it. */
  private isWarm = false;
  private expectedBytes = 0;
  private sentBytes = 0;
  private closed: Promise<void> | null = null;

  /** A number of workers that is given is used whatever the size of the input. */
  constructor(wanted: number | undefined) {
    this.wanted = wanted;
  }

  /** How many batches to have under way: the workers', one being read and one being written. */
  get maxBatches(): number {
    // A main thread that helps has as many of its own as the worker, waiting for their turn.
    const atWork = this.mainThreadHelps
      ? 2 * TASKS_WHEN_MAIN_THREAD_HELPS
      : TASKS_PER_WORKER * this.workers;
    return atWork + 2;
  }

  /** Announces input, so that the workers can start while it is surveyed. */
  expect(bytes: number): void {
    this.expectedBytes += bytes;
    this.startIfDue();
  }

  takeBuffers(batchBytes: number): BatchBuffers {
    const buffers = this.freeBuffers.pop();
    if (buffers?.input.length === batchBytes) return buffers;
    const outputBytes = Math.max(OUTPUT_SIZE_FACTOR * batchBytes, 64 * KIB);
    const shared = Buffer.from(new SharedArrayBuffer(batchBytes + outputBytes));
    return { input: shared.subarray(0, batchBytes), output: shared.subarray(batchBytes) };
  }

  returnBuffers(buffers: BatchBuffers): void {
    this.freeBuffers.push(buffers);
  }

  async run(task: Task): Promise<BatchResult> {
    this.sentBytes += task.input.length;
    this.startIfDue();
    if (this.failure !== null) throw this.failure;
    const { piscina } = this;
    if (piscina === null) return toBatchResult(runTask(task), task);
    if (this.mainThreadHelps && !this.isWarm && this.waiting.size === 0) this.warmUp(piscina, task);
    const isBusy = !this.isWarm || this.waiting.size >= TASKS_WHEN_MAIN_THREAD_HELPS;
    const answer = this.mainThreadHelps && isBusy ? runTask(task) : await this.send(piscina, task);
    return toBatchResult(answer, task);
  }

  /** Resolves once every thread has ended. */
  close(): Promise<void> {
    this.fail(new Error("the run was stopped"));
    this.closed ??= this.piscina?.destroy() ?? Promise.resolve();
    return this.closed;
  }

  /** If a worker fails to load, piscina leaves its tasks waiting. So we keep a list of our own. */
  private send(piscina: Piscina, task: Task): Promise<TaskAnswer> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      const onAnswer = (answer: TaskAnswer): void => {
        this.waiting.delete(reject);
        this.isWarm = true;
        resolve(answer);
      };
      piscina.run(task).then(onAnswer, (error) => this.fail(error));
    });
  }

  /** Has the worker compile the plan on no rows. If that fails, the next batch reports it. */
  private warmUp(piscina: Piscina, task: Task): void {
    this.send(piscina, { ...task, input: NO_BYTES, outputBuffer: NO_BYTES, passes: null }).catch(
      () => {},
    );
  }

  private startIfDue(): void {
    if (this.piscina !== null || this.wanted === 0 || this.failure !== null) return;
    if (this.wanted === undefined && Math.max(this.expectedBytes, this.sentBytes) < INLINE_BYTES)
      return;
    this.workers = this.wanted ?? defaultWorkers();
    // To feed one worker leaves most of a core free. A second worker would be too slow to start.
    this.mainThreadHelps = this.wanted === undefined && this.workers === 1;
    try {
      const { Piscina } = loadPackage("piscina") as typeof import("piscina");
      this.piscina = new Piscina({
        filename: builtFile("worker.cjs"),
        // With a lower minimum, an idle thread would end and take its compiled code with it.
        minThreads: this.workers,
        maxThreads: this.workers,
        concurrentTasksPerWorker: this.mainThreadHelps
          ? TASKS_WHEN_MAIN_THREAD_HELPS
          : TASKS_PER_WORKER,
        recordTiming: false,
        // A thread that inherits this flag refuses to load any file.
        execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
        // Rows allocate little, so a small young generation is enough. It keeps the process small.
        resourceLimits: { maxYoungGenerationSizeMb: 4 },
      });
      this.piscina.on("error", (error) => this.fail(error));
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(cause: unknown): void {
    const detail = foreignMessage(cause);
    this.failure ??= new ProblemError({ kind: "thread_failed", detail }, { cause });
    for (const reject of this.waiting) reject(this.failure);
    this.waiting.clear();
  }
}

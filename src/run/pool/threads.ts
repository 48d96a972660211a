// Worker threads. The runs of a process share them, so many runs at once take no more than one.

import type { Piscina } from "piscina";
import type { DirectTask } from "../../batch/direct/task.js";
import type { TaskMessage } from "../../batch/task.js";
import { foreignMessage, ProblemError } from "../../core/problems/problem.js";
import { defaultWorkers, threadsThatFit } from "./cores.js";
import { startPiscina } from "./piscina.js";

/** One to work on and one queued, so that a worker never waits for the main thread. */
const TASKS_PER_WORKER = 2;

/**
 * A main thread that does batches itself is busy for longer, so the worker needs a longer queue.
 */
const TASKS_WHEN_MAIN_THREAD_HELPS = 4;

/** The threads that are in use, by the `workers` option of their runs. */
const inUse = new Map<number | undefined, Threads>();

export function threadFailure(cause: unknown): ProblemError {
  return new ProblemError({ kind: "thread_failed", detail: foreignMessage(cause) }, { cause });
}

export class Threads {
  readonly count: number;
  /** Whether the main thread's loop takes a batch itself when the workers are busy. */
  readonly mainThreadHelps: boolean;
  failure: ProblemError | null = null;
  /** Whether a worker has answered. Until then, a batch sent to it would hold up all behind it. */
  isWarm = false;
  /** After a failure, this resolves once no thread runs. */
  ended: Promise<void> = Promise.resolve();
  private readonly wanted: number | undefined;
  /** If a worker fails to load, piscina leaves its tasks waiting. So we keep a list of our own. */
  private readonly waiting = new Set<(error: unknown) => void>();
  private piscina: Piscina | null = null;
  private users = 0;

  private constructor(wanted: number | undefined, directBytes: number) {
    this.wanted = wanted;
    this.count = Math.min(wanted ?? defaultWorkers(directBytes), threadsThatFit());
    // To feed one worker leaves most of a core free. A second worker would be too slow to start.
    this.mainThreadHelps = wanted === undefined && this.count === 1;
  }

  /** Starts the threads, or joins the runs that have. The caller must `leave` them. */
  static join(wanted: number | undefined, directBytes: number): Threads {
    const threads = inUse.get(wanted) ?? new Threads(wanted, directBytes);
    inUse.set(wanted, threads);
    threads.users++;
    if (threads.users === 1 && threads.count > 0) threads.start();
    return threads;
  }

  /** How many batches keep them all at work. */
  get batchesAtWork(): number {
    // A main thread that helps has as many of its own as the worker, waiting for their turn.
    return this.mainThreadHelps ? 2 * TASKS_WHEN_MAIN_THREAD_HELPS : TASKS_PER_WORKER * this.count;
  }

  get directTasks(): number {
    return TASKS_PER_WORKER * this.count;
  }

  get isIdle(): boolean {
    return this.waiting.size === 0;
  }

  /** Whether a batch is better done on the main thread. */
  get needHelp(): boolean {
    if (this.count === 0) return true;
    const areBusy = !this.isWarm || this.waiting.size >= TASKS_WHEN_MAIN_THREAD_HELPS;
    return this.mainThreadHelps && areBusy;
  }

  send<Answer>(task: TaskMessage | DirectTask): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.failure !== null) throw this.failure;
      this.waiting.add(reject);
      const onAnswer = (answer: Answer): void => {
        this.waiting.delete(reject);
        this.isWarm = true;
        resolve(answer);
      };
      this.piscina?.run(task).then(onAnswer, (error) => this.fail(error));
    });
  }

  /** For the last run to leave, this resolves once every thread has ended. */
  async leave(): Promise<void> {
    this.users--;
    if (this.users > 0) return;
    this.fail(new Error("the run was stopped"));
    await this.ended;
  }

  private start(): void {
    try {
      this.piscina = startPiscina({
        // With a lower minimum, an idle thread would end and take its compiled code with it.
        minThreads: this.count,
        maxThreads: this.count,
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
      // piscina says nothing of a thread that ends before its first task, and starts no other.
      for (const thread of this.piscina.threads) {
        thread.once("exit", (code) => this.fail(new Error(`it exited with code ${code}`)));
      }
    } catch (error) {
      this.fail(error);
    }
  }

  /** Fails the runs that use these threads. Later runs get new ones. */
  private fail(cause: unknown): void {
    if (this.failure !== null) return;
    inUse.delete(this.wanted);
    this.failure = threadFailure(cause);
    // piscina may be in the middle of reporting this, so it is stopped a moment later.
    this.ended = Promise.resolve().then(() => this.piscina?.destroy());
    for (const reject of this.waiting) reject(this.failure);
    this.waiting.clear();
  }
}

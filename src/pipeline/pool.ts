import type { Piscina } from "piscina";
import { KIB, MIB, NO_BYTES } from "../base/bytes.js";
import { messageOf, NormalizeError } from "../base/errors.js";
import { builtFile, load } from "../base/packages.js";
import { printable } from "../base/text.js";
import type { Rewritten } from "../records/rewriter.js";
import { type Answer, openAnswer, runTask, type Task } from "../records/task.js";
import { defaultWorkers } from "./cores.js";

/** Shared memory for one batch and its answer. Slots are recycled, so no thread allocates for a batch. */
export interface Slot {
  readonly input: Buffer;
  readonly room: Buffer;
}

/** Less input than this is done inline before a worker could start. */
const INLINE_BYTES = 2 * MIB;

/** Room for a batch's output, as a multiple of its size. Pages that are never written cost nothing. */
const GROWTH = 8;

/** One to work on and one in hand, so that a worker never waits for the main thread. */
const TASKS_PER_WORKER = 2;

/** A main thread that does batches itself is away for longer. */
const TASKS_BESIDE_HELP = 4;

/** Runs batches: inline at first, and on piscina workers once there is enough work for them. */
export class Pool {
  /** The number of workers that were started. */
  workers = 0;
  failure: NormalizeError | null = null;
  private readonly wanted: number | undefined;
  private readonly freeSlots: Slot[] = [];
  private readonly waiting = new Set<(error: unknown) => void>();
  private piscina: Piscina | null = null;
  /** Whether the main thread takes a batch itself when the workers have their hands full. */
  private helps = false;
  /** Whether a worker has answered. Until then a batch would only wait for it, and hold up those behind. */
  private isWarm = false;
  private expectedBytes = 0;
  private sentBytes = 0;
  private closed: Promise<void> | null = null;

  /** A number of workers that is given is used whatever the size of the input. */
  constructor(wanted: number | undefined) {
    this.wanted = wanted;
  }

  /** How many batches to have under way: the workers', one being read, one being written, and any that we do. */
  get window(): number {
    return this.helps ? TASKS_BESIDE_HELP + 6 : TASKS_PER_WORKER * this.workers + 2;
  }

  /** Announces input, so that the workers can start while it is surveyed. */
  expect(bytes: number): void {
    this.expectedBytes += bytes;
    this.startIfDue();
  }

  takeSlot(batchBytes: number): Slot {
    const slot = this.freeSlots.pop();
    if (slot?.input.length === batchBytes) return slot;
    const shared = Buffer.from(new SharedArrayBuffer(batchBytes + Math.max(GROWTH * batchBytes, 64 * KIB)));
    return { input: shared.subarray(0, batchBytes), room: shared.subarray(batchBytes) };
  }

  returnSlot(slot: Slot): void {
    this.freeSlots.push(slot);
  }

  async run(task: Task): Promise<Rewritten> {
    this.sentBytes += task.input.length;
    this.startIfDue();
    if (this.failure !== null) throw this.failure;
    const { piscina } = this;
    if (piscina === null) return openAnswer(runTask(task), task);
    if (this.helps && !this.isWarm && this.waiting.size === 0) this.warmUp(piscina, task);
    const isBusy = !this.isWarm || this.waiting.size >= TASKS_BESIDE_HELP;
    return openAnswer(this.helps && isBusy ? runTask(task) : await this.send(piscina, task), task);
  }

  /** Resolves once every thread has ended. */
  close(): Promise<void> {
    this.fail(new Error("the run was stopped"));
    this.closed ??= this.piscina?.destroy() ?? Promise.resolve();
    return this.closed;
  }

  /** When a worker fails to load, piscina leaves its tasks waiting, so we keep our own list to fail. */
  private send(piscina: Piscina, task: Task): Promise<Answer> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      const onAnswer = (answer: Answer): void => {
        this.waiting.delete(reject);
        this.isWarm = true;
        resolve(answer);
      };
      piscina.run(task).then(onAnswer, (error) => this.fail(error));
    });
  }

  /** Has the worker compile the plan on no rows. If that fails, the next batch reports it. */
  private warmUp(piscina: Piscina, task: Task): void {
    this.send(piscina, { ...task, input: NO_BYTES, room: NO_BYTES, passes: null }).catch(() => {});
  }

  private startIfDue(): void {
    if (this.piscina !== null || this.wanted === 0 || this.failure !== null) return;
    if (this.wanted === undefined && Math.max(this.expectedBytes, this.sentBytes) < INLINE_BYTES) return;
    this.workers = this.wanted ?? defaultWorkers();
    // Feeding a single worker leaves most of a core free, and a second worker would take longer to warm up than it saves.
    this.helps = this.wanted === undefined && this.workers === 1;
    try {
      const { Piscina } = load("piscina") as typeof import("piscina");
      this.piscina = new Piscina({
        filename: builtFile("worker.cjs"),
        // Equal, or an idle thread would end and take its compiled code with it.
        minThreads: this.workers,
        maxThreads: this.workers,
        concurrentTasksPerWorker: this.helps ? TASKS_BESIDE_HELP : TASKS_PER_WORKER,
        recordTiming: false,
        // A thread that inherits this flag refuses to load any file.
        execArgv: process.execArgv.some((flag) => flag.startsWith("--input-type")) ? [] : undefined,
        // Rows allocate little, so a small young generation is enough, and keeps the process small.
        resourceLimits: { maxYoungGenerationSizeMb: 4 },
      });
      this.piscina.on("error", (error) => this.fail(error));
    } catch (error) {
      this.fail(error);
    }
  }

  private fail(cause: unknown): void {
    const why = printable(messageOf(cause).split("\n")[0]);
    this.failure ??= new NormalizeError(
      "worker_failed",
      `A worker thread failed: ${why}.\nRun again, or do without threads: --workers 0`,
      { cause },
    );
    for (const reject of this.waiting) reject(this.failure);
    this.waiting.clear();
  }
}

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Queue, QueueEvents } from "bullmq";
import { optionError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { realTarget } from "../io/paths.js";
import { checkOptions } from "../options/check.js";
import { type Settings, settle } from "../options/settle.js";
import type { FileOptions, Progress } from "../options/types.js";
import type { FileJob } from "../pipeline/file-list.js";
import { type Listener, normalizeMany } from "../pipeline/many-files.js";
import type { Report } from "../pipeline/report.js";
import { HOUR_SECONDS } from "../time/calendar.js";
import { type Connection, connect, QUEUE_NAME } from "./connection.js";
import { fromFailedReason, type JobResult, toJobData } from "./job.js";

export interface SubmitOptions extends Omit<FileOptions, "output" | "workers"> {
  redis: string;
  input: string | readonly string[];
  outDir: string;
  /** Called each time the files are left with no worker to take them. */
  onEvent?: (event: { type: "waiting"; address: string }) => void;
}

const WATCH_MS = 500;
/** How long Redis may be away before the run gives up. */
const OUTAGE_MS = 15_000;
/** How long an interrupted run tries to take its waiting jobs back. */
const WITHDRAW_MS = 2000;

const JOB_OPTIONS = {
  attempts: 3,
  backoff: { type: "exponential", delay: 500 },
  // Kept for a while, so that a run which missed an event can still find the result.
  removeOnComplete: { age: HOUR_SECONDS },
  removeOnFail: { age: HOUR_SECONDS },
};

/** One run's jobs on the queue. */
class Submission {
  readonly workers = new Set<string>();
  private readonly pending: Map<string, FileJob>;
  private readonly connection: Connection;
  private readonly listener: Listener;
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private readonly ended = new AbortController();

  constructor(jobs: readonly FileJob[], connection: Connection, listener: Listener) {
    const { bullmq, client } = connection;
    const run = randomUUID();
    this.pending = new Map(jobs.map((job, index) => [`${run}-${index}`, job]));
    this.connection = connection;
    this.listener = listener;
    // Errors of the connection are judged by `withinOutage`, which sees how long they last.
    this.queue = new bullmq.Queue(QUEUE_NAME, { connection: client }).on("error", () => {});
    this.events = new bullmq.QueueEvents(QUEUE_NAME, { connection: client }).on("error", () => {});
    this.events.on("completed", ({ jobId, returnvalue }) => this.onEnd(jobId, returnvalue as unknown as JobResult, ""));
    this.events.on("failed", ({ jobId, failedReason }) => this.onEnd(jobId, null, failedReason));
    this.events.on("progress", ({ jobId, data }) => {
      const job = this.pending.get(jobId);
      if (job !== undefined) listener.onProgress(job, data as Progress);
    });
  }

  async run(settings: Settings, onEvent: SubmitOptions["onEvent"]): Promise<void> {
    const { signal } = settings.options;
    await this.withinOutage(this.events.waitUntilReady(), signal);
    const jobs = Array.from(this.pending, ([jobId, job]) => ({
      name: "file",
      data: toJobData(job, settings),
      opts: { ...JOB_OPTIONS, jobId },
    }));
    for (let from = 0; from < jobs.length; from += 1000)
      await this.withinOutage(this.queue.addBulk(jobs.slice(from, from + 1000)), signal);
    for (let wasWaiting = false; this.pending.size > 0; ) {
      const isWaiting = await this.withinOutage(this.watch(), signal);
      if (isWaiting && !wasWaiting) onEvent?.({ type: "waiting", address: this.connection.address });
      wasWaiting = isWaiting;
      await sleep(WATCH_MS, null, { signal: this.ended.signal }).catch(() => {});
    }
  }

  /** Takes back the jobs that no worker has started. */
  async close(): Promise<void> {
    const withdraw = async (): Promise<void> => {
      await Promise.allSettled(Array.from(this.pending.keys(), (id) => this.queue.remove(id)));
      await Promise.allSettled([this.events.close(), this.queue.close()]);
    };
    await Promise.race([withdraw(), sleep(WITHDRAW_MS, null, { ref: false })]);
    void this.events.disconnect().catch(() => {});
  }

  private onEnd(id: string, result: JobResult | null, failedReason: string): void {
    const job = this.pending.get(id);
    if (job === undefined) return;
    this.pending.delete(id);
    if (result === null) this.listener.onFailed(job, fromFailedReason(failedReason));
    else {
      this.workers.add(result.worker);
      this.listener.onDone(job, result.counts);
    }
    if (this.pending.size === 0) this.ended.abort();
  }

  /** Looks up the oldest open jobs, in case their events were lost. Returns whether the run has no worker. */
  private async watch(): Promise<boolean> {
    for (const id of this.pending.keys()) {
      const state = await this.queue.getJobState(id);
      if (state !== "completed" && state !== "failed" && state !== "unknown") break;
      const job = await this.queue.getJob(id);
      if (state === "unknown" && job !== undefined) break;
      this.onEnd(
        id,
        state === "completed" ? (job?.returnvalue ?? null) : null,
        job?.failedReason ?? "queue_failed: Redis no longer has the job.",
      );
    }
    return this.pending.size > 0 && (await this.queue.getWorkersCount()) === 0;
  }

  /** While Redis is away, its commands wait without end. */
  private withinOutage<Value>(command: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
    signal?.throwIfAborted();
    const { failure } = this.connection;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => stop(failure("Lost", `no answer in ${OUTAGE_MS / 1000} seconds`)), OUTAGE_MS);
      const onAbort = (): void => stop(signal?.reason);
      const tidy = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", onAbort);
      };
      const stop = (error: unknown): void => {
        tidy();
        reject(error);
      };
      signal?.addEventListener("abort", onAbort);
      command.then(resolve, (error) => reject(failure("Trouble with", error))).finally(tidy);
    });
  }
}

/** Hands each file to the workers on a Redis queue, and waits for them. `workers` in the report counts those processes. */
export async function submitFiles(options: SubmitOptions): Promise<Report> {
  const startedAt = performance.now();
  const scopes = ["value", "record", "dialect", "file", "cluster"] as const;
  const settings = settle(
    checkOptions(options, {
      caller: "a run through --redis",
      scopes,
      also: ["batchBytes", "signal", "onProgress", "onEvent"],
    }),
  );
  const { outDir, redis } = settings.options;
  if (outDir === undefined) throw optionError("--redis needs --out-dir, on storage that the workers share.");
  const connection = await connect(redis);
  const execute = async (jobs: readonly FileJob[], listener: Listener): Promise<number> => {
    const inPlace = jobs.find((job) => realTarget(job.input) === realTarget(job.output));
    if (inPlace !== undefined) {
      throw optionError(
        `With --redis a file may be done twice, so ${printable(inPlace.input)} cannot be its own output. Choose another --out-dir.`,
      );
    }
    const submission = new Submission(jobs, connection, listener);
    try {
      await submission.run(settings, options.onEvent);
      return submission.workers.size;
    } finally {
      await submission.close();
    }
  };
  try {
    return await normalizeMany(settings, outDir, execute, startedAt);
  } finally {
    connection.client.disconnect();
  }
}

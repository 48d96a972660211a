import { setTimeout as sleep } from "node:timers/promises";
import type { Queue, QueueEvents } from "bullmq";
import type { Settings } from "../core/options/resolve.js";
import type { Progress } from "../core/options/types.js";
import type { RedisFault } from "../core/problems/files.js";
import { ProblemError } from "../core/problems/problem.js";
import { HOUR_SECONDS } from "../core/time/calendar.js";
import type { FileJob } from "../run/files/file-list.js";
import type { JobListener } from "../run/files/many-files.js";
import { type Connection, QUEUE_NAME } from "./connection.js";
import { fromFailedReason, type JobResult, toJobData } from "./job.js";

const WATCH_MS = 500;
/** How long Redis may be away before the run gives up. */
const OUTAGE_SECONDS = 15;
/** How long an interrupted run tries to take its waiting jobs back. */
const WITHDRAW_MS = 2000;
const JOBS_IN_ONE_COMMAND = 1000;

const JOB_OPTIONS = {
  attempts: 3,
  backoff: { type: "exponential", delay: 500 },
  // Kept for a while, so that a run which missed an event can still find the result.
  removeOnComplete: { age: HOUR_SECONDS },
  removeOnFail: { age: HOUR_SECONDS },
};

/** One run's jobs on the queue. */
export class Submission {
  /** The ids of the workers that have finished a job. */
  readonly workers = new Set<string>();
  /** By their ids on the queue. */
  private readonly pending: Map<string, FileJob>;
  private readonly connection: Connection;
  private readonly listener: JobListener;
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private readonly ended = new AbortController();

  constructor(jobs: readonly FileJob[], connection: Connection, listener: JobListener) {
    const { bullmq, client } = connection;
    const run = crypto.randomUUID();
    this.pending = new Map(jobs.map((job, index) => [`${run}-${index}`, job]));
    this.connection = connection;
    this.listener = listener;
    // Errors of the connection are left to `withTimeout`, which sees how long they last.
    this.queue = new bullmq.Queue(QUEUE_NAME, { connection: client }).on("error", () => {});
    this.events = new bullmq.QueueEvents(QUEUE_NAME, { connection: client }).on("error", () => {});
    this.events.on("completed", ({ jobId, returnvalue }) => {
      this.onDone(jobId, returnvalue as unknown as JobResult);
    });
    this.events.on("failed", ({ jobId, failedReason }) => {
      this.onFailed(jobId, fromFailedReason(failedReason));
    });
    this.events.on("progress", ({ jobId, data }) => {
      const job = this.pending.get(jobId);
      if (job !== undefined) listener.onProgress(job, data as Progress);
    });
  }

  /** `onWaiting` is called each time that the jobs are left with no worker. */
  async run(settings: Settings, onWaiting: () => void): Promise<void> {
    const { signal } = settings.options;
    await this.withTimeout(this.events.waitUntilReady(), signal);
    const jobs = Array.from(this.pending, ([jobId, job]) => ({
      name: "file",
      data: toJobData(job, settings),
      opts: { ...JOB_OPTIONS, jobId },
    }));
    while (jobs.length > 0) {
      await this.withTimeout(this.queue.addBulk(jobs.splice(0, JOBS_IN_ONE_COMMAND)), signal);
    }
    let wasWaiting = false;
    while (this.pending.size > 0) {
      const isWaiting = await this.withTimeout(this.watch(), signal);
      if (isWaiting && !wasWaiting) onWaiting();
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

  /** Undefined for another run's job, and for one whose end we have heard of already. */
  private takePending(id: string): FileJob | undefined {
    const job = this.pending.get(id);
    this.pending.delete(id);
    if (this.pending.size === 0) this.ended.abort();
    return job;
  }

  private onDone(id: string, result: JobResult): void {
    const job = this.takePending(id);
    if (job === undefined) return;
    this.workers.add(result.worker);
    this.listener.onDone(job, result);
  }

  private onFailed(id: string, error: Error): void {
    const job = this.takePending(id);
    if (job !== undefined) this.listener.onFailed(job, error);
  }

  /** Asks about a job, in case its event was lost. Returns whether it has ended. */
  private async checkJob(id: string): Promise<boolean> {
    const state = await this.queue.getJobState(id);
    if (state !== "completed" && state !== "failed" && state !== "unknown") return false;
    const job = await this.queue.getJob(id);
    if (job === undefined) this.onFailed(id, new ProblemError({ kind: "job_lost" }));
    else if (state === "completed") this.onDone(id, job.returnvalue);
    else if (state === "failed") this.onFailed(id, fromFailedReason(job.failedReason));
    return !this.pending.has(id);
  }

  /**
   * Checks the oldest jobs, up to one that has not ended. Returns whether the rest lack a worker.
   */
  private async watch(): Promise<boolean> {
    for (const id of this.pending.keys()) {
      if (!(await this.checkJob(id))) break;
    }
    return this.pending.size > 0 && (await this.queue.getWorkersCount()) === 0;
  }

  /** While Redis is away, its commands would wait without end. */
  private withTimeout<Value>(
    command: Promise<Value>,
    signal: AbortSignal | undefined,
  ): Promise<Value> {
    signal?.throwIfAborted();
    const { address, commandFailed } = this.connection;
    return new Promise((resolve, reject) => {
      const cleanUp = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", onAbort);
      };
      const onAbort = (): void => {
        cleanUp();
        reject(signal?.reason);
      };
      const timer = setTimeout(() => {
        cleanUp();
        const fault: RedisFault = { kind: "timeout", seconds: OUTAGE_SECONDS };
        reject(new ProblemError({ kind: "redis_failed", stage: "outage", address, fault }));
      }, OUTAGE_SECONDS * 1000);
      signal?.addEventListener("abort", onAbort);
      command.then(resolve, (error) => reject(commandFailed(error))).finally(cleanUp);
    });
  }
}

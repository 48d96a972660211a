import { statSync } from "node:fs";
import type { Job } from "bullmq";
import { currentHost } from "../batch/host.js";
import { firstRepeated } from "../core/base/collections.js";
import { describeError, describeProblem, throwPublicError } from "../core/messages/errors.js";
import type { ErrorCode } from "../core/messages/normalize-error.js";
import { checkOptions } from "../core/options/check.js";
import type { Progress } from "../core/options/types.js";
import { ProblemError } from "../core/problems/problem.js";
import { tryIo } from "../io/failures.js";
import { removeStalePartials } from "../io/partial-files.js";
import { isInside, realTarget } from "../io/paths.js";
import { outputsOf, runFileJob } from "../run/files/many-files.js";
import { defaultWorkers } from "../run/pool/cores.js";
import { Pool } from "../run/pool/pool.js";
import { connect, QUEUE_NAME } from "./connection.js";
import { type JobData, type JobResult, openJob, toFailedReason } from "./job.js";

export type WorkerEvent =
  | { type: "ready"; address: string }
  | { type: "started"; input: string }
  | { type: "done"; input: string; rows: number }
  | { type: "failed"; input: string; error: string }
  | { type: "trouble"; error: string };

export interface WorkerOptions {
  redis: string;
  /** Refuse every job with a path outside this folder. */
  root?: string;
  /** Worker threads. */
  workers?: number;
  onEvent?: (event: WorkerEvent) => void;
}

export interface ClusterWorker {
  /** Takes no more files, and resolves when those under way are done. */
  close(): Promise<void>;
}

/** Short, so that a dead worker is noticed soon. The main thread is never busy for this long. */
const LOCK_MS = 10_000;
const STALL_CHECK_MS = 2500;
const MAX_STALLS = 3;
const PROGRESS_MS = 500;

/** Only these may go better on another try, or on another machine. */
const RETRIED_CODES: readonly ErrorCode[] = ["io_error", "worker_failed"];

function checkPaths(job: JobData, root: string | undefined): void {
  const paths = [job.input, ...outputsOf(job)];
  const outside = paths.find((path) => root !== undefined && !isInside(root, realTarget(path)));
  if (outside !== undefined)
    throw new ProblemError({ kind: "job_path_outside_root", path: outside });
  if (firstRepeated(paths.map((path) => realTarget(path))) !== undefined) {
    throw new ProblemError({ kind: "job_paths_shared" });
  }
  const special = paths.find(
    (path) => statSync(path, { throwIfNoEntry: false })?.isFile() === false,
  );
  if (special !== undefined) throw new ProblemError({ kind: "job_path_not_file", path: special });
}

async function realRoot(path: string | undefined): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const stats = await tryIo("read", path, () => statSync(path, { throwIfNoEntry: false }));
  if (!stats?.isDirectory()) throw new ProblemError({ kind: "root_not_folder", path });
  return realTarget(path);
}

/** Tells the queue how far a job is, now and then. */
function progressReporter(queued: Job): (progress: Progress) => void {
  let reportedAt = performance.now();
  return (progress) => {
    if (performance.now() - reportedAt < PROGRESS_MS) return;
    reportedAt = performance.now();
    // The connection reports its own trouble.
    queued.updateProgress(progress).catch(() => {});
  };
}

async function start(options: WorkerOptions): Promise<ClusterWorker> {
  const checked = checkOptions(options, "startWorker", currentHost());
  const { onEvent = () => {} } = options;
  const root = await realRoot(checked.root);
  const { bullmq, client, address, commandFailed } = await connect(checked.redis);
  const id = crypto.randomUUID();
  let pool = new Pool(checked.workers);

  const runJob = async (queued: Job): Promise<JobResult> => {
    const { job, settings } = openJob(queued.data);
    checkPaths(job, root);
    if (queued.attemptsStarted > 1) removeStalePartials(outputsOf(job));
    if (pool.failure !== null) {
      void pool.close();
      pool = new Pool(checked.workers);
    }
    const context = { settings, pool, signal: undefined, onProgress: progressReporter(queued) };
    return { ...(await runFileJob(job, context)), worker: id };
  };

  const takeJob = async (queued: Job): Promise<JobResult> => {
    const input = String(queued.data?.input);
    try {
      onEvent({ type: "started", input });
      const result = await runJob(queued);
      onEvent({ type: "done", input, rows: result.counts.rows });
      return result;
    } catch (error) {
      const { code, message } = describeError(error);
      onEvent({ type: "failed", input, error: message });
      const reason = toFailedReason(error);
      throw RETRIED_CODES.includes(code)
        ? new Error(reason)
        : new bullmq.UnrecoverableError(reason);
    }
  };

  const worker = new bullmq.Worker(QUEUE_NAME, takeJob, {
    connection: client,
    concurrency: Math.max(checked.workers ?? defaultWorkers(), 1),
    lockDuration: LOCK_MS,
    stalledInterval: STALL_CHECK_MS,
    maxStalledCount: MAX_STALLS,
  });
  worker.on("error", (error) => {
    onEvent({ type: "trouble", error: describeProblem(commandFailed(error).problem) });
  });
  await worker.waitUntilReady();
  onEvent({ type: "ready", address });
  return {
    async close() {
      await worker.close();
      await pool.close();
      client.disconnect();
    },
  };
}

/** Starts taking files from the queue. It resolves once the worker is connected. */
export function startWorker(options: WorkerOptions): Promise<ClusterWorker> {
  return start(options).catch(throwPublicError);
}

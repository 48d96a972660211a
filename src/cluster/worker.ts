import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import type { Job } from "bullmq";
import { messageOf, NormalizeError, optionError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { attempt } from "../io/failures.js";
import { removeStalePartials } from "../io/output-file.js";
import { isInside, realTarget } from "../io/paths.js";
import { checkOptions } from "../options/check.js";
import type { Progress } from "../options/types.js";
import { defaultWorkers } from "../pipeline/cores.js";
import { outputsOf, runFileJob } from "../pipeline/many-files.js";
import { Pool } from "../pipeline/pool.js";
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

/** The main thread is never busy for long, so a short lock is renewed in time, and a dead worker is noticed soon. */
const LOCK_MS = 10_000;
const STALL_CHECK_MS = 2500;
const MAX_STALLS = 3;
const PROGRESS_MS = 500;

/** Only these may go better on another try, or on another machine. */
const PASSING: readonly string[] = ["io_error", "worker_failed"];

function checkPaths(job: JobData, root: string | undefined): void {
  const paths = [job.input, ...outputsOf(job)];
  const targets = paths.map((path) => realTarget(path));
  const outside = paths.find((_, index) => root !== undefined && !isInside(root, targets[index]));
  if (outside !== undefined) throw optionError(`${printable(outside)} is outside the worker's --root.`);
  if (new Set(targets).size < targets.length)
    throw optionError("A job must be safe to run twice, so its paths must all differ.");
  const special = paths.find((path) => statSync(path, { throwIfNoEntry: false })?.isFile() === false);
  if (special !== undefined) throw optionError(`${printable(special)} is not a regular file.`);
}

async function rootOf(path: string | undefined): Promise<string | undefined> {
  if (path === undefined) return undefined;
  const stats = await attempt("read", path, () => statSync(path, { throwIfNoEntry: false }));
  if (!stats?.isDirectory()) throw optionError(`--root ${printable(path)} is not a folder.`);
  return realTarget(path);
}

/** Starts taking files from the queue. It resolves once the worker is connected. */
export async function startWorker(options: WorkerOptions): Promise<ClusterWorker> {
  const checked = checkOptions(options, {
    caller: "a worker",
    scopes: ["cluster", "worker"],
    also: ["workers", "onEvent"],
  });
  const { onEvent = () => {} } = options;
  const root = await rootOf(checked.root);
  const { bullmq, client, address, failure } = await connect(checked.redis);
  const id = randomUUID();
  let pool = new Pool(checked.workers);

  const work = async (queued: Job): Promise<JobResult> => {
    const { job, settings } = openJob(queued.data);
    checkPaths(job, root);
    if (queued.attemptsStarted > 1) removeStalePartials(outputsOf(job));
    if (pool.failure !== null) {
      void pool.close();
      pool = new Pool(checked.workers);
    }
    let reportedAt = performance.now();
    const onProgress = (progress: Progress): void => {
      if (performance.now() - reportedAt < PROGRESS_MS) return;
      reportedAt = performance.now();
      queued.updateProgress(progress).catch(() => {}); // the connection reports its own trouble
    };
    return { counts: await runFileJob(job, { settings, pool, signal: undefined, onProgress }), worker: id };
  };

  const take = async (queued: Job): Promise<JobResult> => {
    const input = String(queued.data?.input);
    try {
      onEvent({ type: "started", input });
      const result = await work(queued);
      onEvent({ type: "done", input, rows: result.counts.rows });
      return result;
    } catch (error) {
      onEvent({ type: "failed", input, error: messageOf(error) });
      const mayPass = !(error instanceof NormalizeError) || PASSING.includes(error.code);
      throw new (mayPass ? Error : bullmq.UnrecoverableError)(toFailedReason(error));
    }
  };

  const worker = new bullmq.Worker(QUEUE_NAME, take, {
    connection: client,
    concurrency: Math.max(checked.workers ?? defaultWorkers(), 1),
    lockDuration: LOCK_MS,
    stalledInterval: STALL_CHECK_MS,
    maxStalledCount: MAX_STALLS,
  });
  worker.on("error", (error) => onEvent({ type: "trouble", error: failure("Trouble with", error).message }));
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

// A run over many files, whoever does the work: this process, or workers on other machines.

import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf, NormalizeError } from "../base/errors.js";
import { count, printable } from "../base/text.js";
import { attempt } from "../io/failures.js";
import { removeStalePartials } from "../io/output-file.js";
import type { Settings } from "../options/settle.js";
import type { Progress } from "../options/types.js";
import { REASONS } from "../value/reasons.js";
import { emptyTally } from "../value/tally.js";
import { defaultWorkers } from "./cores.js";
import { type FileJob, listFiles } from "./file-list.js";
import { normalizePaths, publishing, writeReport } from "./file-run.js";
import { Pool } from "./pool.js";
import { type Counts, type FileReport, type Report, toCounts, toReport } from "./report.js";
import type { Run } from "./run.js";

/** How a run hears of its files. */
export interface Listener {
  onProgress(job: FileJob, progress: Pick<Progress, "rows" | "bytes">): void;
  onDone(job: FileJob, counts: Counts): void;
  onFailed(job: FileJob, error: unknown): void;
}

/** Does the jobs, and returns the number of workers that did. */
export type Executor = (jobs: readonly FileJob[], listener: Listener) => Promise<number>;

export function outputsOf({ output, rejects }: Omit<FileJob, "bytes">): string[] {
  return rejects === undefined ? [output] : [output, rejects];
}

export function runFileJob(
  job: Omit<FileJob, "bytes">,
  run: Omit<Run, "origin" | "output" | "rejects">,
): Promise<Counts> {
  return publishing(run.signal, (open) =>
    normalizePaths(
      job,
      async (path = "", mustSync) => {
        await attempt("write", path, () => mkdirSync(dirname(path), { recursive: true }));
        return open(path, mustSync);
      },
      run,
    ),
  );
}

/** Several files at once on one pool, so that cores are not idle while one file waits for gzip. */
export function localExecutor(settings: Settings): Executor {
  const { workers, signal } = settings.options;
  return async (jobs, listener) => {
    const pool = new Pool(workers);
    const queue = jobs.values();
    const takeJobs = async (): Promise<void> => {
      for (const job of queue) {
        const onProgress = (progress: Progress): void => listener.onProgress(job, progress);
        await runFileJob(job, { settings, pool, signal, onProgress }).then(
          (counts) => listener.onDone(job, counts),
          (error) => listener.onFailed(job, error),
        );
        if (signal?.aborted || pool.failure !== null) return;
      }
    };
    try {
      pool.expect(jobs.reduce((total, job) => total + job.bytes, 0));
      await Promise.all(Array.from({ length: Math.min((workers ?? defaultWorkers()) + 2, 8) }, takeJobs));
      signal?.throwIfAborted();
      if (pool.failure !== null) throw pool.failure;
      return pool.workers;
    } finally {
      await pool.close();
    }
  };
}

/** Notes that differ only in their numbers stand once, under the first file that has them. */
function gather(files: readonly (FileReport & Counts)[], key: "warnings" | "hints"): string[] {
  const kinds = new Map<string, { text: string; others: number }>();
  for (const file of files) {
    for (const text of file[key]) {
      const kind = text.replace(/"[^"]*" \(line \d+\)|[\d,]+ |\d+|s\b|was|were/g, "");
      const known = kinds.get(kind);
      if (known === undefined) kinds.set(kind, { text: `${printable(file.input)}: ${text}`, others: 0 });
      else known.others++;
    }
  }
  return Array.from(kinds.values(), ({ text, others }) =>
    others === 0 ? text : `${text} Likewise in ${count(others, "other file")}.`,
  );
}

function total(files: readonly FileReport[], settings: Settings): Counts {
  const counts = toCounts(emptyTally(), settings, null);
  const done = files.filter((file) => file.status === "done");
  for (const key of ["rows", "valid", "invalid", "bytes"] as const)
    counts[key] = done.reduce((sum, file) => sum + file[key], 0);
  for (const reason of REASONS) {
    const first = done.find((file) => file.examples[reason] !== undefined);
    const example = first?.examples[reason];
    if (example === undefined) continue;
    counts.reasons[reason] = done.reduce((sum, file) => sum + (file.reasons[reason] ?? 0), 0);
    counts.examples[reason] = { ...example, file: first?.input };
  }
  const columns = done.flatMap((file) => file.settings.columns).map((column) => ({ ...column, evidence: null }));
  counts.settings.columns = [...new Map(columns.map((column) => [JSON.stringify(column), column])).values()];
  const useless = done
    .filter((file) => file.rows > 0 && file.valid === 0)
    .map((file) => ({ ...file, warnings: ["No row is valid."] }));
  return { ...counts, warnings: gather([...done, ...useless], "warnings"), hints: gather(done, "hints") };
}

export async function normalizeMany(
  settings: Settings,
  outDir: string,
  execute: Executor,
  startedAt: number,
): Promise<Report> {
  const { options } = settings;
  const all = listFiles(options, outDir);
  const jobs = all.filter((job) => !(options.skipExisting && existsSync(job.output) && statSync(job.output).isFile()));
  const files = new Map(
    all.map((job): [FileJob, FileReport] => [job, { input: job.input, output: job.output, status: "skipped" }]),
  );
  const progress: Progress = { rows: 0, bytes: 0, totalBytes: jobs.reduce((sum, job) => sum + job.bytes, 0) };
  const latest = new Map<FileJob, Pick<Progress, "rows" | "bytes">>();
  const listener: Listener = {
    onProgress(job, { rows, bytes }) {
      progress.rows += rows - (latest.get(job)?.rows ?? 0);
      progress.bytes += bytes - (latest.get(job)?.bytes ?? 0);
      latest.set(job, { rows, bytes });
      options.onProgress?.({ ...progress });
    },
    onDone(job, counts) {
      files.set(job, { input: job.input, output: job.output, status: "done", ...counts });
      listener.onProgress(job, { rows: counts.rows, bytes: job.bytes });
    },
    onFailed(job, error) {
      const code = error instanceof NormalizeError ? error.code : "worker_failed";
      files.set(job, { input: job.input, output: job.output, status: "failed", error: messageOf(error), code });
      listener.onProgress(job, { rows: 0, bytes: job.bytes });
    },
  };
  return publishing(options.signal, async (open) => {
    await attempt("write", outDir, () => {
      mkdirSync(outDir, { recursive: true });
      removeStalePartials(all.flatMap(outputsOf));
    });
    const reportFile = options.report === undefined ? null : await open(options.report);
    const workers = await execute(jobs, listener);
    const rows = [...files.values()];
    return writeReport({ ...toReport(total(rows, settings), settings, workers, startedAt), files: rows }, reportFile);
  });
}

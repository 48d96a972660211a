// What travels through the queue. Jobs outlive processes, so a change to their meaning needs a new version.

import { isAbsolute, resolve } from "node:path";
import { type ErrorCode, messageOf, NormalizeError, optionError } from "../base/errors.js";
import { isRecord } from "../detect/sample.js";
import { checkOptions } from "../options/check.js";
import { type Settings, settle } from "../options/settle.js";
import { OPTIONS } from "../options/table.js";
import type { FileJob } from "../pipeline/file-list.js";
import type { Counts } from "../pipeline/report.js";
import { tzdbVersion } from "../zones/names.js";

const JOB_VERSION = 1;

/** A job has no other options: paths are checked on their own, and threads are the worker's affair. */
const SCOPES = ["value", "record", "dialect"] as const;

export interface JobData {
  version: number;
  input: string;
  output: string;
  rejects?: string;
  options: Record<string, unknown>;
  /** The version of the zone data that `options.tzdb` names. */
  tzdbVersion: string;
}

export interface JobResult {
  counts: Counts;
  /** Tells worker processes apart. */
  worker: string;
}

export function toJobData({ input, output, rejects }: FileJob, { options, value }: Settings): JobData {
  const names = OPTIONS.filter(
    ({ scope, name }) => (SCOPES as readonly string[]).includes(scope) || name === "batchBytes",
  ).map(({ name }) => name);
  const settled = Object.entries({ ...options, tzdb: value.tzdb }).filter(([name]) => names.includes(name));
  return {
    version: JOB_VERSION,
    input: resolve(input),
    output: resolve(output),
    rejects: rejects && resolve(rejects),
    options: Object.fromEntries(settled),
    tzdbVersion: tzdbVersion(value.tzdb),
  };
}

/** Checks a job as if a user had typed it, since anyone who can write to the queue may have. */
export function openJob(data: unknown): { job: JobData; settings: Settings } {
  if (!isRecord(data) || data.version !== JOB_VERSION) {
    throw optionError(`The worker knows job version ${JOB_VERSION} only. Run the same release on every machine.`);
  }
  const paths = [data.input, data.output, ...(data.rejects === undefined ? [] : [data.rejects])];
  if (!paths.every((path) => typeof path === "string" && isAbsolute(path)))
    throw optionError("The job's paths are not absolute.");
  const settings = settle(checkOptions(data.options, { caller: "a job", scopes: SCOPES, also: ["batchBytes"] }));
  const own = tzdbVersion(settings.value.tzdb);
  if (data.tzdbVersion !== own) {
    const problem = `The worker has zone data ${own}, and the run uses ${JSON.stringify(data.tzdbVersion)}.`;
    throw optionError(`${problem} Install the same versions on every machine.`);
  }
  return { job: data as unknown as JobData, settings };
}

/** BullMQ keeps only a failure's message, so the code rides in front of it. */
export function toFailedReason(error: unknown): string {
  return `${error instanceof NormalizeError ? error.code : "worker_failed"}: ${messageOf(error)}`;
}

export function fromFailedReason(reason: string): NormalizeError {
  const [, code = "worker_failed", message = reason] = /^([a-z]+_[a-z]+): (.*)$/s.exec(reason) ?? [];
  return new NormalizeError(code as ErrorCode, message);
}

// What travels through the queue. Jobs outlive processes, so a new meaning needs a new version.

import { isAbsolute, resolve } from "node:path";
import { currentHost } from "../batch/host.js";
import { isObject } from "../core/base/collections.js";
import { describeError } from "../core/messages/errors.js";
import { type ErrorCode, NormalizeError } from "../core/messages/normalize-error.js";
import { takesOption } from "../core/options/entry-points.js";
import { resolveOptions, type Settings } from "../core/options/resolve.js";
import { ProblemError } from "../core/problems/problem.js";
import type { JobPaths } from "../run/files/file-list.js";
import type { Outcome } from "../run/report.js";

const JOB_VERSION = 1;

export interface JobData extends JobPaths {
  version: number;
  options: Record<string, unknown>;
  /** The version of the zone data that `options.tzdb` names. */
  tzdbVersion: string;
}

export interface JobResult extends Outcome {
  /** Tells worker processes apart. */
  worker: string;
}

export function toJobData({ input, output, rejects }: JobPaths, settings: Settings): JobData {
  const { tzdb } = settings.value;
  const options = Object.entries({ ...settings.options, tzdb });
  return {
    version: JOB_VERSION,
    input: resolve(input),
    output: resolve(output),
    rejects: rejects && resolve(rejects),
    options: Object.fromEntries(options.filter(([name]) => takesOption("job", name))),
    tzdbVersion: settings.host.zones.version(tzdb),
  };
}

/** Checks a job as if a user had typed it, since anyone who can write to the queue may have. */
export function openJob(data: unknown): { job: JobData; settings: Settings } {
  if (!isObject(data) || data.version !== JOB_VERSION) {
    throw new ProblemError({ kind: "unknown_job_version", known: JOB_VERSION });
  }
  const paths = [data.input, data.output, ...(data.rejects === undefined ? [] : [data.rejects])];
  if (!paths.every((path) => typeof path === "string" && isAbsolute(path))) {
    throw new ProblemError({ kind: "job_paths_relative" });
  }
  const settings = resolveOptions(data.options, "job", currentHost());
  const ownVersion = settings.host.zones.version(settings.value.tzdb);
  if (data.tzdbVersion !== ownVersion) {
    throw new ProblemError({ kind: "other_zone_data", ownVersion, jobVersion: data.tzdbVersion });
  }
  return { job: data as unknown as JobData, settings };
}

/**
 * BullMQ keeps only one text about a failure. Ours is the error's code, a colon, and its message.
 */
export function toFailedReason(error: unknown): string {
  const { code, message } = describeError(error);
  return `${code}: ${message}`;
}

/** A reason with no code is BullMQ's own, as for a job that stalled too often. */
export function fromFailedReason(reason: string): NormalizeError {
  const [, code = "worker_failed", message = reason] =
    /^([a-z]+_[a-z]+): (.*)$/s.exec(reason) ?? [];
  return new NormalizeError(code as ErrorCode, message);
}

// A run between files. It opens them, and at the end it publishes all the outputs, or none.

import { openDestination } from "../../io/output-file.js";
import type { Destination } from "../../io/sink.js";
import { openSource } from "../../io/sources.js";
import type { Outcome } from "../report.js";
import type { Report } from "../report-types.js";
import { normalizeInput, type RunContext } from "../run.js";
import { isInPlace, type JobPaths } from "./file-list.js";

/** A path that is left out is standard input or standard output. */
export type RunPaths = Partial<JobPaths>;

/** Opens an output that will be published with the others. */
export type OpenOutput = (path: string | undefined, mustSync?: boolean) => Promise<Destination>;

/**
 * Runs `work`, and then publishes what it opened, last first. If anything fails, nothing is left.
 */
export async function withOutputs<Value>(
  signal: AbortSignal | undefined,
  work: (open: OpenOutput) => Promise<Value>,
): Promise<Value> {
  const opened: Destination[] = [];
  try {
    const value = await work(async (path, mustSync) => {
      opened.unshift(await openDestination(path, mustSync));
      return opened[0];
    });
    for (const destination of opened) await destination.finish();
    signal?.throwIfAborted();
    for (const destination of opened) await destination.publish();
    return value;
  } finally {
    for (const destination of opened) destination.discard();
  }
}

/** The output is opened first, and so published last. Once it is there, so are the rejects. */
export async function normalizePaths(
  paths: RunPaths,
  open: OpenOutput,
  context: RunContext,
  beforeRun?: (inputBytes: number) => Promise<void>,
): Promise<Outcome> {
  const source = await openSource(paths.input);
  try {
    const replacesInput =
      paths.input !== undefined &&
      paths.output !== undefined &&
      isInPlace({ input: paths.input, output: paths.output });
    const output = await open(paths.output, replacesInput);
    const rejects = paths.rejects === undefined ? null : await open(paths.rejects, replacesInput);
    await beforeRun?.(source.size ?? 0);
    return await normalizeInput({ ...context, source, output, rejects });
  } finally {
    source.close();
  }
}

export async function writeReport(
  report: Report,
  destination: Destination | null,
): Promise<Report> {
  await destination?.write(Buffer.from(`${JSON.stringify(report, null, 2)}\n`));
  return report;
}

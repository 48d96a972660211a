// A run between files. It opens them, and at the end it publishes all the outputs, or none.

import { type Care, isStandardOutput, openDestination } from "../../io/output-file.js";
import { isSameFile, statsOf } from "../../io/paths.js";
import type { Destination } from "../../io/sink.js";
import { openSource, type RawSource } from "../../io/sources.js";
import type { Outcome } from "../report.js";
import type { Report } from "../report-types.js";
import { normalizeInput, type RunContext } from "../run.js";
import { isInPlace, type JobPaths } from "./file-list.js";

/** A path that is left out is standard input or standard output. */
export type RunPaths = Partial<JobPaths>;

/** Opens an output that will be published with the others. */
export type OpenOutput = (path: string | undefined, care?: Care) => Promise<Destination>;

/**
 * Runs `work`, and then publishes what it opened, last first. If anything fails, nothing is left.
 */
export async function withOutputs<Value>(
  signal: AbortSignal | undefined,
  work: (open: OpenOutput) => Promise<Value>,
): Promise<Value> {
  const opened: Destination[] = [];
  try {
    const value = await work(async (path, care) => {
      opened.unshift(await openDestination(path, care));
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

function careFor({ stats }: RawSource, { input, output }: RunPaths): Care {
  if (isStandardOutput(output)) return {};
  const existing = statsOf(output);
  // A pipe does not say where its bytes are from. They may be from the file that is replaced.
  if (stats === null) return { mustSync: existing !== undefined };
  const hasSamePath = input !== undefined && isInPlace({ input, output });
  return hasSamePath || isSameFile(stats, existing) ? { mustSync: true, replacedInput: stats } : {};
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
    const care = careFor(source, paths);
    const output = await open(paths.output, care);
    const { mustSync } = care;
    const rejects = paths.rejects === undefined ? null : await open(paths.rejects, { mustSync });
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

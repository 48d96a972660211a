// A run between files: opens them, and publishes the outputs together at the end, or none of them.

import { fstatSync, type Stats, statSync } from "node:fs";
import { optionError } from "../base/errors.js";
import { printable } from "../base/text.js";
import { openOrigin } from "../io/origin.js";
import { isStandardOutput, openDestination } from "../io/output-file.js";
import { realTarget } from "../io/paths.js";
import type { Destination } from "../io/sink.js";
import type { Counts, Report } from "./report.js";
import { normalizeInput, type Run } from "./run.js";

export interface Paths {
  readonly input?: string;
  readonly output?: string;
  readonly rejects?: string;
}

/** Opens a destination that will be published with the others. */
export type Open = (path: string | undefined, mustSync?: boolean) => Promise<Destination>;

function statOrNull(target: string | number): Stats | null {
  try {
    return typeof target === "number" ? fstatSync(target) : statSync(target);
  } catch {
    return null;
  }
}

function isSameFile(first: Stats | null, second: Stats | null): boolean {
  return (
    first !== null &&
    second !== null &&
    first.isFile() &&
    first.ino !== 0 &&
    first.dev === second.dev &&
    first.ino === second.ino
  );
}

function isSameOutput(first: string | undefined, second: string): boolean {
  if (isStandardOutput(first)) return isStandardOutput(second) || isSameFile(statOrNull(1), statOrNull(second));
  if (isStandardOutput(second)) return false;
  // Any number of outputs may go to /dev/null.
  return realTarget(first) === realTarget(second) && !statOrNull(first)?.isCharacterDevice();
}

export function refuseSharedPaths({ input, output, rejects }: Paths, report: string | undefined): void {
  const pairs: [string, string | undefined, string | undefined][] = [
    ["--rejects and the output", output, rejects],
    ["--report and the output", output, report],
    ["--report and --rejects", rejects, rejects && report],
    ["--rejects and --in", input, input && input !== "-" ? rejects : undefined],
    ["--report and --in", input, input && input !== "-" ? report : undefined],
  ];
  for (const [flags, first, second] of pairs) {
    if (second !== undefined && isSameOutput(first, second))
      throw optionError(`${flags} are both ${printable(second)}. Give each its own path.`);
  }
  const redirected = input === undefined || input === "-" ? statOrNull(0) : null;
  const onInput = [rejects, report].find((path) => path !== undefined && isSameFile(redirected, statOrNull(path)));
  if (onInput !== undefined) throw optionError(`${printable(onInput)} is the standard input. Choose another path.`);
  if (isStandardOutput(output) && isSameFile(statOrNull(input ?? 0), statOrNull(1))) {
    throw optionError("Standard output is the input file. To rewrite a file in place, name it with --out.");
  }
}

/** Runs `work`, and then publishes what it opened, last opened first. If anything fails, nothing is left behind. */
export async function publishing<Value>(
  signal: AbortSignal | undefined,
  work: (open: Open) => Promise<Value>,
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

/** The output is opened first, so it is published last: once it is there, so are the rejects. */
export async function normalizePaths(
  paths: Paths,
  open: Open,
  run: Omit<Run, "origin" | "output" | "rejects">,
  beforeRun?: (size: number) => Promise<void>,
): Promise<Counts> {
  const origin = await openOrigin(paths.input);
  try {
    const replacesInput =
      paths.input !== undefined && paths.output !== undefined && realTarget(paths.input) === realTarget(paths.output);
    const output = await open(paths.output, replacesInput);
    const rejects = paths.rejects === undefined ? null : await open(paths.rejects, replacesInput);
    await beforeRun?.(origin.size ?? 0);
    return await normalizeInput({ ...run, origin, output, rejects });
  } finally {
    origin.close();
  }
}

export async function writeReport(report: Report, destination: Destination | null): Promise<Report> {
  await destination?.write(Buffer.from(`${JSON.stringify(report, null, 2)}\n`));
  return report;
}

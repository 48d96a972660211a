// Refuses a run in which two outputs, or an output and an input, are the same file.

import type { CheckedOptions } from "../../core/options/check.js";
import { ProblemError } from "../../core/problems/problem.js";
import { isStandardOutput } from "../../io/output-file.js";
import { isSameFile, realTarget, statsOf } from "../../io/paths.js";
import type { RunPaths } from "./file-run.js";

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;

function leadToSameFile(first: string | number, second: string | number): boolean {
  return isSameFile(statsOf(first), statsOf(second));
}

function isSameOutput(first: string | undefined, second: string): boolean {
  if (isStandardOutput(first))
    return isStandardOutput(second) || leadToSameFile(STANDARD_OUTPUT, second);
  if (isStandardOutput(second)) return false;
  // Any number of outputs may go to /dev/null.
  return realTarget(first) === realTarget(second) && !statsOf(first)?.isCharacterDevice();
}

export function refuseSharedPaths(runPaths: RunPaths, report: string | undefined): void {
  const { input, output } = runPaths;
  const isPiped = input === undefined || input === "-";
  const paths = { ...runPaths, report };
  const earlier: (keyof typeof paths)[] = isPiped ? ["output"] : ["output", "input"];
  for (const option of ["rejects", "reasons", "report"] as const) {
    const path = paths[option];
    if (path === undefined) continue;
    const otherOption = earlier.find((other) => isSameOutput(paths[other], path));
    if (otherOption !== undefined) {
      throw new ProblemError({ kind: "path_shared", option, otherOption, path });
    }
    if (isPiped && leadToSameFile(STANDARD_INPUT, path)) {
      throw new ProblemError({ kind: "path_is_standard_input", path });
    }
    earlier.push(option);
  }
  if (isStandardOutput(output) && leadToSameFile(input ?? STANDARD_INPUT, STANDARD_OUTPUT)) {
    throw new ProblemError({ kind: "standard_output_is_input" });
  }
}

/** The config has been read by now, but its user would lose it. */
export function refuseOutputOverConfig(options: CheckedOptions): void {
  const { config } = options;
  if (config === undefined || !statsOf(config)?.isFile()) return;
  for (const option of ["output", "rejects", "reasons", "report"] as const) {
    const path = options[option];
    if (path !== undefined && leadToSameFile(path, config)) {
      throw new ProblemError({ kind: "path_shared", option, otherOption: "config", path });
    }
  }
}

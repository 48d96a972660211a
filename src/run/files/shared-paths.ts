// Refuses a run over one file in which two outputs, or an output and the input, are the same file.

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

export function refuseSharedPaths(
  { input, output, rejects }: RunPaths,
  report: string | undefined,
): void {
  const isPiped = input === undefined || input === "-";
  const paths = { input, output, rejects, report };
  const refuseIfSame = (option: "rejects" | "report", otherOption: keyof typeof paths): void => {
    const path = paths[option];
    if (path !== undefined && isSameOutput(paths[otherOption], path)) {
      throw new ProblemError({ kind: "path_shared", option, otherOption, path });
    }
  };
  refuseIfSame("rejects", "output");
  refuseIfSame("report", "output");
  if (rejects !== undefined) refuseIfSame("report", "rejects");
  if (isPiped) {
    const path = [rejects, report].find((each) => each && leadToSameFile(STANDARD_INPUT, each));
    if (path !== undefined) throw new ProblemError({ kind: "path_is_standard_input", path });
  } else {
    refuseIfSame("rejects", "input");
    refuseIfSame("report", "input");
  }
  if (isStandardOutput(output) && leadToSameFile(input ?? STANDARD_INPUT, STANDARD_OUTPUT)) {
    throw new ProblemError({ kind: "standard_output_is_input" });
  }
}

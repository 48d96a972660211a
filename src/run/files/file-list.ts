// From --in and --out-dir to a job for each file.

import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { CheckedOptions } from "../../core/options/check.js";
import type { PlannedWrite } from "../../core/problems/files.js";
import { ProblemError } from "../../core/problems/problem.js";
import { isInside, realTarget } from "../../io/paths.js";
import { loadPackage } from "../../node/packages.js";

export interface JobPaths {
  readonly input: string;
  readonly output: string;
  readonly rejects?: string;
}

export interface FileJob extends JobPaths {
  /** The size of the input. */
  readonly bytes: number;
}

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path) && !existsSync(path);
}

/** The files for one `--in`. `base` is the last folder before any wildcard. */
function expand(pattern: string): { base: string; files: string[] } {
  if (!isGlob(pattern)) return { base: dirname(pattern), files: [pattern] };
  const { globSync } = loadPackage("tinyglobby") as typeof import("tinyglobby");
  const parts = pattern.split(sep === "/" ? "/" : /[\\/]/);
  const fixed = parts.findIndex((_, index) => isGlob(parts.slice(0, index + 1).join("/")));
  const base = fixed === 0 ? "." : `${parts.slice(0, fixed).join("/")}/`;
  // Parentheses are plain text in our globs, as in "report (1).csv".
  const glob = parts.slice(fixed).join("/").replace(/[()]/g, "\\$&");
  const found = globSync(glob, { cwd: resolve(base), expandDirectories: false });
  if (found.length === 0) throw new ProblemError({ kind: "no_file_matches", glob: pattern });
  return { base, files: found.sort().map((file) => join(base, file)) };
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    // The file's own job will report why.
    return 0;
  }
}

function plannedWrites(
  jobs: readonly FileJob[],
  report: string | undefined,
): [PlannedWrite, string][] {
  const writes: [PlannedWrite, string][] = [];
  for (const { input, output, rejects } of jobs) {
    writes.push([{ role: "output", input }, output]);
    if (rejects !== undefined) writes.push([{ role: "rejects", input }, rejects]);
  }
  if (report !== undefined) writes.push([{ role: "report" }, report]);
  return writes;
}

/** No path may be written twice. An input may be written only as its own output. */
function refuseClashes(jobs: readonly FileJob[], report: string | undefined): void {
  const inputs = new Map(jobs.map((job) => [realTarget(job.input), job.input]));
  const earlierWrites = new Map<string, PlannedWrite>();
  for (const [write, path] of plannedWrites(jobs, report)) {
    const target = realTarget(path);
    const first = earlierWrites.get(target);
    if (first !== undefined) {
      throw new ProblemError({ kind: "written_twice", first, second: write, path });
    }
    const isInPlace = write.role === "output" && write.input === inputs.get(target);
    if (inputs.has(target) && !isInPlace) {
      throw new ProblemError({ kind: "overwrites_input", write, path });
    }
    earlierWrites.set(target, write);
  }
}

function jobsFor(pattern: string, outDir: string, rejectsDir: string | undefined): FileJob[] {
  const { base, files } = expand(pattern);
  // A glob must not pick up what an earlier run wrote below it.
  const folders = isGlob(pattern) ? [outDir, rejectsDir] : [];
  const writtenBelow = folders
    .flatMap((folder) => (folder === undefined ? [] : realTarget(folder)))
    .filter((folder) => !isInside(folder, realTarget(base)));
  return files
    .filter((file) => !writtenBelow.some((folder) => isInside(folder, realTarget(file))))
    .map((input) => {
      const route = relative(base, input) || basename(input);
      const rejects = rejectsDir && join(rejectsDir, route);
      return { input, output: join(outDir, route), rejects, bytes: sizeOf(input) };
    });
}

export function isInPlace({ input, output }: JobPaths): boolean {
  return realTarget(input) === realTarget(output);
}

export function listFiles(options: CheckedOptions, outDir: string): FileJob[] {
  const { input = [], rejects, report, skipExisting } = options;
  if (input.length === 0 || input.includes("-")) {
    throw new ProblemError({ kind: "out_dir_needs_inputs" });
  }
  const byPath = new Map<string, FileJob>();
  for (const job of input.flatMap((pattern) => jobsFor(pattern, outDir, rejects))) {
    if (!byPath.has(resolve(job.input))) byPath.set(resolve(job.input), job);
  }
  const jobs = [...byPath.values()];
  refuseClashes(jobs, report);
  if (skipExisting && jobs.some(isInPlace))
    throw new ProblemError({ kind: "cannot_skip_in_place" });
  return jobs;
}

// From --in and --out-dir to a job for each file.

import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { NormalizeError, optionError } from "../base/errors.js";
import { load } from "../base/packages.js";
import { printable } from "../base/text.js";
import { isInside, realTarget } from "../io/paths.js";
import type { Checked } from "../options/check.js";

export interface FileJob {
  readonly input: string;
  readonly output: string;
  readonly rejects?: string;
  readonly bytes: number;
}

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path) && !existsSync(path);
}

/** The files for one `--in`, and the folder that their outputs are relative to: the last before any wildcard. */
function expand(pattern: string): { base: string; files: string[] } {
  if (!isGlob(pattern)) return { base: dirname(pattern), files: [pattern] };
  const { globSync } = load("tinyglobby") as typeof import("tinyglobby");
  const parts = pattern.split(sep === "/" ? "/" : /[\\/]/);
  const fixed = parts.findIndex((_, index) => isGlob(parts.slice(0, index + 1).join("/")));
  const base = fixed === 0 ? "." : `${parts.slice(0, fixed).join("/")}/`;
  const found = globSync(parts.slice(fixed).join("/").replace(/[()]/g, "\\$&"), {
    cwd: resolve(base),
    expandDirectories: false,
  });
  if (found.length === 0) throw new NormalizeError("io_error", `No file matches ${printable(pattern)}.`);
  return { base, files: found.sort().map((file) => join(base, file)) };
}

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0; // its own job reports why
  }
}

/** No path may be written twice, nor be written by one job and read by another. */
function refuseClashes(jobs: readonly FileJob[], report: string | undefined): void {
  const readers = new Map(jobs.map((job) => [realTarget(job.input), job.input]));
  const writers = new Map<string, string>();
  const writes = jobs.flatMap(({ input, output, rejects }) => [
    [input, output],
    ...(rejects ? [[`the rejects of ${input}`, rejects]] : []),
  ]);
  for (const [source, path] of report === undefined ? writes : [...writes, ["--report", report]]) {
    const target = realTarget(path);
    const [writer, reader] = [writers.get(target), readers.get(target)];
    if (writer !== undefined) {
      const areInputs = [writer, source].every((name) => jobs.some((job) => job.input === name));
      const mend = areInputs
        ? "Give one glob that covers both, so that their folders are kept, or run them apart."
        : "Give each its own path.";
      throw optionError(printable(`${writer} and ${source} would both be written to ${path}. ${mend}`));
    }
    if (reader !== undefined && reader !== source)
      throw optionError(printable(`Writing ${source} to ${path} would overwrite an input.`));
    writers.set(target, source);
  }
}

export function listFiles({ input = [], rejects, report, skipExisting }: Checked, outDir: string): FileJob[] {
  if (input.length === 0 || input.includes("-"))
    throw optionError("--out-dir needs files to read. Name them with --in.");
  const written = [outDir, ...(rejects === undefined ? [] : [rejects])].map((folder) => realTarget(folder));
  const jobs = new Map<string, FileJob>();
  for (const pattern of input) {
    const { base, files } = expand(pattern);
    // A glob must not pick up what an earlier run wrote below it.
    const below = isGlob(pattern) ? written.filter((folder) => !isInside(folder, realTarget(base))) : [];
    for (const file of files) {
      if (jobs.has(resolve(file)) || below.some((folder) => isInside(folder, realTarget(file)))) continue;
      const route = relative(base, file) || basename(file);
      jobs.set(resolve(file), {
        input: file,
        output: join(outDir, route),
        rejects: rejects && join(rejects, route),
        bytes: sizeOf(file),
      });
    }
  }
  refuseClashes([...jobs.values()], report);
  if (skipExisting && [...jobs.values()].some((job) => realTarget(job.input) === realTarget(job.output))) {
    throw optionError(
      "--skip-existing cannot tell which files are done when they are rewritten in place. Choose another --out-dir.",
    );
  }
  return [...jobs.values()];
}

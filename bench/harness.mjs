// What the benchmarks of whole processes share: their flags, their files and their tables.

import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { WORKLOADS, writeWorkload } from "./workloads.mjs";

/** Reads `--runs`, `--scale` and `--dir`, and makes a folder that is removed at the end. */
export function startBenchmark(defaultRuns) {
  const text = (fallback) => ({ type: "string", default: fallback });
  const memoryDisk = existsSync("/dev/shm") ? "/dev/shm" : tmpdir();
  const options = { runs: text(String(defaultRuns)), scale: text("1"), dir: text(memoryDisk) };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const folder = temporaryFolder(values.dir);
  return { runs: Number(values.runs), scale: Number(values.scale), folder, positionals };
}

export function temporaryFolder(parent) {
  const folder = mkdtempSync(join(parent, "normalize-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130));
  return folder;
}

/** All of them if no name is given. */
export function workloadsNamed(names) {
  const unknown = names.find((name) => WORKLOADS.every((workload) => workload.name !== name));
  if (unknown !== undefined) throw new Error(`There is no workload ${unknown}.`);
  return WORKLOADS.filter(({ name }) => names.length === 0 || names.includes(name));
}

export function makeInput(workload, rows, folder) {
  const path = join(folder, `${rows}.${workload.type}${workload.isGzipped ? ".gz" : ""}`);
  writeWorkload(workload, rows, path);
  return { rows, path, bytes: statSync(path).size };
}

export function outputIn(folder, { type, writesGzip }) {
  return join(folder, `output.${type}${writesGzip ? ".gz" : ""}`);
}

/** A small file's run is short and noisy, so it gets more turns. */
export function turnsFor(rows, runs) {
  return rows <= 100_000 ? 5 * runs : runs;
}

/** The two runs of one turn meet the same noise, so their ratio is steadier than their times. */
export function ratiosByTurn(first, second) {
  return first.map(({ seconds }, turn) => seconds / second[turn].seconds).sort((a, b) => a - b);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/** The results of each runner. Who goes first changes with each turn, so that none is favoured. */
export async function inTurns(turns, runners) {
  const results = runners.map(() => []);
  for (let turn = 0; turn < turns; turn++) {
    for (let step = 0; step < runners.length; step++) {
      const index = (turn + step) % runners.length;
      results[index].push(await runners[index]());
    }
  }
  return results;
}

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

import { readFileSync } from "node:fs";
import { load } from "../base/packages.js";

/** About as many workers as the main thread can feed and the memory budget allows: see docs/benchmarks.md. */
const MAX_DEFAULT_WORKERS = 4;

function numbersIn(...paths: string[]): number[] {
  try {
    return paths.flatMap((path) => readFileSync(path, "latin1").trim().split(" ")).map(Number);
  } catch {
    return [];
  }
}

/** A container's CPU limit, which Node 20 does not heed. It is a quota and a period, under cgroup 2 or 1. */
export function cpuLimit(root = "/sys/fs/cgroup"): number {
  const [quota, period] = [
    ...numbersIn(`${root}/cpu.max`),
    ...numbersIn(`${root}/cpu/cpu.cfs_quota_us`, `${root}/cpu/cpu.cfs_period_us`),
  ];
  return quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity;
}

/** One core is the main thread's. */
export function defaultWorkers(): number {
  const { availableParallelism } = load("node:os") as typeof import("node:os");
  return Math.min(Math.max(Math.min(availableParallelism(), cpuLimit()) - 1, 1), MAX_DEFAULT_WORKERS);
}

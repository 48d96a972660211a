// The cores and the memory that this process may use.

import { readFileSync } from "node:fs";
import { loadPackage } from "./packages.js";

function numbersIn(...paths: string[]): number[] {
  try {
    return paths.flatMap((path) => readFileSync(path, "latin1").trim().split(" ")).map(Number);
  } catch {
    return [];
  }
}

/**
 * A container's CPU limit, which Node 20 ignores. Both cgroup 2 and 1 give a quota and a period.
 */
export function cpuLimit(root = "/sys/fs/cgroup"): number {
  const [quota, period] = [
    ...numbersIn(`${root}/cpu.max`),
    ...numbersIn(`${root}/cpu/cpu.cfs_quota_us`, `${root}/cpu/cpu.cfs_period_us`),
  ];
  return quota > 0 && period > 0 ? Math.ceil(quota / period) : Infinity;
}

function os(): typeof import("node:os") {
  return loadPackage("node:os") as typeof import("node:os");
}

export function usableCores(): number {
  return Math.min(os().availableParallelism(), cpuLimit());
}

export function usableMemory(): number {
  return Math.min(os().totalmem(), process.constrainedMemory() || Infinity);
}

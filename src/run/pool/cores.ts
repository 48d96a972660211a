import { readFileSync } from "node:fs";
import { threadKernel } from "../../kernel/kernel.js";
import { addressLimit, freeAddresses, SPARE_ADDRESSES } from "../../node/address-space.js";
import { loadPackage } from "../../node/packages.js";

/** About as many as the main thread can feed, and the memory allows. See docs/benchmarks.md. */
const MAX_DEFAULT_WORKERS = 4;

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

/** One core is the main thread's. */
export function defaultWorkers(): number {
  const { availableParallelism } = loadPackage("node:os") as typeof import("node:os");
  const cores = Math.min(availableParallelism(), cpuLimit());
  return Math.min(Math.max(cores - 1, 1), MAX_DEFAULT_WORKERS);
}

/**
 * How many threads a limit on virtual memory leaves room for. A thread takes about as much as the
 * process has taken so far, with its own kernel. We leave a wide margin.
 */
export function threadsThatFit(): number {
  if (addressLimit() === Infinity) return Infinity;
  threadKernel();
  const taken = addressLimit() - freeAddresses();
  return Math.floor(freeAddresses() / (taken + 4 * SPARE_ADDRESSES));
}

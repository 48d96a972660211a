import { readFileSync } from "node:fs";
import { MIB } from "../../core/base/sizes.js";
import { threadKernel } from "../../kernel/kernel.js";
import { addressLimit, freeAddresses, SPARE_ADDRESSES } from "../../node/address-space.js";
import { loadPackage } from "../../node/packages.js";

/** About as many as the main thread can feed where the bytes pass through it, as from a pipe. */
const WORKERS_FOR_ANY_INPUT = 4;

/** A worker takes time to start. So each one more needs this much input. */
const BYTES_PER_WORKER = 64 * MIB;

/** And this much memory in the machine or the container. That is four times what it takes. */
const MEMORY_PER_WORKER = 160 * MIB;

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
  return loadPackage("node:os");
}

export function usableCores(): number {
  return Math.min(os().availableParallelism(), cpuLimit());
}

function usableMemory(): number {
  return Math.min(os().totalmem(), process.constrainedMemory() || Infinity);
}

/** One core is the main thread's. `directBytes` is the input that workers can read themselves. */
export function defaultWorkers(
  directBytes: number,
  cores = usableCores(),
  memoryBytes = usableMemory(),
): number {
  const useful = Math.min(directBytes / BYTES_PER_WORKER, memoryBytes / MEMORY_PER_WORKER);
  return Math.min(cores - 1, Math.max(Math.floor(useful), WORKERS_FOR_ANY_INPUT));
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

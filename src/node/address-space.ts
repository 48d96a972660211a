// A limit on virtual memory, as `ulimit -v` and batch schedulers set it. Node reserves gigabytes of
// addresses for each WebAssembly memory, and dies with no error if a thread cannot get its own.

import { readFileSync } from "node:fs";
import { lazy } from "../core/base/memoize.js";
import { KIB, MIB } from "../core/base/sizes.js";
import { ProblemError } from "../core/problems/problem.js";

/** What a run needs beside its kernels. With less, Node itself may die in the middle of it. */
export const SPARE_ADDRESSES = 256 * MIB;

function numberIn(path: string, pattern: RegExp): number | undefined {
  try {
    const digits = pattern.exec(readFileSync(path, "latin1"))?.[1];
    return digits === undefined ? undefined : Number(digits);
  } catch {
    return undefined;
  }
}

/** In bytes. Infinity if there is none, or if the system does not tell. */
export const addressLimit: () => number = lazy(
  () => numberIn("/proc/self/limits", /^Max address space +(\d+)/m) ?? Infinity,
);

/** The bytes that are left under the limit. */
export function freeAddresses(): number {
  if (addressLimit() === Infinity) return Infinity;
  return addressLimit() - (numberIn("/proc/self/status", /^VmSize:\s*(\d+) kB/m) ?? 0) * KIB;
}

/** Whether Node was told to reserve no more addresses for WebAssembly than it uses. */
function hasSmallReservations(): boolean {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ""];
  return flags.some((text) => text.includes("--disable-wasm-trap-handler"));
}

export function outOfMemory(options?: { cause: unknown }): ProblemError {
  const limit = addressLimit() === Infinity ? null : addressLimit();
  const canReserveLess = !hasSmallReservations();
  return new ProblemError({ kind: "out_of_memory", limit, canReserveLess }, options);
}

/** Does a large allocation. If that is refused, the problem says what to do. */
export function tryToAllocate<Value>(allocate: () => Value): Value {
  try {
    return allocate();
  } catch (cause) {
    throw cause instanceof RangeError ? outOfMemory({ cause }) : cause;
  }
}

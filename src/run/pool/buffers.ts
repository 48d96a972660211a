// Shared memory for batches. The runs of a process borrow it from one store, and give it back.
// It must be used again: V8 lets gigabytes of it pile up before it collects any.

import { KIB, MIB } from "../../core/base/sizes.js";
import { tryToAllocate } from "../../node/address-space.js";

/** For one batch and its output. */
export interface BatchBuffers {
  readonly input: Buffer;
  readonly output: Buffer;
}

/** Short rows grow several times over. An output that outgrows even this takes a slower way. */
function outputBytesFor(inputBytes: number): number {
  return Math.max(Math.min(8 * inputBytes, 2 * inputBytes + 6 * MIB), 64 * KIB);
}

function allocate(inputBytes: number): BatchBuffers {
  const size = inputBytes + outputBytesFor(inputBytes);
  const shared = Buffer.from(tryToAllocate(() => new SharedArrayBuffer(size)));
  return { input: shared.subarray(0, inputBytes), output: shared.subarray(inputBytes) };
}

interface Store {
  /** The bytes of input that all runs together have borrowed. */
  borrowedBytes: number;
  /** By the size of their input. */
  readonly free: Map<number, BatchBuffers[]>;
}

/** Runs hold the store, and this does not. So a process with no run can get its memory back. */
let latestStore: WeakRef<Store> | undefined;

/** What one run has borrowed. */
export class BorrowedBuffers {
  private readonly store: Store = latestStore?.deref() ?? { borrowedBytes: 0, free: new Map() };
  private readonly held = new Set<BatchBuffers>();

  constructor() {
    if (latestStore?.deref() !== this.store) latestStore = new WeakRef(this.store);
  }

  get bytesOfAllRuns(): number {
    return this.store.borrowedBytes;
  }

  borrow(inputBytes: number): BatchBuffers {
    const buffers = this.store.free.get(inputBytes)?.pop() ?? allocate(inputBytes);
    this.store.borrowedBytes += inputBytes;
    this.held.add(buffers);
    return buffers;
  }

  /** Nothing may read or write them any more, since another run will. */
  giveBack(buffers: BatchBuffers): void {
    const { store } = this;
    const { length } = buffers.input;
    const free = store.free.get(length) ?? [];
    free.push(buffers);
    store.free.set(length, free);
    store.borrowedBytes -= length;
    this.held.delete(buffers);
  }

  giveBackAll(): void {
    for (const buffers of this.held) this.giveBack(buffers);
  }
}

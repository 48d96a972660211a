import { MIB } from "../../core/base/sizes.js";
import { copyBytes, NO_BYTES } from "../../node/bytes.js";
import type { BatchBuffers, BorrowedBuffers } from "../pool/buffers.js";

/**
 * Up to this size it is in ordinary memory, which V8 frees soon, though a worker then needs a copy.
 * That keeps many streams at once small.
 */
const MAX_ORDINARY_BYTES = 4 * MIB;

/** Shared memory comes in few sizes, so that the next long record can use the same. */
const RESIZE_FACTOR = 4;

/** The start of a record whose end has not been seen, and what has come since. */
export class PartialRecord {
  length = 0;
  private readonly borrowed: BorrowedBuffers;
  private store: Buffer = NO_BYTES;
  private shared: BatchBuffers | null = null;

  constructor(borrowed: BorrowedBuffers) {
    this.borrowed = borrowed;
  }

  get bytes(): Buffer {
    return this.store.subarray(0, this.length);
  }

  /** Shared memory for the output of the bytes, if they are many. */
  get outputBuffer(): Buffer | undefined {
    return this.shared?.output;
  }

  append(bytes: Buffer): void {
    const needed = this.length + bytes.length;
    if (needed > this.store.length) this.growTo(needed);
    copyBytes(bytes, this.store, this.length);
    this.length = needed;
  }

  keepLast(length: number): void {
    if (length < this.length) this.store.copyWithin(0, this.length - length, this.length);
    this.length = length;
    if (length === 0) this.moveTo(NO_BYTES, null);
  }

  private growTo(needed: number): void {
    if (needed <= MAX_ORDINARY_BYTES) {
      this.moveTo(Buffer.allocUnsafeSlow(Math.max(needed, 2 * this.length)), null);
      return;
    }
    let size = MAX_ORDINARY_BYTES;
    while (size < needed) size *= RESIZE_FACTOR;
    const shared = this.borrowed.borrow(size);
    this.moveTo(shared.input, shared);
  }

  private moveTo(store: Buffer, shared: BatchBuffers | null): void {
    copyBytes(this.bytes, store, 0);
    if (this.shared !== null) this.borrowed.giveBack(this.shared);
    this.store = store;
    this.shared = shared;
  }
}

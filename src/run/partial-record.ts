import { KIB } from "../core/base/sizes.js";
import { copyBytes, NO_BYTES } from "../node/bytes.js";
import type { BatchBuffers, BorrowedBuffers } from "./pool/buffers.js";

/** There are few sizes, so that the next run can use the same buffers. */
const MIN_BYTES = 16 * KIB;
const RESIZE_FACTOR = 4;

/**
 * The start of a record whose end has not been seen, and what has come since. It is in shared
 * memory, so a worker needs no copy.
 */
export class PartialRecord {
  length = 0;
  private readonly borrowed: BorrowedBuffers;
  private buffers: BatchBuffers | null = null;

  constructor(borrowed: BorrowedBuffers) {
    this.borrowed = borrowed;
  }

  get bytes(): Buffer {
    return this.store.subarray(0, this.length);
  }

  /** For the output of the bytes. */
  get outputBuffer(): Buffer {
    return this.buffers?.output ?? NO_BYTES;
  }

  private get store(): Buffer {
    return this.buffers?.input ?? NO_BYTES;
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
    if (length === 0) this.moveTo(null);
  }

  private growTo(needed: number): void {
    let size = MIN_BYTES;
    while (size < needed) size *= RESIZE_FACTOR;
    const larger = this.borrowed.borrow(size);
    copyBytes(this.bytes, larger.input, 0);
    this.moveTo(larger);
  }

  private moveTo(buffers: BatchBuffers | null): void {
    if (this.buffers !== null) this.borrowed.giveBack(this.buffers);
    this.buffers = buffers;
  }
}

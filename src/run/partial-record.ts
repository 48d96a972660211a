import { KIB, MIB } from "../core/base/sizes.js";
import { copyBytes, NO_BYTES } from "../node/bytes.js";

/**
 * Pages that are never written cost nothing, so large steps waste none, and leave little garbage.
 */
const RESIZE_FACTOR = 8;
const MAX_STEP_BYTES = 64 * MIB;
const MIN_BYTES = 4 * KIB;

/**
 * The start of a record whose end has not been seen, and what has come since. It is in shared
 * memory, so a worker needs no copy.
 */
export class PartialRecord {
  length = 0;
  /** For the output of the bytes. */
  outputBuffer: Buffer = NO_BYTES;
  private store: Buffer = NO_BYTES;

  get bytes(): Buffer {
    return this.store.subarray(0, this.length);
  }

  append(bytes: Buffer): void {
    const needed = this.length + bytes.length;
    if (needed > this.store.length) {
      const size = Math.max(Math.min(RESIZE_FACTOR * needed, needed + MAX_STEP_BYTES), MIN_BYTES);
      const shared = Buffer.from(new SharedArrayBuffer(3 * size));
      copyBytes(this.bytes, shared, 0);
      this.store = shared.subarray(0, size);
      this.outputBuffer = shared.subarray(size);
    }
    copyBytes(bytes, this.store, this.length);
    this.length = needed;
  }

  keepLast(length: number): void {
    if (length < this.length) this.store.copyWithin(0, this.length - length, this.length);
    this.length = length;
  }
}

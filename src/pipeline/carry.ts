import { copyBytes, NO_BYTES } from "../base/bytes.js";

/** Pages that are never written cost nothing, so growing in large steps wastes none, and leaves little garbage. */
const GROWTH = 8;

/** The start of a record whose end has not been seen, and what has come since. It is shared, so no worker needs a copy. */
export class Carry {
  length = 0;
  private store: Buffer = NO_BYTES;
  /** Room for the output of the bytes. */
  room: Buffer = NO_BYTES;

  get bytes(): Buffer {
    return this.store.subarray(0, this.length);
  }

  append(bytes: Buffer): void {
    const needed = this.length + bytes.length;
    if (needed > this.store.length) {
      const size = Math.max(Math.min(GROWTH * needed, needed + 2 ** 26), 4096);
      const shared = Buffer.from(new SharedArrayBuffer(3 * size));
      copyBytes(this.bytes, shared, 0);
      [this.store, this.room] = [shared.subarray(0, size), shared.subarray(size)];
    }
    copyBytes(bytes, this.store, this.length);
    this.length = needed;
  }

  /** Keeps only the last bytes. */
  keep(length: number): void {
    if (length < this.length) this.store.copyWithin(0, this.length - length, this.length);
    this.length = length;
  }
}

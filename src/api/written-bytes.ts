import { doNothing } from "../core/base/functions.js";
import { KIB } from "../core/base/sizes.js";
import type { Source } from "../io/input.js";
import { NO_BYTES } from "../node/bytes.js";

/** A large chunk is handed on in pieces of this size, so that it is never copied whole. */
const PIECE_BYTES = 64 * KIB;

/** What is written to a stream, as a source. A write calls back once all its bytes are taken. */
export class WrittenBytes implements Source {
  readonly isLive = true;
  private unread: Buffer = NO_BYTES;
  /** The callback of the write whose buffer `unread` is part of. Null once it is our own copy. */
  private done: (() => void) | null = null;
  private later: { chunk: Buffer; done: () => void } | null = null;
  private hasEnded = false;
  private wake: () => void = doNothing;

  write(chunk: Buffer, done: () => void): void {
    if (this.unread.length > 0) {
      this.later = { chunk, done };
      return;
    }
    this.unread = chunk;
    this.done = done;
    if (chunk.length <= PIECE_BYTES) this.releaseWriter();
    this.wake();
  }

  end(): void {
    this.hasEnded = true;
    this.wake();
  }

  /** Lets the write in progress call back now. Its writer may then use its buffer again. */
  releaseWriter(): void {
    const { done } = this;
    if (done === null) return;
    this.unread = Buffer.from(this.unread);
    this.done = null;
    done();
  }

  async next(): Promise<Buffer | null> {
    while (this.unread.length === 0 && !this.hasEnded) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.unread.length === 0) return null;
    const view = this.unread.subarray(0, PIECE_BYTES);
    const piece = this.done === null ? view : Buffer.from(view);
    this.unread = this.unread.subarray(piece.length);
    if (this.unread.length === 0) this.takeNextWrite();
    return piece;
  }

  private takeNextWrite(): void {
    const { later } = this;
    this.later = null;
    if (later === null) this.releaseWriter();
    else this.write(later.chunk, later.done);
  }
}

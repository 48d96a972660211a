import { doNothing } from "../core/base/functions.js";
import { KIB, MIB } from "../core/base/sizes.js";
import type { Source } from "../io/input.js";
import { NO_BYTES } from "../node/bytes.js";

/** A large chunk is handed on in pieces of this size, so that it is never copied whole. */
const PIECE_BYTES = 64 * KIB;

/** A program may wait for its writes to call back before it starts to read, up to this much. */
const BYTES_BEFORE_READING = 3 * MIB;

/** What is written to a stream, as a source. A write calls back once all its bytes are taken. */
export class WrittenBytes implements Source {
  readonly isLive = true;
  /** Our own copies of writes that have called back. They come before `lent`. */
  private readonly copies: Buffer[] = [];
  private copiedBytes = 0;
  /** What is left of the write in progress. It is still the writer's buffer. */
  private lent: Buffer = NO_BYTES;
  private done: (() => void) | null = null;
  private hasNoReader = false;
  private hasEnded = false;
  private wake: () => void = doNothing;

  write(chunk: Buffer, done: () => void): void {
    this.lent = chunk;
    this.done = done;
    this.callBackIfDue();
    this.wake();
  }

  end(): void {
    this.hasEnded = true;
    this.wake();
  }

  /** Says whether the run is held up because nobody has begun to read the stream. */
  setHasNoReader(hasNoReader: boolean): void {
    this.hasNoReader = hasNoReader;
    this.callBackIfDue();
  }

  async next(): Promise<Buffer | null> {
    while (this.copiedBytes === 0 && this.lent.length === 0) {
      if (this.hasEnded) return null;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    const copy = this.copies.shift();
    const piece = copy ?? Buffer.from(this.lent.subarray(0, PIECE_BYTES));
    if (copy === undefined) this.lent = this.lent.subarray(piece.length);
    else this.copiedBytes -= copy.length;
    this.callBackIfDue();
    return piece;
  }

  /** After the callback, the writer may use its buffer again. So what is left of it is copied. */
  private callBackIfDue(): void {
    const { lent, done, copiedBytes } = this;
    const isNearlyTaken = copiedBytes === 0 && lent.length <= PIECE_BYTES;
    const mayHoldMore = this.hasNoReader && copiedBytes < BYTES_BEFORE_READING;
    if (done === null || !(isNearlyTaken || mayHoldMore)) return;
    if (lent.length > 0) this.copies.push(Buffer.from(lent));
    this.copiedBytes += lent.length;
    this.lent = NO_BYTES;
    this.done = null;
    done();
  }
}

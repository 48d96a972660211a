import { copyBytes, NO_BYTES } from "../base/bytes.js";

export interface Source {
  /** It may go quiet for any length of time, as a pipe may. */
  readonly isLive: boolean;
  /** The next chunk, or null at the end. With `mayLend`, the next call may overwrite it. */
  next(mayLend: boolean): Promise<Buffer | null>;
  /** Reads with no chunk between, where that can be done. 0 at the end. */
  readInto?(target: Buffer): Promise<number>;
}

/** A source's bytes, with a way to look ahead, and with waits that can time out or be cut short. */
export class Input {
  readonly isLive: boolean;
  private readonly source: Source;
  /** Read from the source, and not yet taken. */
  private chunks: Buffer[] = [];
  private buffered = 0;
  private sourceEnded = false;
  private isReading = false;
  private failure: { error: unknown } | null = null;
  private wake: () => void = () => {};

  constructor(source: Source) {
    this.source = source;
    this.isLive = source.isLive;
  }

  /** Whether nothing follows the next `size` bytes. */
  endsWithin(size: number): boolean {
    return this.sourceEnded && this.buffered <= size;
  }

  /** Fails the wait in progress, and all later ones. */
  abort(error: unknown): void {
    this.failure ??= { error };
    this.wake();
  }

  /** The next `size` bytes, not taken. Once more than `seen` are there, a live source has `patienceMs` for the rest. */
  async peek(size: number, patienceMs = Infinity, seen = 0): Promise<Buffer> {
    while (this.buffered <= Math.min(seen, size) && (await this.pull(Infinity)));
    const deadline = this.deadlineIn(patienceMs);
    while (this.buffered <= size && (await this.pull(deadline)));
    if (this.chunks.length > 1) this.chunks = [Buffer.concat(this.chunks)];
    return (this.chunks[0] ?? NO_BYTES).subarray(0, size);
  }

  /** The chunks to come, not taken. An empty one says that a live source is slow. */
  async *ahead(patienceMs: number): AsyncGenerator<Buffer> {
    let deadline = this.deadlineIn(patienceMs);
    for (let index = 0; index < this.chunks.length || !this.sourceEnded; ) {
      if (index < this.chunks.length) {
        if (this.chunks[index].length >= 4096) deadline = this.deadlineIn(patienceMs);
        yield this.chunks[index++];
      } else if (!(await this.pull(deadline)) && !this.sourceEnded) {
        yield NO_BYTES;
        await this.pull(Infinity);
        deadline = this.deadlineIn(patienceMs);
      }
    }
  }

  /** Takes the next chunk, or up to `size` bytes of it. Null at the end. */
  async take(size = Infinity): Promise<Buffer | null> {
    while (this.buffered === 0 && (await this.pull(Infinity)));
    return this.buffered === 0 ? null : this.shift(size);
  }

  async skip(size: number): Promise<void> {
    for (let left = size; left > 0; ) left -= (await this.take(left))?.length ?? left;
  }

  /**
   * Takes bytes into `target`, and returns how many. Once some are there, a live source has `patienceMs` to fill it.
   * It borrows the source's chunks, so nothing but `fill` may follow it.
   */
  async fill(target: Buffer, patienceMs: number): Promise<number> {
    let filled = 0;
    let deadline = Infinity;
    while (filled < target.length) {
      if (this.failure !== null) throw this.failure.error;
      if (this.buffered > 0) {
        if (filled === 0) deadline = this.deadlineIn(patienceMs);
        const chunk = this.shift(target.length - filled);
        copyBytes(chunk, target, filled);
        filled += chunk.length;
      } else if (this.sourceEnded) break;
      else if (this.source.readInto !== undefined) {
        const length = await this.source.readInto(target.subarray(filled));
        this.sourceEnded = length === 0;
        filled += length;
      } else if (!(await this.pull(deadline, true))) break;
    }
    return filled;
  }

  private deadlineIn(patienceMs: number): number {
    return this.isLive ? performance.now() + patienceMs : Infinity;
  }

  private shift(size: number): Buffer {
    const [first] = this.chunks;
    if (size < first.length) this.chunks[0] = first.subarray(size);
    else this.chunks.shift();
    this.buffered -= Math.min(size, first.length);
    return first.subarray(0, Math.min(size, first.length));
  }

  /** Waits for one more chunk. False at the end, or at the deadline, in which case the read goes on by itself. */
  private async pull(deadline: number, mayLend = false): Promise<boolean> {
    if (this.failure === null && !this.sourceEnded && performance.now() < deadline) {
      const before = this.buffered;
      if (!this.isReading) void this.read(mayLend);
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (deadline < Infinity) timer = setTimeout(resolve, deadline - performance.now());
      });
      clearTimeout(timer);
      if (this.failure === null) return this.buffered > before;
    }
    if (this.failure !== null) throw this.failure.error;
    return false;
  }

  private async read(mayLend: boolean): Promise<void> {
    this.isReading = true;
    try {
      let chunk = await this.source.next(mayLend);
      while (chunk?.length === 0) chunk = await this.source.next(mayLend);
      this.sourceEnded = chunk === null;
      if (chunk !== null) this.chunks.push(chunk);
      this.buffered += chunk?.length ?? 0;
    } catch (error) {
      this.failure ??= { error };
    }
    this.isReading = false;
    this.wake();
  }
}

import type { Kernel } from "../kernel/kernel.js";

/** Bytes that are written for many rows, kept as words so that they go four at a time. */
export class Snippet {
  readonly bytes: Buffer;
  readonly length: number;
  readonly words: Int32Array;

  constructor(bytes: Buffer) {
    const padded = Buffer.concat([bytes, Buffer.alloc(3)]);
    this.bytes = bytes;
    this.length = bytes.length;
    this.words = Int32Array.from({ length: padded.length >> 2 }, (_, index) => padded.readInt32LE(index * 4));
  }
}

/** The output of a batch, in the kernel's memory: runs of the input, with our cells between them. */
export class Output {
  start = 0;
  /** Where the next byte goes. */
  at = 0;
  /** The input before this address has been copied or dropped. */
  copied = 0;
  private readonly kernel: Kernel;
  private room = 0;

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  open(start: number, inputStart: number): void {
    this.start = this.at = start;
    this.copied = inputStart;
  }

  /** Makes room for the copies and snippets to come, which then need no checks. */
  reserve(room: number): void {
    this.room = room;
    this.kernel.reserve(this.at + room);
  }

  copyUpTo(address: number): void {
    const length = address - this.copied;
    this.kernel.exports.copy(this.at, this.copied, length);
    this.at += length;
    this.copied = address;
  }

  /** Leaves out the input between two addresses. */
  drop(start: number, end: number): void {
    this.copyUpTo(start);
    this.copied = end;
  }

  writeSnippet({ words, length }: Snippet): void {
    const { view } = this.kernel;
    const { at } = this;
    for (let index = 0; index < words.length; index++) view.setInt32(at + 4 * index, words[index], true);
    this.at = at + length;
  }

  writeBytes(bytes: Uint8Array): void {
    this.kernel.reserve(this.at + bytes.length + this.room);
    this.kernel.bytes.set(bytes, this.at);
    this.at += bytes.length;
  }

  /** Writes a short ASCII text with no buffer between, or returns false. */
  writeAscii(text: string): boolean {
    this.kernel.reserve(this.at + text.length + this.room);
    const { bytes } = this.kernel;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f) return false;
      bytes[this.at + index] = code;
    }
    this.at += text.length;
    return true;
  }

  /** Takes back the byte at an address. */
  removeByte(address: number): void {
    this.kernel.bytes.copyWithin(address, address + 1, this.at--);
  }

  /** A view, good until the kernel is next used. */
  bytes(): Buffer {
    return this.kernel.bytes.subarray(this.start, this.at);
  }
}

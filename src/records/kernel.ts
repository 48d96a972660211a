import { readFileSync } from "node:fs";
import { MIB } from "../base/bytes.js";
import { lazy } from "../base/memoize.js";
import { load } from "../base/packages.js";

interface Exports {
  scanCsv(
    from: number,
    end: number,
    isLast: boolean,
    table: number,
    tableEnd: number,
    width: number,
    maxRecordBytes: number,
    delimiter: number,
    quote: number,
  ): number;
  scanNdjson(
    from: number,
    end: number,
    isLast: boolean,
    table: number,
    tableEnd: number,
    root: number,
    stack: number,
  ): number;
  copy(to: number, from: number, length: number): void;
}

/** The part of the WebAssembly API that we use. Node's types leave it to the DOM's. */
declare const WebAssembly: {
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): number };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

const PAGE_BYTES = 65_536;

/** Untouched pages cost nothing, and growing detaches the old buffer, which slows every typed array in the thread. */
const INITIAL_BYTES = 32 * MIB;

/** The kernel reads and writes whole blocks, so each area of its memory needs this much room after it. */
export const SLACK_BYTES = 128;

/** The thread's WebAssembly instance and its memory. Whoever uses it is done before returning: nothing stays in it. */
export class Kernel {
  readonly exports: Exports;
  bytes: Buffer;
  view: DataView;
  words: Int32Array;
  /** Set by the scan in progress. */
  childForEscapedKey: (node: number, start: number, end: number) => number = () => 0;
  private readonly memory = new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE_BYTES });

  constructor() {
    const module = new WebAssembly.Module(readFileSync(load.resolve("#kernel")));
    const ndjson = {
      childForEscapedKey: (node: number, start: number, end: number) => this.childForEscapedKey(node, start, end),
    };
    this.exports = new WebAssembly.Instance(module, { env: { memory: this.memory }, ndjson }).exports;
    this.bytes = Buffer.from(this.memory.buffer);
    this.view = new DataView(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }

  /** Makes the memory reach `end`. Views taken earlier may be dead afterwards. */
  reserve(end: number): void {
    if (end + SLACK_BYTES <= this.bytes.length) return;
    this.memory.grow(Math.ceil((end + INITIAL_BYTES - this.bytes.length) / PAGE_BYTES));
    this.bytes = Buffer.from(this.memory.buffer);
    this.view = new DataView(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }
}

export const threadKernel: () => Kernel = lazy(() => new Kernel());

import { readFileSync } from "node:fs";
import { MIB } from "../base/bytes.js";
import { lazy } from "../base/memoize.js";
import { builtFile } from "../base/packages.js";
import { BATCH_AT, RESIDENTS_AT } from "./layout.js";

/** The functions in wasm/, where each is described. */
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
  findShape(reader: number, start: number, end: number): number;
  print(
    start: number,
    style: number,
    wallSeconds: number,
    nanoseconds: number,
    places: number,
    offsetSeconds: number,
  ): number;
  runLane(lane: number, firstRow: number, endRow: number): number;
  copy(to: number, from: number, length: number): number;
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

/** Bytes that the kernel needs again and again, such as a compiled lane. They can lie at any address. */
export class Resident {
  readonly image: Uint8Array;
  address = 0;
  /** The filling of the kernel's room in which `address` is good. */
  filling = -1;

  constructor(image: Uint8Array) {
    this.image = image;
  }
}

/** The thread's WebAssembly instance and its memory. */
export class Kernel {
  readonly exports: Exports;
  bytes: Buffer;
  view: DataView;
  words: Int32Array;
  // What the kernel asks of TypeScript. The scan or the lane in progress sets these.
  childForEscapedKey: (node: number, start: number, end: number) => number = () => 0;
  studyShape: (shape: number) => void = () => {};
  describePeriod: (period: number, zone: number, index: number) => void = () => {};
  private readonly memory = new WebAssembly.Memory({ initial: INITIAL_BYTES / PAGE_BYTES });
  private filling = 0;
  private nextResident = RESIDENTS_AT;

  constructor() {
    const module = new WebAssembly.Module(readFileSync(builtFile("kernel.wasm")));
    const imports = {
      env: { memory: this.memory },
      ndjson: {
        childForEscapedKey: (node: number, start: number, end: number) => this.childForEscapedKey(node, start, end),
      },
      lane: { studyShape: (shape: number) => this.studyShape(shape) },
      instant: {
        describePeriod: (period: number, zone: number, index: number) => this.describePeriod(period, zone, index),
      },
    };
    this.exports = new WebAssembly.Instance(module, imports).exports;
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

  /** Good until the next call. When the room is full it is emptied, and those still in use come back as they are needed. */
  addressOf(resident: Resident): number {
    if (resident.filling === this.filling) return resident.address;
    const size = (resident.image.length + SLACK_BYTES) & ~3;
    if (this.nextResident + size > BATCH_AT) [this.filling, this.nextResident] = [this.filling + 1, RESIDENTS_AT];
    [resident.filling, resident.address] = [this.filling, this.nextResident];
    this.bytes.set(resident.image, resident.address);
    this.nextResident += size;
    return resident.address;
  }
}

export const threadKernel: () => Kernel = lazy(() => new Kernel());

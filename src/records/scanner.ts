import { copyBytes, KIB, LF } from "../base/bytes.js";
import type { Address } from "../detect/sample.js";
import { type Kernel, SLACK_BYTES, threadKernel } from "../kernel/kernel.js";
import { BATCH_AT } from "../kernel/layout.js";
import { BOUNDS, COUNT, NEXT } from "../kernel/table.js";
import { CsvSyntax } from "./csv.js";
import { NdjsonSyntax } from "./ndjson.js";
import type { Dialect } from "./plan.js";
import type { ScanArea, Syntax } from "./syntax.js";

const TABLE_AT = BATCH_AT;

/** Small enough that the records of one scan are still in the cache when they are rewritten. */
const TABLE_BYTES = 64 * KIB;

export function syntaxFor(
  dialect: Dialect,
  wanted: readonly Address[],
  addedKeys: readonly string[],
  maxRecordBytes: number,
): Syntax {
  return dialect.type === "csv" ? new CsvSyntax(dialect, maxRecordBytes) : new NdjsonSyntax(wanted, addedKeys);
}

function aligned(address: number): number {
  return (address + SLACK_BYTES + 63) & ~63;
}

/** Finds the records of a batch, one table at a time. A row is the index of its first word. */
export class Scanner {
  readonly kernel: Kernel = threadKernel();
  readonly syntax: Syntax;
  readonly firstRow = TABLE_AT / 4;
  /** The batch's place in the kernel's memory. */
  start = 0;
  end = 0;
  /** The end of the records found so far. */
  scanned = 0;
  /** The memory from here on is not the scanner's. */
  free = 0;
  private area: ScanArea = { end: 0, isLast: false, table: 0, tableEnd: 0, scratch: 0 };

  constructor(syntax: Syntax) {
    this.syntax = syntax;
  }

  load(input: Uint8Array, isLast: boolean): void {
    const { kernel, syntax } = this;
    const tableEnd = TABLE_AT + TABLE_BYTES;
    this.start = this.scanned = aligned(tableEnd + syntax.rowWords * 4);
    this.end = this.start + input.length;
    const scratch = aligned(this.end);
    this.free = aligned(scratch + syntax.setupBytes + input.length);
    this.area = { end: this.end, isLast, table: TABLE_AT, tableEnd, scratch };
    kernel.reserve(this.free);
    copyBytes(input, kernel.bytes, this.start);
    // With a line feed after the input, no loop needs to look for the end.
    kernel.bytes[this.end] = LF;
    syntax.setUp(kernel, this.area);
  }

  /** Fills the table, and returns the row after its last. That is `firstRow` once no whole record is left. */
  scan(): number {
    const endRow = this.syntax.scan(this.kernel, this.area, this.scanned) >> 2;
    if (endRow > this.firstRow) this.scanned = this.kernel.words[endRow - this.syntax.rowWords + NEXT];
    return endRow;
  }

  /** Every row of the batch. Each is good until the next is asked for. */
  *rows(): Generator<number> {
    for (let endRow = this.scan(); endRow > this.firstRow; endRow = this.scan()) {
      for (let row = this.firstRow; row < endRow; row += this.syntax.rowWords) yield row;
    }
  }

  /** The index of the first of a cell's two bounds, or 0 if the record lacks the cell. */
  find(row: number, slots: readonly number[]): number {
    const { words } = this.kernel;
    for (let index = 0; index < slots.length; index++) {
      const bounds = row + BOUNDS + slots[index];
      if (slots[index] < words[row + COUNT] && words[bounds + 1] !== 0) return bounds;
    }
    return 0;
  }

  /** The text of the cell that `find` found. */
  text(bounds: number): string {
    const { bytes, words } = this.kernel;
    return bounds === 0 ? "" : this.syntax.decode(bytes, words[bounds] + 1, words[bounds + 1]);
  }
}

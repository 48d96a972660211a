import type { Address } from "../detect/sample.js";
import type { Kernel } from "../kernel/kernel.js";

/** Where one scan works in the kernel's memory. */
export interface ScanArea {
  readonly end: number;
  /** No input follows, so the last record needs no line end. */
  readonly isLast: boolean;
  readonly table: number;
  readonly tableEnd: number;
  /** Room for the syntax's own data: `setupBytes`, then as many bytes as the input has. */
  readonly scratch: number;
}

/** What a type of file must supply. The rest of reading and rewriting is the same for all. */
export interface Syntax {
  /** The size of a row of the table. */
  readonly rowWords: number;
  readonly setupBytes: number;
  /** The byte around a quoted cell, or -1. */
  readonly quoteByte: number;

  /** The slots in which a cell may be. The first that is filled counts. */
  slotsOf(address: Address): number[];
  /** Lays out the syntax's own data, before the scans of a batch. */
  setUp(kernel: Kernel, area: ScanArea): void;
  /** Fills the table with the records from `from` on, and returns the address after its last row. */
  scan(kernel: Kernel, area: ScanArea, from: number): number;
  /** The text of a cell. */
  decode(bytes: Buffer, start: number, end: number): string;
  /** Whether a record has nothing but empty cells. */
  isEmpty(bytes: Buffer, start: number, end: number): boolean;

  /** What goes before an added cell. */
  lead(name: string): string;
  /** Any text, or none, as a cell. */
  cell(text: string | null): string;
  /** What goes on each side of a printed ISO timestamp or number. */
  wrapper(isNumber: boolean): string;
  /** The empty cells that a record with `count` slots lacks. */
  padding(count: number): string;
  /** What goes before and after the added cells, in place of a malformed record. */
  salvage(text: string): [string, string];
  encode(text: string): Buffer;
}

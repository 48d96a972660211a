import { Interner } from "../base/interner.js";
import { memoize } from "../base/memoize.js";
import type { Scanner } from "./scanner.js";

/** Reads a cell whose few values recur, such as a zone or a series, without making a string for each row. */
export class LabelReader {
  private readonly scanner: Scanner;
  private readonly slots: readonly number[];
  private readonly interner = new Interner();
  private readonly decodeAscii: (cell: string) => string;

  constructor(scanner: Scanner, slots: readonly number[]) {
    this.scanner = scanner;
    this.slots = slots;
    this.decodeAscii = memoize(4096, (cell) => scanner.syntax.decode(Buffer.from(cell), 0, cell.length).trim());
  }

  /** Empty where the cell is blank or missing. */
  read(row: number): string {
    const bounds = this.scanner.find(row, this.slots);
    if (bounds === 0) return "";
    const { bytes, words } = this.scanner.kernel;
    const cell = this.interner.text(bytes, words[bounds] + 1, words[bounds + 1]);
    return cell === null ? this.scanner.text(bounds).trim() : this.decodeAscii(cell);
  }
}

import { Shapes } from "../kernel/shapes.js";
import type { Scanner } from "./scanner.js";

/** Reads a cell whose few values recur, such as a zone or a series, without making a string for each row. */
export class LabelReader {
  readonly shapes: Shapes<string> = new Shapes();
  readonly slots: readonly number[];
  private readonly scanner: Scanner;

  constructor(scanner: Scanner, slots: readonly number[]) {
    this.scanner = scanner;
    this.slots = slots;
  }

  /** Empty where the cell is blank or missing. */
  read(row: number): string {
    const { scanner, shapes } = this;
    const bounds = scanner.find(row, this.slots);
    if (bounds === 0) return "";
    const { words } = scanner.kernel;
    const known = shapes.find(words[bounds] + 1, words[bounds + 1]);
    if (known !== undefined) return known;
    const label = scanner.text(bounds).trim();
    if (shapes.vacancy !== 0) shapes.add(words[bounds] + 1, words[bounds + 1], label, [], []);
    return label;
  }
}

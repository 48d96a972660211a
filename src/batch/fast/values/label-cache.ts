import { NO_BOUNDS, type Scanner } from "../../../filetypes/scanner.js";
import type { DigitTargets } from "../../../kernel/writers/shape.js";
import type { LabelReader } from "../../shortcuts.js";
import { ShapeTable } from "./shape-table.js";

const ALL_DIGITS_FIXED: DigitTargets = { targets: [], implied: [] };

/** Reads a zone or a series without making a string for each row. Each label is one shape. */
export class LabelCache implements LabelReader {
  readonly shapes: ShapeTable<string> = new ShapeTable();
  readonly slots: readonly number[];
  private readonly scanner: Scanner;

  constructor(scanner: Scanner, slots: readonly number[]) {
    this.scanner = scanner;
    this.slots = slots;
  }

  read(entry: number): string {
    const { scanner, shapes } = this;
    const bounds = scanner.find(entry, this.slots);
    if (bounds === NO_BOUNDS) return "";
    const start = scanner.startOf(bounds);
    const end = scanner.endOf(bounds);
    const known = shapes.find(start, end);
    if (known !== undefined) return known;
    const label = scanner.cellText(entry, this.slots).trim();
    if (shapes.canAdd) shapes.add(start, end, label, ALL_DIGITS_FIXED);
    return label;
  }
}

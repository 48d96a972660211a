import { LF } from "../base/bytes.js";
import { MAX_SHAPE_LENGTH, TEXT_AT } from "../kernel/layout.js";
import type { Converter } from "../value/converter.js";
import type { Scanner } from "./scanner.js";

/** Converts one timestamp column's cell in each record: in place as bytes if it can, and as text if not. */
export class ColumnReader {
  readonly converter: Converter;
  /** The slots of each cell that makes up the value. */
  readonly cells: readonly (readonly number[])[];
  private readonly scanner: Scanner;
  private row = 0;
  private decodedRow = -1;
  private decoded = "";

  constructor(scanner: Scanner, cells: readonly (readonly number[])[], converter: Converter) {
    this.scanner = scanner;
    this.cells = cells;
    this.converter = converter;
  }

  /** Leaves the result in the converter's reading. */
  read(row: number, rowZone: string): void {
    const { scanner, converter } = this;
    this.row = row;
    this.decodedRow = -1;
    const bounds = scanner.find(row, this.cells[0]);
    if (bounds === 0 || this.cells.length > 1) {
      this.readOther(rowZone);
      return;
    }
    const { words } = scanner.kernel;
    converter.convertBytes(words[bounds] + 1, words[bounds + 1], this.text, rowZone);
  }

  /** For a record whose cells cannot be told apart. */
  reject(text: string): void {
    this.decodedRow = this.row;
    this.decoded = text;
    this.converter.reading.fail("malformed_record");
  }

  /** The text of the latest value. */
  readonly text = (): string => {
    if (this.decodedRow === this.row) return this.decoded;
    const { scanner, cells, row } = this;
    this.decodedRow = row;
    this.decoded = scanner.text(scanner.find(row, cells[0]));
    for (let index = 1; index < cells.length; index++)
      this.decoded += ` ${scanner.text(scanner.find(row, cells[index]))}`;
    return this.decoded;
  };

  /** A cell that is missing, or cells to join. A line feed goes between them, since no cell can have a bare one. */
  private readOther(rowZone: string): void {
    const { scanner, converter } = this;
    const { bytes, words } = scanner.kernel;
    let length = 0;
    for (const slots of this.cells) {
      const bounds = scanner.find(this.row, slots);
      if (bounds === 0) {
        converter.reading.fail("missing_field");
        return;
      }
      for (let at = words[bounds] + 1; at < words[bounds + 1] && length <= MAX_SHAPE_LENGTH; at++)
        bytes[TEXT_AT + length++] = bytes[at];
      if (length <= MAX_SHAPE_LENGTH + 1) bytes[TEXT_AT + length++] = LF;
    }
    converter.convertBytes(TEXT_AT, TEXT_AT + length - 1, this.text, rowZone);
  }
}

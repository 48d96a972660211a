import { SPACE } from "../base/bytes.js";
import { MAX_VALUE_LENGTH, TEXT_AT } from "../kernel/layout.js";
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
    const { bytes, words } = scanner.kernel;
    const start = words[bounds] + 1;
    const end = words[bounds + 1];
    const quotes = this.quotesAround(bytes, start, end);
    if (!converter.readBytes(start + quotes, end - quotes, rowZone)) converter.parse(this.text(), rowZone);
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

  private quotesAround(bytes: Buffer, start: number, end: number): 0 | 1 {
    const { quoteByte } = this.scanner.syntax;
    return bytes[start] === quoteByte && bytes[end - 1] === quoteByte && end - start > 1 ? 1 : 0;
  }

  /** A cell that is missing, or cells to join. */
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
      const quotes = this.quotesAround(bytes, words[bounds] + 1, words[bounds + 1]);
      const end = words[bounds + 1] - quotes;
      for (let at = words[bounds] + 1 + quotes; at < end && length <= MAX_VALUE_LENGTH; at++)
        bytes[TEXT_AT + length++] = bytes[at];
      if (length <= MAX_VALUE_LENGTH + 1) bytes[TEXT_AT + length++] = SPACE;
    }
    if (!converter.readBytes(TEXT_AT, TEXT_AT + length - 1, rowZone)) converter.parse(this.text(), rowZone);
  }
}

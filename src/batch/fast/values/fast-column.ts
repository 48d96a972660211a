import type { QuickRead } from "../../../core/value/host.js";
import type { Scanner } from "../../../filetypes/scanner.js";
import { TEXT_AT } from "../../../kernel/memory-map.js";
import { MAX_SHAPE_LENGTH } from "../../../kernel/structs/shape.js";
import { LF } from "../../../node/bytes.js";
import type { BoundColumn } from "../../bound-plan.js";
import type { ColumnShortcuts } from "../../shortcuts.js";
import { type BytePrinter, bytePrinterFor } from "./byte-printer.js";
import { ByteReader } from "./byte-reader.js";
import { LabelCache } from "./label-cache.js";

/** The byte reader and the byte printer for one column of a batch. */
export class FastColumn implements ColumnShortcuts {
  readonly column: BoundColumn;
  readonly reader: ByteReader;
  readonly printer: BytePrinter | null;
  readonly zones: LabelCache | null;
  private readonly scanner: Scanner;

  constructor(column: BoundColumn, scanner: Scanner) {
    this.column = column;
    this.reader = new ByteReader(column.converter);
    this.printer = bytePrinterFor(column.converter.printer);
    this.zones = column.zoneSlots && new LabelCache(scanner, column.zoneSlots);
    this.scanner = scanner;
  }

  read(entry: number, bounds: number, text: () => string): QuickRead {
    const { scanner } = this;
    if (this.column.cells.length > 1) return this.readJoined(entry, text);
    return this.reader.read(scanner.startOf(bounds), scanner.endOf(bounds), text);
  }

  /** A line feed goes between the cells, as in the kernel's `joinCells`. No cell has a bare one. */
  private readJoined(entry: number, text: () => string): QuickRead {
    const { scanner } = this;
    const { bytes } = scanner.kernel;
    let end = TEXT_AT;
    for (const slots of this.column.cells) {
      const bounds = scanner.find(entry, slots);
      const start = scanner.startOf(bounds);
      const length = scanner.endOf(bounds) - start;
      if (end + length > TEXT_AT + MAX_SHAPE_LENGTH) return null;
      end = scanner.kernel.exports.copy(end, start, length);
      bytes[end++] = LF;
    }
    return this.reader.read(TEXT_AT, end - 1, text);
  }
}

import { memoize } from "../core/base/memoize.js";
import { describeReason } from "../core/messages/reasons.js";
import type { AddedNames } from "../core/plan/plan.js";
import type { Converter } from "../core/value/converter.js";
import type { Reason } from "../core/value/reasons.js";
import { addedCell, resultFrame, type Syntax } from "../filetypes/syntax.js";
import type { BoundColumn } from "./bound-plan.js";
import { FixedText, type Output } from "./output.js";
import { type ColumnShortcuts, MAX_PRINTED_BYTES } from "./shortcuts.js";

/** Longer than any reason as a cell. */
const REASON_BYTES = 32;

/** Above the number of reasons. */
const KEPT_TEXTS = 64;

/** Writes the cells that one timestamp column adds to a record. */
export class ColumnWriter {
  /** The most that a record's cells take, apart from texts, which reserve their own space. */
  readonly maxBytes: number;
  private readonly output: Output;
  private readonly syntax: Syntax;
  private readonly converter: Converter;
  private readonly added: AddedNames;
  private readonly bytePrinter: ColumnShortcuts["printer"];
  /** A pattern's results are quoted one by one, where they need it. Others all get this. */
  private readonly quote: FixedText;
  /** What comes before a result. */
  private readonly opening: FixedText;
  /** What comes after it, with the reason's cell. */
  private readonly closingFor: (reason: Reason | null) => FixedText;
  /** The cells for a value that adds no result: it is invalid, or was replaced. */
  private readonly withoutResultFor: (reason: Reason | null) => FixedText;

  constructor(
    { converter, added }: BoundColumn,
    output: Output,
    syntax: Syntax,
    shortcuts: ColumnShortcuts | null,
  ) {
    const fixed = (text: string): FixedText => new FixedText(syntax.encode(text));
    const reasonCell = (reason: Reason | null): string => addedCell(syntax, added.reason, reason);
    const { kind } = converter.printer.style;
    const quote = kind === "pattern" ? "" : syntax.quoteFor(kind === "epoch");
    const frame = resultFrame(syntax, added.normalized, quote);
    this.output = output;
    this.syntax = syntax;
    this.converter = converter;
    this.added = added;
    this.bytePrinter = shortcuts?.printer ?? null;
    this.quote = fixed(quote);
    this.opening = fixed(frame.before);
    this.closingFor = memoize(KEPT_TEXTS, (reason) => fixed(frame.after + reasonCell(reason)));
    this.withoutResultFor = memoize(KEPT_TEXTS, (reason) =>
      fixed(addedCell(syntax, added.normalized, null) + reasonCell(reason)),
    );
    const fixedBytes = this.opening.length + this.closingFor(null).length;
    this.maxBytes = fixedBytes + MAX_PRINTED_BYTES + REASON_BYTES;
  }

  /** Writes the added cells for the converter's latest value. */
  writeCells(): void {
    const { output, added } = this;
    const { valid, reason } = this.converter.conversion;
    if (valid && added.normalized !== null) {
      output.writeFixed(this.opening);
      this.writeResult();
      output.writeFixed(this.closingFor(reason));
    } else output.writeFixed(this.withoutResultFor(reason));
    if (added.detail !== null) this.writeDetail(describeReason(this.converter));
  }

  /** Writes the result alone, or an empty cell, in the place of the value that it replaces. */
  writeReplacement(): void {
    if (!this.converter.conversion.valid) {
      this.output.writeText(this.syntax.cell(null), this.syntax);
      return;
    }
    this.output.writeFixed(this.quote);
    this.writeResult();
    this.output.writeFixed(this.quote);
  }

  /** For a row of empty cells. */
  writeEmptyCells(): void {
    this.output.writeFixed(this.withoutResultFor(null));
    this.writeDetail(null);
  }

  private writeResult(): void {
    const { output, syntax, bytePrinter } = this;
    const { printer, conversion } = this.converter;
    if (bytePrinter !== null) output.at = bytePrinter.write(output.at, conversion);
    else {
      const text = printer.print(conversion);
      output.writeText(printer.style.kind === "pattern" ? syntax.cell(text) : text, syntax);
    }
  }

  private writeDetail(detail: string | null): void {
    this.output.writeText(addedCell(this.syntax, this.added.detail, detail), this.syntax);
  }
}

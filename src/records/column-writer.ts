import { memoize } from "../base/memoize.js";
import { MAX_PRINTED_BYTES } from "../formats/byte-printer.js";
import type { Converter } from "../value/converter.js";
import { describe } from "../value/describe.js";
import type { Reason } from "../value/reasons.js";
import { type Output, Snippet } from "./output.js";
import type { AddedNames } from "./plan.js";
import type { Syntax } from "./syntax.js";

/** Longer than any reason as a cell. */
const REASON_BYTES = 32;

/** Writes the cells that one timestamp column adds to a record. */
export class ColumnWriter {
  /** The most that a record's cells take, apart from text, which makes its own room. */
  readonly maxBytes: number;
  private readonly output: Output;
  private readonly syntax: Syntax;
  private readonly converter: Converter;
  private readonly replaces: boolean;
  private readonly wrapper: Snippet;
  /** What comes before a value, and after one with no reason. */
  private readonly opening: Snippet;
  private readonly closing: Snippet;
  private readonly closingFor: (reason: Reason | null) => Snippet;
  /** All the cells of an invalid value. */
  private readonly failureFor: (reason: Reason | null) => Snippet;
  private readonly detailLead: string | null;

  constructor(output: Output, syntax: Syntax, converter: Converter, added: AddedNames) {
    const snippet = (text: string): Snippet => new Snippet(syntax.encode(text));
    const { bytes, isNumber } = converter.printer;
    const wrapper = bytes === null ? "" : syntax.wrapper(isNumber);
    const lead = added.normalized === null ? null : syntax.lead(added.normalized);
    const reasonCell = (reason: Reason | null): string => syntax.lead(added.reason) + syntax.cell(reason);
    this.output = output;
    this.syntax = syntax;
    this.converter = converter;
    this.replaces = lead === null;
    this.wrapper = snippet(wrapper);
    this.opening = snippet((lead ?? "") + wrapper);
    this.closingFor = memoize(64, (reason) => snippet(wrapper + reasonCell(reason)));
    this.closing = this.closingFor(null);
    this.failureFor = memoize(64, (reason) =>
      snippet((lead === null ? "" : lead + syntax.cell(null)) + reasonCell(reason)),
    );
    this.detailLead = added.detail === null ? null : syntax.lead(added.detail);
    this.maxBytes = this.opening.length + MAX_PRINTED_BYTES + this.closing.length + REASON_BYTES;
  }

  /** Writes the cells for the converter's latest reading. */
  write(): void {
    const { output } = this;
    const { valid, reason } = this.converter.reading;
    if (valid && !this.replaces) {
      output.writeSnippet(this.opening);
      this.writeValue();
      output.writeSnippet(reason === null ? this.closing : this.closingFor(reason));
    } else output.writeSnippet(this.failureFor(reason));
    if (this.detailLead !== null) this.writeText(this.detailLead + this.syntax.cell(describe(this.converter)));
  }

  /** Writes the value alone, in the place of the cell that it replaces. */
  writeReplacement(): void {
    this.output.writeSnippet(this.wrapper);
    this.writeValue();
    this.output.writeSnippet(this.wrapper);
  }

  /** For a row of empty cells. */
  writeEmpty(): void {
    this.output.writeSnippet(this.failureFor(null));
    if (this.detailLead !== null) this.writeText(this.detailLead);
  }

  private writeValue(): void {
    const { printer, reading } = this.converter;
    if (printer.bytes !== null) this.output.at = printer.bytes.write(this.output.at, reading);
    else this.writeText(this.syntax.cell(printer.text(reading)));
  }

  private writeText(text: string): void {
    if (!this.output.writeAscii(text)) this.output.writeBytes(this.syntax.encode(text));
  }
}

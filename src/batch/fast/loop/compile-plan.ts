// From a plan to the bytes that the kernel's fast loop runs.

import { type Plan, replacesValues } from "../../../core/plan/plan.js";
import type { Printer } from "../../../core/print/printer.js";
import { UTC } from "../../../core/zones/zone.js";
import type { Scanner } from "../../../filetypes/scanner.js";
import { addedCell, resultFrame, type Syntax } from "../../../filetypes/syntax.js";
import { MAX_PLAN_BYTES } from "../../../kernel/memory-map.js";
import { TO_UTC } from "../../../kernel/structs/compiled-plan.js";
import { MAX_PART_BYTES, OutputStyle } from "../../../kernel/structs/printing.js";
import { type ColumnToWrite, writeCompiledPlan } from "../../../kernel/writers/compiled-plan.js";
import { maxPartBytes, writePrintParts } from "../../../kernel/writers/print-parts.js";
import { NO_BYTES } from "../../../node/bytes.js";
import { MAX_PRINTED_BYTES } from "../../shortcuts.js";
import type { FastColumn } from "../values/fast-column.js";
import type { LabelCache } from "../values/label-cache.js";
import { patternParts, type TextPart } from "./print-tables.js";
import type { ZoneIds } from "./zone-ids.js";

export interface LoopSetup {
  readonly plan: Plan;
  readonly scanner: Scanner;
  readonly columns: readonly FastColumn[];
  readonly zones: LabelCache | null;
}

interface Printing {
  readonly style: OutputStyle;
  /** What goes on each side of a result. */
  readonly quote: string;
  readonly pattern: Buffer;
  readonly maxBytes: number;
}

/** The quote that a text needs as a cell: none, a character, or null if it needs escapes too. */
function quoteNeededBy(text: string, syntax: Syntax): string | null {
  const cell = syntax.cell(text);
  if (cell === text) return "";
  return cell.slice(1, -1) === text ? cell[0] : null;
}

/** The quote that every result needs. Null where only some need one, or where any needs escapes. */
function commonQuote(parts: readonly TextPart[], syntax: Syntax): string | null {
  const everything = `0123456789${parts.flatMap(({ texts }) => texts).join("")}`;
  const quote = quoteNeededBy(everything, syntax);
  if (quote === null || quote === "") return quote;
  const alwaysNeedsIt = ({ texts }: TextPart): boolean =>
    texts.length > 0 && texts.every((text) => quoteNeededBy(text, syntax) === quote);
  return parts.some(alwaysNeedsIt) ? quote : null;
}

function patternPrinting(printer: Printer, syntax: Syntax): Printing | null {
  const parts = patternParts(printer);
  const quote = parts && commonQuote(parts, syntax);
  if (parts === null || quote === null) return null;
  const encoded = parts.map((part) => {
    return { ...part, texts: part.texts.map((text) => syntax.encode(text)) };
  });
  const sizes = encoded.map(maxPartBytes);
  if (sizes.some((size) => size > MAX_PART_BYTES)) return null;
  const maxBytes = sizes.reduce((total, size) => total + size, MAX_PRINTED_BYTES);
  return { style: OutputStyle.Pattern, quote, pattern: writePrintParts(encoded), maxBytes };
}

function printingFor({ printer, column }: FastColumn, syntax: Syntax): Printing | null {
  if (printer === null) return patternPrinting(column.converter.printer, syntax);
  const { style } = printer;
  const quote = syntax.quoteFor(style === OutputStyle.Epoch);
  return { style, quote, pattern: NO_BYTES, maxBytes: MAX_PRINTED_BYTES };
}

/** The cells after a result that has no reason. */
function emptyReasonCells({ column: { added } }: FastColumn, syntax: Syntax): string {
  return addedCell(syntax, added.reason, null) + addedCell(syntax, added.detail, null);
}

function toColumnToWrite(fast: FastColumn, syntax: Syntax, quote: string): ColumnToWrite {
  const { cells, added } = fast.column;
  const { reader } = fast.reader.shapes;
  const { before, after } = resultFrame(syntax, added.normalized, quote);
  const replaces = added.normalized === null;
  return {
    cell: { slots: cells[0], reader },
    joinedCell: cells.length > 1 ? { slots: cells[1], reader } : null,
    opening: syntax.encode(before),
    closing: syntax.encode(replaces ? after : after + emptyReasonCells(fast, syntax)),
  };
}

/** The plan's bytes, and the most that they add to a record. Null if the loop cannot serve it. */
export function compilePlan(
  { plan, scanner: { syntax }, columns, zones }: LoopSetup,
  zoneIds: ZoneIds,
): { image: Buffer; growth: number } | null {
  // All columns are printed alike.
  const printing = printingFor(columns[0], syntax);
  if (printing === null || plan.columns.some(({ cells }) => cells.length > 2)) return null;
  const replaces = replacesValues(plan);
  const toWrite = columns.map((column) => toColumnToWrite(column, syntax, printing.quote));
  // Values are replaced from left to right.
  if (replaces) toWrite.sort((a, b) => a.cell.slots[0] - b.cell.slots[0]);
  const reasonCells = columns.map((column) => emptyReasonCells(column, syntax));
  const ending = syntax.encode(replaces ? reasonCells.join("") : "");
  const { zone } = columns[0].column.converter.printer;
  const image = writeCompiledPlan({
    entryInts: syntax.entryInts,
    maxRecordBytes: plan.maxRecordBytes,
    style: printing.style,
    toZone: zone === UTC ? TO_UTC : zoneIds.add((from, until) => zone.offsetsBetween(from, until)),
    pattern: printing.pattern,
    replaces,
    ending,
    zoneCell: zones && { slots: zones.slots, reader: zones.shapes.reader },
    columns: toWrite,
  });
  const growth = toWrite.reduce(
    (total, { opening, closing }) => total + opening.length + printing.maxBytes + closing.length,
    ending.length,
  );
  return image.length > MAX_PLAN_BYTES ? null : { image, growth };
}

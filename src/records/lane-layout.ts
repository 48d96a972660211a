// Lays out a plan as the words, snippets and tables that the kernel's express lane runs.

import { MAX_PRINTED_BYTES } from "../formats/byte-printer.js";
import { layOutParts } from "../formats/printed-parts.js";
import type { Printer } from "../formats/printer.js";
import {
  CELL_READER,
  CELL_SHAPE,
  COLUMN_CLOSING,
  COLUMN_JOINED,
  COLUMN_OPENING,
  COLUMN_WORDS,
  EPOCH_STYLE,
  LANE_COLUMNS,
  LANE_ENDING,
  LANE_MAX_RECORD_BYTES,
  LANE_PATTERN,
  LANE_REPLACES,
  LANE_ROW_WORDS,
  LANE_STYLE,
  LANE_TO_ZONE,
  LANE_WORDS,
  MAX_RESIDENT_BYTES,
  PATTERN_STYLE,
  SHAPES_AT,
} from "../kernel/layout.js";
import { UTC } from "../zones/names.js";
import type { ColumnReader } from "./column-reader.js";
import type { LabelReader } from "./label-reader.js";
import type { LaneZones } from "./lane-zones.js";
import type { Plan } from "./plan.js";
import type { Scanner } from "./scanner.js";
import type { Syntax } from "./syntax.js";

export interface LaneSetup {
  readonly plan: Plan;
  readonly scanner: Scanner;
  readonly readers: readonly ColumnReader[];
  readonly zoneReader: LabelReader | null;
}

interface Printing {
  readonly style: number;
  /** What goes on each side of a result. */
  readonly wrapper: string;
  /** The parts of a pattern. */
  readonly image: Buffer;
  readonly maxBytes: number;
}

/** Null where results need escapes, or where only some need quotes. */
function patternPrinting(printer: Printer, syntax: Syntax): Printing | null {
  const parts = printer.parts();
  if (parts === null) return null;
  const wrapperOf = (text: string): string | null => {
    const cell = syntax.cell(text);
    return cell === text ? "" : cell.slice(1, -1) === text ? cell[0] : null;
  };
  const wrapper = wrapperOf(`0123456789${parts.flatMap(({ texts }) => texts).join("")}`);
  const isAlways =
    wrapper === "" || parts.some(({ texts }) => texts.length > 0 && texts.every((text) => wrapperOf(text) === wrapper));
  const laidOut = wrapper !== null && isAlways && layOutParts(parts, (text) => syntax.encode(text));
  return laidOut ? { ...laidOut, style: PATTERN_STYLE, wrapper } : null;
}

function printingOf(printer: Printer, syntax: Syntax): Printing | null {
  const { bytes } = printer;
  if (bytes === null) return patternPrinting(printer, syntax);
  if (bytes.style === EPOCH_STYLE && bytes.places !== bytes.unitPlaces) return null;
  return { style: bytes.style, wrapper: syntax.wrapper(printer.isNumber), image: Buffer.alloc(0), maxBytes: 0 };
}

function slotWords(slots: readonly number[]): number[] {
  return [slots[0], slots[slots.length - 1]];
}

/** The lane's bytes, and the most that it adds to a record. Null for a plan that the lane cannot serve. */
export function layOutLane(setup: LaneSetup, zones: LaneZones): { image: Buffer; growth: number } | null {
  const {
    plan,
    scanner: { syntax },
    readers,
    zoneReader,
  } = setup;
  const { printer } = readers[0].converter;
  const printing = printingOf(printer, syntax);
  if (printing === null || plan.columns.some(({ cells }) => cells.length > 2)) return null;

  const words = new Int32Array(LANE_WORDS + readers.length * COLUMN_WORDS);
  const chunks: Uint8Array[] = [new Uint8Array(words.buffer), printing.image];
  let size = words.byteLength + printing.image.length;
  let growth = readers.length * (printing.maxBytes + MAX_PRINTED_BYTES);
  const setSnippet = (at: number, text: string): void => {
    const bytes = syntax.encode(text);
    words.set([size, bytes.length], at);
    chunks.push(bytes);
    size += bytes.length;
    growth += bytes.length;
  };
  const setCell = (at: number, slots: readonly number[], reader: number): void => {
    words.set(slotWords(slots), at);
    words[at + CELL_READER] = reader;
    words[at + CELL_SHAPE] = SHAPES_AT;
  };

  const { zone } = printer;
  const replaces = plan.columns[0].added.normalized === null;
  const emptyCell = (name: string | null): string => (name === null ? "" : syntax.lead(name) + syntax.cell(null));
  const reasons = plan.columns.map(({ added }) => emptyCell(added.reason) + emptyCell(added.detail));
  words[LANE_ROW_WORDS] = syntax.rowWords;
  words[LANE_MAX_RECORD_BYTES] = plan.maxRecordBytes;
  words[LANE_COLUMNS] = readers.length;
  words[LANE_REPLACES] = Number(replaces);
  words[LANE_STYLE] = printing.style;
  words[LANE_TO_ZONE] =
    zone === UTC ? 0 : (zones.numberOf("out", (from, until) => zone.spansOfInstants(from, until)) ?? 0);
  words[LANE_PATTERN] = words.byteLength;
  if (zoneReader !== null) setCell(0, zoneReader.slots, zoneReader.shapes.reader);
  if (replaces) setSnippet(LANE_ENDING, reasons.join(""));

  // Values are replaced from left to right. A record that has its keys in another order is left to the rewriter.
  const leftness = (index: number): number => readers[index].cells[0][0];
  const order = [...readers.keys()].sort((a, b) => (replaces ? leftness(a) - leftness(b) : 0));
  order.forEach((index, position) => {
    const { cells, converter } = readers[index];
    const { normalized } = plan.columns[index].added;
    const column = LANE_WORDS + position * COLUMN_WORDS;
    setCell(column, cells[0], converter.reader.shapes.reader);
    words.set(slotWords(cells[1] ?? [-1]), column + COLUMN_JOINED);
    setSnippet(column + COLUMN_OPENING, (normalized === null ? "" : syntax.lead(normalized)) + printing.wrapper);
    setSnippet(column + COLUMN_CLOSING, printing.wrapper + (replaces ? "" : reasons[index]));
  });
  return size > MAX_RESIDENT_BYTES ? null : { image: Buffer.concat(chunks), growth };
}

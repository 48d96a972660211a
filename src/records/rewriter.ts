// The batch function: whole records in, the same bytes with our cells added out.
//
// The kernel's express lane takes the rows that need no reason, where the plan allows. The others pass through
// `rewriteRecord`, which allocates nothing for most. The input is copied lazily, in one run from each insertion to the next.

import { decodeText } from "../base/bytes.js";
import { SLACK_BYTES } from "../kernel/kernel.js";
import {
  BLANK,
  COUNT,
  END,
  FLAGS,
  INSERT_AT,
  KEY_TAKEN,
  LINES,
  MALFORMED,
  NEXT,
  NO_KEYS,
  RAGGED,
  START,
  STRAY_QUOTE,
} from "../kernel/table.js";
import { Converter } from "../value/converter.js";
import type { Pass } from "../value/overlap-order.js";
import { applyPass, isAmbiguous, type Sighting, sight } from "../value/overlap-tracker.js";
import { emptyTally, note, noteReading, type Tally } from "../value/tally.js";
import { ColumnReader } from "./column-reader.js";
import { ColumnWriter } from "./column-writer.js";
import { LabelReader } from "./label-reader.js";
import { Lane } from "./lane.js";
import { Output } from "./output.js";
import { addedNames, type Plan } from "./plan.js";
import { Scanner, syntaxFor } from "./scanner.js";

export interface Batch {
  readonly input: Uint8Array;
  /** No input follows, so whatever ends the batch ends a record. */
  readonly isLast: boolean;
  /** Rewriting stops soon after this much output, since short rows can grow without bound. */
  readonly outputLimit: number;
  /** The pass of each ambiguous value in turn, once `--overlap infer` has settled them. */
  readonly passes: readonly (Pass | null)[] | null;
}

/** Why a batch was not taken to its end. The last two are about the record at `lines`, and end the run. */
export type Stop = "open_record" | "output_full" | "record_too_long" | "key_taken";

export interface Summary {
  /** The bytes of the records that were rewritten. */
  consumed: number;
  lines: number;
  stop: Stop | null;
  tally: Tally;
  sightings: Sighting[];
}

export interface Rewritten extends Summary {
  output: Uint8Array;
  rejects: Uint8Array;
}

const NO_TEXT = (): string => "";

export class Rewriter {
  private readonly plan: Plan;
  private readonly scanner: Scanner;
  private readonly output: Output;
  private readonly rejects: Output;
  private readonly readers: ColumnReader[];
  private readonly writers: ColumnWriter[];
  private readonly lane: Lane | null;
  private readonly zones: LabelReader | null;
  private readonly series: LabelReader | null;
  private readonly replaces: boolean;
  private readonly infers: boolean;
  /** The most that a record grows by, apart from text. */
  private readonly growth: number;

  private tally: Tally = emptyTally();
  private sightings: Sighting[] = [];
  private passes: Iterator<Pass | null> | null = null;
  private line = 0;

  constructor(plan: Plan) {
    const { columns, zoneCell, seriesCell } = plan;
    const wanted = [...columns.flatMap((column) => column.cells), zoneCell, seriesCell].filter((cell) => cell !== null);
    const syntax = syntaxFor(plan.dialect, wanted, addedNames(columns), plan.maxRecordBytes);
    const scanner = new Scanner(syntax);
    this.plan = plan;
    this.scanner = scanner;
    this.output = new Output(scanner.kernel);
    this.rejects = new Output(scanner.kernel);
    this.readers = columns.map((column) => {
      const cells = column.cells.map((cell) => syntax.slotsOf(cell));
      return new ColumnReader(scanner, cells, new Converter(column, plan.value));
    });
    this.writers = this.readers.map(
      ({ converter }, index) => new ColumnWriter(this.output, syntax, converter, columns[index].added),
    );
    this.zones = zoneCell === null ? null : new LabelReader(scanner, syntax.slotsOf(zoneCell));
    this.lane = Lane.for({ plan, scanner, readers: this.readers, zoneReader: this.zones }, this.output);
    this.series = seriesCell === null ? null : new LabelReader(scanner, syntax.slotsOf(seriesCell));
    this.replaces = columns[0].added.normalized === null;
    this.infers = plan.value.overlap === "infer";
    this.growth = Math.max(
      this.writers.reduce((total, writer) => total + writer.maxBytes, 0),
      this.lane?.growth ?? 0,
    );
  }

  /** The bytes in the result are views, good until the thread's kernel is next used. */
  rewrite(batch: Batch): Rewritten {
    const { scanner, output, rejects } = this;
    scanner.load(batch.input, batch.isLast);
    rejects.open(scanner.free, scanner.start);
    output.open(scanner.free + batch.input.length + SLACK_BYTES, scanner.start);
    this.tally = emptyTally();
    this.sightings = [];
    this.passes = batch.passes?.values() ?? null;
    this.line = 0;
    this.lane?.setUp();

    let stop: Stop | null = null;
    while (stop === null && scanner.scanned < scanner.end) {
      stop = output.at - output.start > batch.outputLimit ? "output_full" : this.rewriteTable(scanner.scan());
    }
    output.reserve(scanner.scanned - output.copied);
    output.copyUpTo(scanner.scanned);
    const { line: lines, tally, sightings } = this;
    return {
      consumed: scanner.scanned - scanner.start,
      lines,
      stop,
      tally,
      sightings,
      output: output.bytes(),
      rejects: rejects.bytes(),
    };
  }

  private rewriteTable(endRow: number): Stop | null {
    const { scanner, lane } = this;
    const { firstRow, kernel } = scanner;
    const { rowWords } = scanner.syntax;
    const { maxRecordBytes } = this.plan;
    if (endRow === firstRow) return scanner.end - scanner.scanned > maxRecordBytes ? "record_too_long" : "open_record";
    this.output.reserve(scanner.scanned - this.output.copied + ((endRow - firstRow) / rowWords) * this.growth);
    for (let row = firstRow; row < endRow; row += rowWords) {
      if (lane !== null) {
        row = lane.run(row, endRow, this.tally);
        this.line += lane.lines;
        if (row === endRow) break;
      }
      const { words } = kernel;
      const flags = words[row + FLAGS];
      const lines = words[row + LINES];
      if (words[row + END] - words[row + START] > maxRecordBytes) return "record_too_long";
      if ((flags & KEY_TAKEN) !== 0) return "key_taken";
      if ((flags & (BLANK | MALFORMED)) === 0) this.rewriteRecord(row, flags);
      else if (flags === MALFORMED) this.rewriteMalformed(row);
      this.line += lines;
    }
    return null;
  }

  private rewriteRecord(row: number, flags: number): void {
    const { readers, tally } = this;
    const rowZone = this.zones === null ? "" : this.zones.read(row);
    let valid = true;
    for (let index = 0; index < readers.length; index++) {
      readers[index].read(row, rowZone);
      valid &&= readers[index].converter.reading.valid;
    }
    if (!valid && this.rewriteIfEmpty(row)) return;
    if (this.infers) this.infer(row);
    this.countRow(valid);
    if (flags !== 0) {
      if (flags & RAGGED) note(tally, "ragged", this.line, NO_TEXT);
      if (flags & STRAY_QUOTE) note(tally, "stray_quote", this.line, NO_TEXT);
    }
    if (!valid && this.plan.keepsRejects) {
      this.reject(row);
      return;
    }
    if (this.replaces) this.replaceValues(row);
    this.output.copyUpTo(this.scanner.kernel.words[row + INSERT_AT]);
    if (flags === 0) this.writeCells();
    else this.writeIrregularCells(row, flags);
  }

  private countRow(valid: boolean): void {
    const { readers, tally } = this;
    tally.rows++;
    if (valid) tally.valid++;
    for (let index = 0; index < readers.length; index++) {
      noteReading(tally, readers[index].converter.reading, this.line, readers[index].text);
    }
  }

  private writeCells(): void {
    const { writers } = this;
    for (let index = 0; index < writers.length; index++) writers[index].write();
  }

  private writeIrregularCells(row: number, flags: number): void {
    const { output, scanner } = this;
    output.writeAscii(scanner.syntax.padding(scanner.kernel.words[row + COUNT]));
    const firstComma = output.at;
    this.writeCells();
    if (flags & NO_KEYS) output.removeByte(firstComma);
  }

  /** A blank line passes through, and a row of empty cells gets empty cells. Neither counts as a row. */
  private rewriteIfEmpty(row: number): boolean {
    const { output, scanner } = this;
    const { bytes, words } = scanner.kernel;
    if (!scanner.syntax.isEmpty(bytes, words[row + START], words[row + END])) return false;
    const count = words[row + COUNT];
    if (count === 1 && bytes[words[row + START]] !== scanner.syntax.quoteByte) return true;
    output.copyUpTo(words[row + INSERT_AT]);
    output.writeAscii(scanner.syntax.padding(count));
    for (const writer of this.writers) writer.writeEmpty();
    return true;
  }

  private rewriteMalformed(row: number): void {
    const { output, scanner } = this;
    const { bytes, words } = scanner.kernel;
    const text = decodeText(bytes, words[row + START], words[row + END]);
    for (const reader of this.readers) reader.reject(text);
    this.countRow(false);
    if (this.plan.keepsRejects) {
      this.reject(row);
      return;
    }
    const [before, after] = scanner.syntax.salvage(text);
    output.drop(words[row + START], words[row + END]);
    output.writeBytes(scanner.syntax.encode(before));
    this.writeCells();
    output.writeAscii(after);
  }

  private reject(row: number): void {
    const { words } = this.scanner.kernel;
    this.output.drop(words[row + START], words[row + NEXT]);
    this.rejects.copied = words[row + START];
    this.rejects.copyUpTo(words[row + NEXT]);
  }

  /** Replaces the valid values from left to right. Of joined cells, the first takes the result. */
  private replaceValues(row: number): void {
    const { output, readers, scanner } = this;
    const { words } = scanner.kernel;
    const cells: { index: number; start: number; end: number }[] = [];
    for (let index = 0; index < readers.length; index++) {
      const bounds = readers[index].converter.reading.valid ? scanner.find(row, readers[index].cells[0]) : 0;
      if (bounds !== 0) cells.push({ index, start: words[bounds] + 1, end: words[bounds + 1] });
    }
    for (const { index, start, end } of cells.sort((a, b) => a.start - b.start)) {
      // Two names, such as a key and a dotted path, may find one cell.
      if (start < output.copied) continue;
      output.drop(start, end);
      this.writers[index].writeReplacement();
    }
  }

  /** The first time over a batch, notes the rows near an overlap. The second time, applies what was settled. */
  private infer(row: number): void {
    const { readers, scanner } = this;
    for (let index = 0; index < readers.length; index++) {
      const { reading } = readers[index].converter;
      const sighting = reading.valid ? sight(reading, scanner.kernel.words[row + START] - scanner.start) : null;
      if (sighting === null) continue;
      if (this.passes === null) {
        sighting.series = `${index} ${this.series?.read(row) ?? ""}`;
        this.sightings.push(sighting);
      } else if (isAmbiguous(sighting)) applyPass(reading, this.passes.next().value);
    }
  }
}

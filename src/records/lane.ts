import { fieldsOf } from "../formats/pieces.js";
import { type Kernel, Resident } from "../kernel/kernel.js";
import {
  COPIED,
  DAYS_AT,
  DAYS_BYTES,
  EPOCH_STYLE,
  LANE_CLOSING_LENGTH,
  LANE_HAS_TO_ZONE,
  LANE_IMPLIED_OFFSET,
  LANE_IS_EPOCH,
  LANE_MAX_RECORD_BYTES,
  LANE_OPENING_LENGTH,
  LANE_OTHER_SLOT,
  LANE_PIVOT,
  LANE_PLACES,
  LANE_QUOTE,
  LANE_ROW_WORDS,
  LANE_SLOT,
  LANE_STYLE,
  LANE_WORDS,
  LINES_DONE,
  OUTPUT_AT,
  PLACED_IN_ZONE,
  PROGRESS_AT,
  UNSET,
} from "../kernel/layout.js";
import { DAY_SECONDS } from "../time/calendar.js";
import type { Converter } from "../value/converter.js";
import { ASSUMED_UTC } from "../value/placer.js";
import type { Tally } from "../value/tally.js";
import type { ColumnReader } from "./column-reader.js";
import type { ColumnWriter } from "./column-writer.js";
import type { Output } from "./output.js";
import type { Plan } from "./plan.js";
import type { Scanner } from "./scanner.js";

const PROGRESS = PROGRESS_AT / 4;

/** A Gregorian date, perhaps with its weekday, and a time of day. */
const LANE_FIELDS =
  /^day (?:hour(?:12)? )?(?:meridiem )?(?:minute )?month (?:second )?(?:shortYear(?: weekday)?|(?:weekday )?year)$/;

/** The lane whose days are in the kernel's cache. */
let cachedLane: Lane | null = null;

function canRun({ columns, zoneCell }: Plan, { reader, printer }: Converter): boolean {
  const [{ cells, added }] = columns;
  const isSimple =
    columns.length === 1 &&
    cells.length === 1 &&
    zoneCell === null &&
    added.normalized !== null &&
    added.detail === null;
  const isDate =
    reader.fields.calendar === "gregorian" && LANE_FIELDS.test(fieldsOf(reader.layout.pieces).sort().join(" "));
  const isPrinted =
    printer.bytes !== null &&
    (printer.bytes.style !== EPOCH_STYLE || printer.bytes.places === printer.bytes.unitPlaces);
  return isSimple && isPrinted && (isDate || reader.layout.pieces[0].kind === "epoch");
}

/** Sets up and drives the kernel's express lane, which takes the rows that need no reason. */
export class Lane {
  /** The lines in the rows of the latest run. */
  lines = 0;
  private readonly kernel: Kernel;
  private readonly output: Output;
  private readonly converter: Converter;
  private readonly rowWords: number;
  private readonly resident: Resident;
  private readonly readerAt: number;

  /** Null for a plan that the lane cannot serve. */
  static for(plan: Plan, scanner: Scanner, output: Output, reader: ColumnReader, writer: ColumnWriter): Lane | null {
    return canRun(plan, reader.converter) ? new Lane(plan, scanner, output, reader, writer) : null;
  }

  private constructor(
    plan: Plan,
    { kernel, syntax }: Scanner,
    output: Output,
    { converter, cells }: ColumnReader,
    { opening, closing }: ColumnWriter,
  ) {
    const { layout, steps } = converter.reader;
    const printer = converter.printer.bytes;
    const words = new Int32Array(LANE_WORDS);
    words[LANE_ROW_WORDS] = syntax.rowWords;
    words[LANE_SLOT] = cells[0][0];
    words[LANE_OTHER_SLOT] = cells[0].at(-1) ?? 0;
    words[LANE_QUOTE] = syntax.quoteByte;
    words[LANE_MAX_RECORD_BYTES] = plan.maxRecordBytes;
    words[LANE_IS_EPOCH] = Number(layout.pieces[0].kind === "epoch");
    words[LANE_IMPLIED_OFFSET] = layout.utc ? 0 : UNSET;
    words[LANE_PIVOT] = plan.value.pivot;
    words[LANE_STYLE] = printer?.style ?? 0;
    words[LANE_PLACES] = printer?.places ?? 0;
    words[LANE_HAS_TO_ZONE] = Number(Boolean(printer?.zone));
    words[LANE_OPENING_LENGTH] = opening.length;
    words[LANE_CLOSING_LENGTH] = closing.length;
    const snippets = Buffer.concat([opening.bytes, closing.bytes], (opening.length + closing.length + 3) & ~3);
    this.kernel = kernel;
    this.output = output;
    this.converter = converter;
    this.rowWords = syntax.rowWords;
    this.resident = new Resident(Buffer.concat([new Uint8Array(words.buffer), snippets, steps.image]));
    this.readerAt = words.byteLength + snippets.length;
  }

  /** Before the runs of a batch. */
  setUp(): void {
    if (cachedLane === this) return;
    if (cachedLane !== null) this.kernel.bytes.fill(0, DAYS_AT, DAYS_AT + DAYS_BYTES);
    cachedLane = this;
    this.kernel.offsetOfDay = (epochDay, isPrinting) =>
      isPrinting ? this.printedOffset(epochDay * DAY_SECONDS) : this.readOffset(epochDay * DAY_SECONDS);
  }

  /** Rewrites and counts rows from `firstRow` on, and returns the first that it leaves to the caller, or `endRow`. */
  run(firstRow: number, endRow: number, tally: Tally): number {
    const { kernel, output } = this;
    const { words } = kernel;
    const lane = kernel.addressOf(this.resident);
    words[PROGRESS + OUTPUT_AT] = output.at;
    words[PROGRESS + COPIED] = output.copied;
    const row = kernel.exports.runLane(lane, lane + this.readerAt, firstRow << 2, endRow << 2) >> 2;
    output.at = words[PROGRESS + OUTPUT_AT];
    output.copied = words[PROGRESS + COPIED];
    this.lines = words[PROGRESS + LINES_DONE];
    const rows = ((row - firstRow) / this.rowWords) | 0;
    tally.rows += rows;
    tally.valid += rows;
    if (this.converter.zone === ASSUMED_UTC) tally.assumedUtc += words[PROGRESS + PLACED_IN_ZONE];
    return row;
  }

  private readOffset(midnight: number): number {
    const { zone, settings } = this.converter;
    const lastSecond = midnight + DAY_SECONDS - 1;
    // The rows around an overlap are evidence of order, so the rewriter must see them.
    if (settings.overlap === "infer" && (zone.overlapNear(midnight) || zone.overlapNear(lastSecond))) return UNSET;
    const { offsetBefore } = zone.stretchAt(midnight);
    for (let at = midnight; at <= lastSecond; at = zone.stretchAt(at).until) {
      if (zone.stretchAt(at).kind !== "one") return UNSET;
    }
    return offsetBefore;
  }

  private printedOffset(midnight: number): number {
    const zone = this.converter.printer.bytes?.zone;
    const offsetSeconds = zone?.offsetAt(midnight) ?? UNSET;
    return offsetSeconds === zone?.offsetAt(midnight + DAY_SECONDS - 1) ? offsetSeconds : UNSET;
  }
}

import { placesFor } from "../formats/byte-printer.js";
import { UNSET } from "../formats/fields.js";
import type { Template } from "../formats/reader.js";
import { type Kernel, Resident } from "../kernel/kernel.js";
import {
  AS_ZONE,
  ASSUMED_UTC_VALUES,
  COPIED,
  LINES_DONE,
  NOT_IN_LANE,
  OUTPUT_AT,
  OWN_OFFSET,
  PROGRESS_AT,
  ROW_ZONE,
  SHAPE_ASSUMES_UTC,
  SHAPE_PLACES,
  SHAPE_WAY,
  SHAPE_ZONE,
} from "../kernel/layout.js";
import type { Converter } from "../value/converter.js";
import { ASSUMED_UTC } from "../value/placer.js";
import { plainSpans } from "../value/plain-spans.js";
import type { Tally } from "../value/tally.js";
import { type LaneSetup, layOutLane } from "./lane-layout.js";
import { layOutFields } from "./lane-shapes.js";
import { LaneZones } from "./lane-zones.js";
import type { Output } from "./output.js";

const PROGRESS = PROGRESS_AT / 4;

/** Drives the kernel's express lane, which takes the rows that need no reason, and answers its questions. */
export class Lane {
  /** The lines in the rows of the latest run. */
  lines = 0;
  /** The most that the lane adds to a record. */
  readonly growth: number;
  private readonly setup: LaneSetup;
  private readonly kernel: Kernel;
  private readonly output: Output;
  private readonly zones: LaneZones;
  private readonly resident: Resident;

  /** Null for a plan that the lane cannot serve. */
  static for(setup: LaneSetup, output: Output): Lane | null {
    const zones = new LaneZones();
    const laidOut = layOutLane(setup, zones);
    return laidOut && new Lane(setup, output, zones, new Resident(laidOut.image), laidOut.growth);
  }

  private constructor(setup: LaneSetup, output: Output, zones: LaneZones, resident: Resident, growth: number) {
    this.setup = setup;
    this.kernel = setup.scanner.kernel;
    this.output = output;
    this.zones = zones;
    this.resident = resident;
    this.growth = growth;
  }

  /** Before the runs of a batch. */
  setUp(): void {
    const { kernel } = this;
    kernel.describePeriod = (period, zone, index) => this.zones.describe(kernel, period, zone, index);
    kernel.studyShape = (shape) => {
      kernel.words[shape / 4 + SHAPE_WAY] = this.study(shape);
    };
  }

  /** Rewrites and counts rows from `firstRow` on, and returns the first that it leaves to the caller, or `endRow`. */
  run(firstRow: number, endRow: number, tally: Tally): number {
    const { kernel, output } = this;
    const { words } = kernel;
    words[PROGRESS + OUTPUT_AT] = output.at;
    words[PROGRESS + COPIED] = output.copied;
    const row = kernel.exports.runLane(kernel.addressOf(this.resident), firstRow << 2, endRow << 2) >> 2;
    output.at = words[PROGRESS + OUTPUT_AT];
    output.copied = words[PROGRESS + COPIED];
    this.lines = words[PROGRESS + LINES_DONE];
    const rows = ((row - firstRow) / this.setup.scanner.syntax.rowWords) | 0;
    tally.rows += rows;
    tally.valid += rows;
    tally.assumedUtc += words[PROGRESS + ASSUMED_UTC_VALUES];
    return row;
  }

  /** Returns the way to read the shape. */
  private study(shape: number): number {
    const { readers, zoneReader } = this.setup;
    const zoneText = zoneReader?.shapes.meaningOf(shape);
    if (zoneText !== undefined)
      return this.setZone(shape, readers[0].converter, zoneText, UNSET) ? AS_ZONE : NOT_IN_LANE;
    for (const { converter } of readers) {
      const meaning = converter.reader.shapes.meaningOf(shape);
      if (typeof meaning === "object" && meaning !== null) return this.studyValue(shape, converter, meaning);
    }
    return NOT_IN_LANE;
  }

  private studyValue(shape: number, converter: Converter, template: Template): number {
    const { fields } = template;
    const record = this.kernel.words.subarray(shape / 4);
    record[SHAPE_PLACES] = converter.printer.places ?? placesFor(fields);
    const hasOffset = fields.offsetSeconds !== UNSET;
    if (hasOffset || this.setup.zoneReader !== null) {
      // A zone in the value would have to be held against its offset, or looked up in the row's zone.
      if (fields.zone !== "") return NOT_IN_LANE;
      record[SHAPE_ZONE] = hasOffset ? OWN_OFFSET : ROW_ZONE;
    } else if (!this.setZone(shape, converter, fields.zone, fields.formatOffset)) return NOT_IN_LANE;
    return layOutFields(this.kernel, shape, template, converter.settings);
  }

  /** Says which zone a text stands for. The empty text is `--zone`. */
  private setZone(shape: number, { placer }: Converter, text: string, formatOffset: number): boolean {
    const record = this.kernel.words.subarray(shape / 4);
    const zone = this.zones.numberOf(`${formatOffset} ${text}`, (from, until) =>
      plainSpans(placer, text, formatOffset, from, until),
    );
    record[SHAPE_ZONE] = zone ?? 0;
    record[SHAPE_ASSUMES_UTC] = Number(text === "" && placer.zone === ASSUMED_UTC);
    return zone !== null;
  }
}

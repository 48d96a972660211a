import type { Fields } from "../../../core/parse/fields.js";
import { UNSET } from "../../../core/time/field-names.js";
import type { Converter } from "../../../core/value/converter.js";
import type { Tally } from "../../../core/value/tally.js";
import { ASSUMED_UTC } from "../../../core/value/zone-resolver.js";
import type { Kernel } from "../../../kernel/kernel.js";
import { LOOP_RESULT_AT } from "../../../kernel/memory-map.js";
import { LoopResult } from "../../../kernel/structs/compiled-plan.js";
import { OWN_OFFSET, ROW_ZONE } from "../../../kernel/structs/shape.js";
import { writeOffsetWindow } from "../../../kernel/writers/offset-window.js";
import { writeShapeRules } from "../../../kernel/writers/shape.js";
import type { Output } from "../../output.js";
import type { RecordLoop } from "../../shortcuts.js";
import { compilePlan, type LoopSetup } from "./compile-plan.js";
import { CompiledPlan } from "./compiled-plan.js";
import {
  NOT_TAKEN,
  type RulesToWrite,
  rulesForValues,
  rulesForZoneCell,
  type ZoneRule,
} from "./shape-rules.js";
import { unambiguousOffsets } from "./unambiguous-offsets.js";
import { ZoneIds } from "./zone-ids.js";

const LOOP_RESULT = LOOP_RESULT_AT / 4;

/** Null for a plan that the fast loop cannot serve. */
export function fastLoopFor(setup: LoopSetup): RecordLoop | null {
  const zoneIds = new ZoneIds();
  const compiled = compilePlan(setup, zoneIds);
  return (
    compiled && new FastLoop(setup, zoneIds, new CompiledPlan(compiled.image), compiled.growth)
  );
}

/** Runs the kernel's fast loop, and answers what it asks about shapes and zones. */
class FastLoop implements RecordLoop {
  readonly growth: number;
  lines = 0;
  private readonly setup: LoopSetup;
  private readonly kernel: Kernel;
  private readonly entryInts: number;
  private readonly zoneIds: ZoneIds;
  private readonly compiled: CompiledPlan;

  constructor(setup: LoopSetup, zoneIds: ZoneIds, compiled: CompiledPlan, growth: number) {
    this.growth = growth;
    this.setup = setup;
    this.kernel = setup.scanner.kernel;
    this.entryInts = setup.scanner.syntax.entryInts;
    this.zoneIds = zoneIds;
    this.compiled = compiled;
  }

  setUp(): void {
    const { kernel, zoneIds } = this;
    kernel.callbacks.requestOffsetWindow = (window, zone, index) => {
      writeOffsetWindow(kernel, window, zone, index, zoneIds.offsetsOf(zone));
    };
    kernel.callbacks.requestShapeRules = (shape) => {
      const { rules, digits } = this.rulesFor(shape);
      writeShapeRules(kernel, shape, rules, digits);
    };
  }

  run(first: number, end: number, output: Output, tally: Tally): number {
    const { kernel } = this;
    const plan = this.compiled.addressIn(kernel);
    // An entry is an index of ints here, and an address of bytes in the kernel.
    const stop =
      kernel.exports.runFastLoop(plan, first << 2, end << 2, output.at, output.copied) >> 2;
    const { ints } = kernel;
    output.at = ints[LOOP_RESULT + LoopResult.Output];
    output.copied = ints[LOOP_RESULT + LoopResult.Copied];
    this.lines = ints[LOOP_RESULT + LoopResult.Lines];
    const rows = ((stop - first) / this.entryInts) | 0;
    tally.rows += rows;
    tally.valid += rows;
    tally.assumedUtc += ints[LOOP_RESULT + LoopResult.AssumedUtc];
    return stop;
  }

  private rulesFor(shape: number): RulesToWrite {
    const { columns, zones } = this.setup;
    const zoneText = zones?.shapes.meaningOf(shape);
    if (zoneText !== undefined) {
      const zone = this.namedZone(columns[0].column.converter, zoneText, UNSET);
      return zone === null ? NOT_TAKEN : rulesForZoneCell(zone);
    }
    for (const { reader, column } of columns) {
      const meaning = reader.shapes.meaningOf(shape);
      if (typeof meaning !== "object" || meaning === null) continue;
      const zone = this.zoneOfValues(column.converter, meaning.fields);
      return zone === null ? NOT_TAKEN : rulesForValues(meaning, column.converter, zone);
    }
    return NOT_TAKEN;
  }

  private zoneOfValues(converter: Converter, fields: Fields): ZoneRule | null {
    const hasOffset = fields.offsetSeconds !== UNSET;
    if (!hasOffset && this.setup.zones === null) {
      return this.namedZone(converter, fields.zone, fields.standardOffset);
    }
    // A zone in the value would have to be checked against its offset, or against the row's zone.
    if (fields.zone !== "") return null;
    return { Zone: hasOffset ? OWN_OFFSET : ROW_ZONE, AssumesUtc: 0 };
  }

  /** The zone that a text stands for. The empty text stands for `--zone`. */
  private namedZone(converter: Converter, text: string, standardOffset: number): ZoneRule | null {
    const findOffsets = unambiguousOffsets(converter, text, standardOffset);
    const id = this.zoneIds.idFor(`${standardOffset} ${text}`, findOffsets);
    const assumesUtc = text === "" && converter.zoneResolver.defaultZone === ASSUMED_UTC;
    return id === null ? null : { Zone: id, AssumesUtc: Number(assumesUtc) };
  }
}

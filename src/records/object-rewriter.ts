import { NormalizeError } from "../base/errors.js";
import { quote } from "../base/text.js";
import { type Address, exactTextOf, isRecord } from "../detect/sample.js";
import { Converter } from "../value/converter.js";
import { describe } from "../value/describe.js";
import { applyPass, isAmbiguous, OverlapTracker, type Sighting, sight } from "../value/overlap-tracker.js";
import { emptyTally, noteReading, type Tally } from "../value/tally.js";
import { addedNames, type RowPlan } from "./plan.js";

type Json = Record<string, unknown>;

/** How many records may follow the first of a repeated hour before it is settled with what is known. */
const LOOK_AHEAD_RECORDS = 100_000;

interface Held {
  record: unknown;
  line: number;
  /** For each column. */
  sightings: (Sighting | null)[];
}

function valueAt(record: unknown, path: readonly string[]): unknown {
  let value = record;
  for (const key of path)
    value = typeof value === "object" && value !== null && Object.hasOwn(value, key) ? (value as Json)[key] : undefined;
  return value;
}

function pathIn(record: unknown, address: Address | null): string[] | undefined {
  return Array.isArray(address) ? address.find((path) => valueAt(record, path) !== undefined) : undefined;
}

/** Undefined where the record lacks the key. */
export function textIn(record: unknown, cells: readonly (Address | null)[]): string | undefined {
  const paths = cells.map((address) => pathIn(record, address));
  return paths.includes(undefined)
    ? undefined
    : paths.map((path) => exactTextOf(valueAt(record, path ?? []))).join(" ");
}

/** A copy with one value changed. The original is the caller's, and stays as it is. */
function withValue(container: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue((container as Json)[key], rest, value);
  return Array.isArray(container) ? container.with(Number(key), inner) : { ...(container as Json), [key]: inner };
}

/** The rewriter for records that are objects already. It gives them back in order, each as a copy with the added keys. */
export class ObjectRewriter {
  readonly tally: Tally = emptyTally();
  private readonly plan: RowPlan;
  private readonly names: readonly string[];
  private readonly converters: Converter[];
  private readonly tracker: OverlapTracker | null;
  private readonly emit: (record: Json) => void;
  private held: Held[] = [];
  private released = 0;
  private line = 0;

  constructor(plan: RowPlan, emit: (record: Json) => void) {
    this.plan = plan;
    this.names = addedNames(plan.columns);
    this.converters = plan.columns.map((column) => new Converter(column, plan.value));
    this.tracker = plan.value.overlap === "infer" ? new OverlapTracker(LOOK_AHEAD_RECORDS) : null;
    this.emit = emit;
  }

  add(record: unknown): void {
    const { tracker } = this;
    const line = ++this.line;
    if (tracker === null) {
      this.emit(this.rewrite({ record, line, sightings: [] }));
      return;
    }
    const sightings = this.converters.map((converter, index) => {
      this.read(record, index);
      const sighting = converter.reading.valid ? sight(converter.reading, line) : null;
      if (sighting === null) return null;
      sighting.series = `${index} ${textIn(record, [this.plan.seriesCell])?.trim() ?? ""}`;
      tracker.add(sighting);
      return isAmbiguous(sighting) ? sighting : null;
    });
    this.held.push({ record, line, sightings });
    if (line % 1000 === 0) tracker.advance(line);
    this.release();
  }

  finish(): void {
    this.tracker?.advance(Infinity);
    this.release();
  }

  private release(): void {
    while (this.held[this.released]?.sightings.every((sighting) => sighting === null || sighting.pass !== undefined)) {
      this.emit(this.rewrite(this.held[this.released++]));
    }
    if (this.released * 2 >= this.held.length) [this.held, this.released] = [this.held.slice(this.released), 0];
  }

  private read(record: unknown, index: number): string {
    const converter = this.converters[index];
    const text = isRecord(record) ? textIn(record, this.plan.columns[index].cells) : undefined;
    if (text === undefined) converter.reading.fail(isRecord(record) ? "missing_field" : "malformed_record");
    else
      converter.convert(text, this.plan.zoneCell === null ? "" : (textIn(record, [this.plan.zoneCell])?.trim() ?? ""));
    return text ?? "";
  }

  private rewrite({ record, line, sightings }: Held): Json {
    const taken = isRecord(record) ? this.names.find((name) => Object.hasOwn(record, name)) : undefined;
    if (taken !== undefined)
      throw new NormalizeError(
        "key_taken",
        `Record ${line} already has the key ${quote(taken)}. Choose another stem with --as.`,
      );
    let copy: Json = isRecord(record) ? { ...record } : { _raw: record };
    let valid = true;
    this.plan.columns.forEach(({ cells, added }, index) => {
      const converter = this.converters[index];
      const { reading, printer } = converter;
      const text = this.read(record, index);
      applyPass(reading, sightings[index]?.pass);
      noteReading(this.tally, reading, line, () => text);
      valid &&= reading.valid;
      const value = reading.valid ? printer.text(reading) : null;
      if (added.normalized !== null) copy[added.normalized] = value;
      else if (value !== null) copy = withValue(copy, pathIn(record, cells[0]) ?? [], value) as Json;
      copy[added.reason] = reading.reason;
      if (added.detail !== null) copy[added.detail] = describe(converter);
    });
    this.tally.rows++;
    if (valid) this.tally.valid++;
    return copy;
  }
}

import { isObject } from "../core/base/collections.js";
import { pathIn, textIn } from "../core/detect/columns/object-sample.js";
import type { CellAddress } from "../core/detect/columns/sample.js";
import { describeReason } from "../core/messages/reasons.js";
import { addedNames, type RowPlan } from "../core/plan/plan.js";
import { ProblemError } from "../core/problems/problem.js";
import { Converter } from "../core/value/converter.js";
import type { Host } from "../core/value/host.js";
import { isAmbiguous } from "../core/value/overlap-order.js";
import {
  applyPass,
  type OverlapRow,
  OverlapTracker,
  toOverlapRow,
} from "../core/value/overlap-tracker.js";
import { countConversion, emptyTally, type Tally } from "../core/value/tally.js";

type Json = Record<string, unknown>;

/** How many records may follow the first of a repeated hour before it is decided as it stands. */
const LOOK_AHEAD_RECORDS = 100_000;

/** How often to look for rows that have waited that long. */
const ADVANCE_RECORDS = 1000;

interface NumberedRecord {
  record: unknown;
  line: number;
  /** For each column, its value's row in a repeated hour, if it has one. */
  ambiguous: (OverlapRow | null)[];
}

/** A copy with one value changed. The original is the caller's, and stays as it is. */
function withValue(container: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue((container as Json)[key], rest, value);
  if (Array.isArray(container)) return container.with(Number(key), inner);
  return { ...(container as Json), [key]: inner };
}

function labelIn(record: unknown, address: CellAddress | null): string {
  return address === null ? "" : (textIn(record, [address])?.trim() ?? "");
}

function isDecided({ ambiguous }: NumberedRecord): boolean {
  return ambiguous.every((row) => row === null || row.pass !== undefined);
}

/** Takes records that are objects, and gives them back in order, as copies with the added keys. */
export class ObjectRewriter {
  readonly tally: Tally = emptyTally();
  private readonly plan: RowPlan;
  private readonly names: readonly string[];
  private readonly converters: Converter[];
  private readonly tracker: OverlapTracker | null;
  private readonly emit: (record: Json) => void;
  /** The records that wait for a repeated hour to be decided. The first `released` have gone. */
  private held: NumberedRecord[] = [];
  private released = 0;
  private line = 0;

  constructor(plan: RowPlan, host: Host, emit: (record: Json) => void) {
    this.plan = plan;
    this.names = addedNames(plan);
    this.converters = plan.columns.map((column) => new Converter(column, plan.value, host));
    this.tracker = plan.value.overlap === "infer" ? new OverlapTracker(LOOK_AHEAD_RECORDS) : null;
    this.emit = emit;
  }

  add(record: unknown): void {
    const { tracker } = this;
    const line = ++this.line;
    if (tracker === null) {
      this.emit(this.rewrite({ record, line, ambiguous: [] }));
      return;
    }
    const ambiguous = this.converters.map(({ conversion }, index) => {
      this.read(record, index);
      const row = conversion.valid ? toOverlapRow(conversion, line) : null;
      if (row === null) return null;
      row.series = `${index} ${labelIn(record, this.plan.seriesCell)}`;
      tracker.add(row);
      return isAmbiguous(row) ? row : null;
    });
    this.held.push({ record, line, ambiguous });
    if (line % ADVANCE_RECORDS === 0) tracker.advance(line);
    this.release();
  }

  finish(): void {
    this.tracker?.advance(Infinity);
    this.release();
  }

  private release(): void {
    while (this.released < this.held.length && isDecided(this.held[this.released])) {
      this.emit(this.rewrite(this.held[this.released++]));
    }
    // To drop the front only now and then keeps the work linear.
    if (this.released * 2 >= this.held.length) {
      this.held = this.held.slice(this.released);
      this.released = 0;
    }
  }

  /** Converts one column's value, and returns its text. */
  private read(record: unknown, index: number): string {
    const converter = this.converters[index];
    if (!isObject(record)) {
      converter.conversion.fail("malformed_record");
      return "";
    }
    const text = textIn(record, this.plan.columns[index].cells);
    if (text === undefined) converter.conversion.fail("missing_field");
    else converter.convert(text, labelIn(record, this.plan.zoneCell));
    return text ?? "";
  }

  private copyOf(record: unknown, line: number): Json {
    if (!isObject(record)) return { _raw: record };
    const name = this.names.find((each) => Object.hasOwn(record, each));
    if (name !== undefined) throw new ProblemError({ kind: "name_in_object", record: line, name });
    return { ...record };
  }

  private rewrite({ record, line, ambiguous }: NumberedRecord): Json {
    let copy = this.copyOf(record, line);
    let valid = true;
    for (const [index, { cells, added }] of this.plan.columns.entries()) {
      const converter = this.converters[index];
      const { conversion } = converter;
      const text = this.read(record, index);
      applyPass(conversion, ambiguous[index]?.pass);
      countConversion(this.tally, conversion, line, () => text);
      valid &&= conversion.valid;
      const value = converter.print();
      if (added.normalized !== null) copy[added.normalized] = value;
      else if (value !== null)
        copy = withValue(copy, pathIn(record, cells[0]) ?? [], value) as Json;
      copy[added.reason] = conversion.reason;
      if (added.detail !== null) copy[added.detail] = describeReason(converter);
    }
    this.tally.rows++;
    if (valid) this.tally.valid++;
    return copy;
  }
}

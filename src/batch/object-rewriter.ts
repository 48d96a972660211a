import { reasonEntryFor } from "../core/api/reason-entry.js";
import { isObject } from "../core/base/collections.js";
import { countConversion, emptyTally, type Tally } from "../core/counts/tally.js";
import { pathIn, textIn, valueIn } from "../core/detect/columns/object-sample.js";
import type { CellAddress } from "../core/detect/columns/sample.js";
import { describeReason } from "../core/messages/reasons.js";
import type { ReasonEntry } from "../core/options/types.js";
import { addedNames, type ColumnPlan, infersPasses, type RowPlan } from "../core/plan/plan.js";
import { ProblemError } from "../core/problems/problem.js";
import { Converter } from "../core/value/converter.js";
import { converterFor } from "../core/value/date-objects.js";
import type { Host } from "../core/value/host.js";
import { isAmbiguous } from "../core/value/overlap-order.js";
import {
  applyPass,
  type OverlapRow,
  OverlapTracker,
  toOverlapRow,
} from "../core/value/overlap-tracker.js";

type Json = Record<string, unknown>;

/** How many records may follow the first of a repeated hour before it is decided as it stands. */
const LOOK_AHEAD_RECORDS = 100_000;

/** How often to look for rows that have waited that long. */
const ADVANCE_RECORDS = 1000;

/** For each column, its value's row in a repeated hour, if it has one. */
type AmbiguousRows = readonly (OverlapRow | null)[];

interface NumberedRecord {
  record: unknown;
  line: number;
  ambiguous: AmbiguousRows;
}

/**
 * The same as `{ ...object }`. But V8 takes microseconds to add a key to the result of that, which
 * is longer than all our other work on a record.
 */
function shallowCopy(object: Json): Json {
  return { __proto__: Object.prototype, ...object };
}

/** A copy with one value changed. The original is the caller's, and stays as it is. */
function withValue(container: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const inner = withValue((container as Json)[key], rest, value);
  if (Array.isArray(container)) return container.with(Number(key), inner);
  return { ...(container as Json), [key]: inner };
}

/** Adds a column's keys to our copy of a record, or replaces its value there. */
function addResult(copy: Json, { cells, added }: ColumnPlan, converter: Converter): void {
  const value = converter.print();
  const replaces = added.normalized === null && (value !== null || added.reason === null);
  const path = replaces ? pathIn(copy, cells[0]) : undefined;
  if (path !== undefined) copy[path[0]] = withValue(copy[path[0]], path.slice(1), value);
  if (added.normalized !== null) copy[added.normalized] = value;
  if (added.reason !== null) copy[added.reason] = converter.conversion.reason;
  if (added.detail !== null) copy[added.detail] = describeReason(converter);
}

function labelIn(record: unknown, address: CellAddress | null): string {
  return address === null ? "" : (textIn(record, [address])?.trim() ?? "");
}

function isDecided({ ambiguous }: NumberedRecord): boolean {
  return ambiguous.every((row) => row === null || row.pass !== undefined);
}

/** Who gets the results. */
export interface ObjectListener {
  onRecord(record: Json): void;
  onReason?: (entry: ReasonEntry) => void;
}

/** Takes records that are objects, and gives them back in order, as copies with the added keys. */
export class ObjectRewriter {
  readonly tally: Tally;
  private readonly plan: RowPlan;
  private readonly names: readonly string[];
  private readonly converters: Converter[];
  private readonly tracker: OverlapTracker | null;
  private readonly listener: ObjectListener;
  /** The records that wait for a repeated hour to be decided. The first `released` have gone. */
  private held: NumberedRecord[] = [];
  private released = 0;
  private line = 0;
  /** Of the value that was read last. */
  private text = "";
  private readonly latestText = (): string => this.text;

  constructor(plan: RowPlan, host: Host, listener: ObjectListener) {
    this.tally = emptyTally(plan.columns);
    this.plan = plan;
    this.names = addedNames(plan);
    this.converters = plan.columns.map((column) => new Converter(column, column.value, host));
    this.tracker = infersPasses(plan) ? new OverlapTracker(LOOK_AHEAD_RECORDS) : null;
    this.listener = listener;
  }

  add(record: unknown): void {
    const { tracker } = this;
    const line = ++this.line;
    if (tracker === null) {
      this.listener.onRecord(this.rewrite(record, line, null));
      return;
    }
    const ambiguous = this.converters.map((_, index) => {
      const { conversion } = this.read(record, index);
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
      const { record, line, ambiguous } = this.held[this.released++];
      this.listener.onRecord(this.rewrite(record, line, ambiguous));
    }
    // To drop the front only now and then keeps the work linear.
    if (this.released * 2 >= this.held.length) {
      this.held = this.held.slice(this.released);
      this.released = 0;
    }
  }

  /** Converts one column's value. The converter that it returns has the result. */
  private read(record: unknown, index: number): Converter {
    const { cells, zoneCell } = this.plan.columns[index];
    const value = cells.length === 1 ? valueIn(record, cells[0]) : undefined;
    const converter = converterFor(value, this.converters[index]);
    const text = typeof value === "string" ? value : textIn(record, cells);
    if (!isObject(record)) converter.conversion.fail("malformed_record");
    else if (text === undefined) converter.conversion.fail("missing_field");
    else converter.convert(text, labelIn(record, zoneCell));
    this.text = isObject(record) ? (text ?? "") : "";
    return converter;
  }

  private copyOf(record: unknown, line: number): Json {
    if (!isObject(record)) return { _raw: record };
    for (const name of this.names) {
      if (Object.hasOwn(record, name)) {
        throw new ProblemError({ kind: "name_in_object", record: line, name });
      }
    }
    return shallowCopy(record);
  }

  private rewrite(record: unknown, line: number, ambiguous: AmbiguousRows | null): Json {
    const { columns } = this.plan;
    const { onReason } = this.listener;
    const copy = this.copyOf(record, line);
    let valid = true;
    for (let index = 0; index < columns.length; index++) {
      const converter = this.read(record, index);
      applyPass(converter.conversion, ambiguous?.[index]?.pass);
      countConversion(this.tally, index, converter, line, this.latestText);
      valid &&= converter.isValidOrExcused;
      addResult(copy, columns[index], converter);
      const entry = onReason && reasonEntryFor(converter, columns[index].name, this.latestText);
      if (entry) onReason({ line, ...entry });
    }
    this.tally.rows++;
    if (valid) this.tally.valid++;
    return copy;
  }
}

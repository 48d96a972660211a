/** Where a cell is in a record: a position from 0, or the key paths to try in turn. */
export type Address = number | string[][];

export interface SampleColumn {
  readonly name: string;
  readonly address: Address;
  /** The text in each sampled record, where it has one. */
  readonly values: (string | undefined)[];
}

/** The first records of an input, by column. */
export interface Sample {
  readonly columns: readonly SampleColumn[];
  /** The line of each record. */
  readonly lines: readonly number[];
  /** Whether the columns are keys, and not positions. */
  readonly keyed: boolean;
}

/** The cells that make one timestamp: most often one, or a date and a time. */
export type Selection = readonly SampleColumn[];

export const SAMPLE_RECORDS = 1000;

/** Enough values to tell what a column holds. */
const GLANCE = 200;

/** A column fits if this share of its values does. */
export const FITTING_SHARE = 0.5;

const MAX_DEPTH = 16;
/** Timestamps in arrays are found up to this index. */
const MAX_ITEMS = 4;

export function isBlank(text: string | undefined): boolean {
  return text === undefined || text.trim() === "";
}

/** As `--column` takes it. */
export function nameOf(selection: Selection): string {
  return selection.map((column) => column.name).join("+");
}

/** The values that are not blank, each with its line. */
export function valuesOf(selection: Selection, sample: Sample, limit = Infinity): { text: string; line: number }[] {
  const found: { text: string; line: number }[] = [];
  // Unlike a loop, `some` skips the holes of a key that few records have.
  selection[0].values.some((first, row) => {
    const text = selection.length === 1 ? first : selection.map((column) => column.values[row] ?? "").join(" ");
    if (text !== undefined && !isBlank(text)) found.push({ text, line: sample.lines[row] });
    return found.length >= limit;
  });
  return found;
}

export function glance(selection: Selection, sample: Sample): string[] {
  return valuesOf(selection, sample, GLANCE).map(({ text }) => text);
}

/** Stops as soon as the answer is certain. */
export function mostly(values: readonly string[], test: (text: string) => boolean): boolean {
  const needed = Math.ceil(values.length * FITTING_SHARE);
  let passed = 0;
  for (let index = 0; passed < needed && passed + values.length - index >= needed; index++) {
    if (test(values[index])) passed++;
  }
  return values.length > 0 && passed >= needed;
}

/** The text of a value in an object. A `Date` is its instant; what is no string or number fits no format. */
function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  return typeof value === "object" && !(value instanceof Date) ? "[object]" : String(value);
}

/** A number past 2^53 has lost digits on its way to us, so it is marked, and fits no format. */
export function exactTextOf(value: unknown): string {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? `about ${value}` : textOf(value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A sample of objects, with a column for every path in them. */
export function sampleObjects(records: readonly unknown[], lines: readonly number[]): Sample {
  const columns = new Map<string, SampleColumn>();
  // Objects from a program may point back at each other.
  const visited = new Set<object>();
  const visit = (container: object, parents: string[], row: number): void => {
    if (visited.has(container) || ArrayBuffer.isView(container)) return;
    visited.add(container);
    for (const [key, value] of Object.entries(Array.isArray(container) ? container.slice(0, MAX_ITEMS) : container)) {
      const path = [...parents, key];
      const name = path.join(".");
      const column = columns.get(name) ?? { name, address: pathsFor(name, path), values: [] };
      columns.set(name, column);
      if (column.values[row] === undefined || parents.length === 0) column.values[row] = textOf(value);
      if (typeof value === "object" && value !== null && path.length < MAX_DEPTH) visit(value, path, row);
    }
  };
  records.forEach((record, row) => {
    visited.clear();
    if (isRecord(record)) visit(record, [], row);
  });
  return { columns: [...columns.values()], lines, keyed: true };
}

/** A name is a key, else a dotted path. */
export function pathsFor(name: string, seen: string[] = []): string[][] {
  const nested = seen.length > 1 ? seen : name.split(".");
  return nested.length > 1 ? [[name], nested] : [[name]];
}

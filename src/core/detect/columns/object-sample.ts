// Records that are objects, whether from NDJSON or from a program. Each key path is a column.

import { isObject } from "../../base/collections.js";
import { exactTextOf, textOf } from "../../value/input-text.js";
import { columnsNamedLike } from "./named-columns.js";
import type { CellAddress, ColumnNaming, Sample, SampleColumn } from "./sample.js";

/** The address of a value in an object: the paths of keys to try, in turn. */
export type KeyPaths = string[][];

const MAX_DEPTH = 16;

/** Timestamps in arrays are found up to this index. */
const MAX_ITEMS = 4;

/** A name is first taken as one key, and then as a dotted path, or as the path that was `seen`. */
export function keyPathsFor(name: string, seen: string[] = []): KeyPaths {
  const nested = seen.length > 1 ? seen : name.split(".");
  return nested.length > 1 ? [[name], nested] : [[name]];
}

/** A column for a key that the sampled records do not have. */
export function unsampledKey(name: string): SampleColumn {
  return { name, address: keyPathsFor(name), values: [] };
}

const KEY_NAMING: ColumnNaming = {
  noun: "key",
  find(name, columns) {
    // The sample has only the first items of an array, and no keys at all if it has no records.
    const inFirstItem = name.replace(/\.\d+(?=\.|$)/g, ".0");
    const mayExist = columns.length === 0 || columns.some((column) => column.name === inFirstItem);
    return mayExist ? [unsampledKey(name)] : columnsNamedLike(name, columns);
  },
  identify: (column) => column.name,
};

function entriesOf(container: object): [string, unknown][] {
  if (ArrayBuffer.isView(container)) return [];
  return Object.entries(Array.isArray(container) ? container.slice(0, MAX_ITEMS) : container);
}

export function sampleObjects(records: readonly unknown[], lines: readonly number[]): Sample {
  const columns = new Map<string, SampleColumn>();
  // Objects from a program may point back at each other.
  const visited = new Set<object>();

  const addValue = (path: string[], row: number, value: unknown): void => {
    const name = path.join(".");
    const column = columns.get(name) ?? { name, address: keyPathsFor(name, path), values: [] };
    columns.set(name, column);
    // The key "a.b" outranks the path from a to b.
    if (column.values[row] === undefined || path.length === 1) column.values[row] = textOf(value);
  };

  const visit = (container: object, parents: string[], row: number): void => {
    if (visited.has(container) || parents.length >= MAX_DEPTH) return;
    visited.add(container);
    for (const [key, value] of entriesOf(container)) {
      const path = [...parents, key];
      addValue(path, row, value);
      if (typeof value === "object" && value !== null) visit(value, path, row);
    }
  };

  for (const [row, record] of records.entries()) {
    visited.clear();
    if (isObject(record)) visit(record, [], row);
  }
  return { columns: [...columns.values()], lines, naming: KEY_NAMING };
}

function valueAt(record: unknown, path: readonly string[]): unknown {
  let value = record;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

/** The first of an address's paths that the record has. */
export function pathIn(record: unknown, address: CellAddress): string[] | undefined {
  return (address as KeyPaths).find((path) => valueAt(record, path) !== undefined);
}

/** The values at some addresses, joined by spaces. Undefined where the record lacks one. */
export function textIn(record: unknown, addresses: readonly CellAddress[]): string | undefined {
  const texts: string[] = [];
  for (const address of addresses) {
    const path = pathIn(record, address);
    if (path === undefined) return undefined;
    texts.push(exactTextOf(valueAt(record, path)));
  }
  return texts.join(" ");
}

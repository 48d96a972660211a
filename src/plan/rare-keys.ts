import { NO_BYTES } from "../base/bytes.js";
import { pathsFor, type Sample } from "../detect/sample.js";
import type { Checked } from "../options/check.js";
import type { Ahead } from "./read-on.js";

/**
 * Adds to a sample of NDJSON the keys that flags name and only later records have, so that a rare key is not taken for a
 * slip. Finding a key's text is proof enough: a record that lacks the key after all gets `missing_field`.
 */
export async function withRareKeys(
  sample: Sample,
  { column = [], zoneColumn, series }: Checked,
  ahead: Ahead,
): Promise<Sample> {
  const named = [...column.flatMap((name) => name.split("+")), zoneColumn, series].filter((name) => name !== undefined);
  const missing = new Set(named.filter((name) => sample.columns.every((each) => each.name !== name)));
  const columns = [...sample.columns];
  let [tail, left] = [NO_BYTES, ahead.limit];
  for await (const chunk of ahead.chunks) {
    const bytes = Buffer.concat([tail, chunk.subarray(0, Math.min(chunk.length, left))]);
    for (const name of missing) {
      const address = pathsFor(name);
      if (!address.some((path) => bytes.includes(JSON.stringify(path.at(-1))))) continue;
      columns.push({ name, address, values: [] });
      missing.delete(name);
    }
    tail = bytes.subarray(-1024);
    left -= chunk.length;
    if (missing.size === 0 || left <= 0) break;
  }
  return { ...sample, columns };
}

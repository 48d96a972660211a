import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";

function recordsIn(path, { type, delimiter }) {
  const text = readFileSync(path, "utf8");
  return type === "ndjson"
    ? text
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line))
    : parse(text, { columns: true, delimiter });
}

/** The instant in microseconds, however the offset is written. Null for a row with no value. */
function instantOf(text) {
  const match = /^(.{19})(?:\.(\d+))?(Z|[+-]\d\d)?:?(\d\d)?$/.exec(text ?? "");
  if (match === null) return null;
  const [, wall, fraction = "", hours = "Z", minutes = "00"] = match;
  return (
    Date.parse(wall + (hours === "Z" ? "Z" : `${hours}:${minutes}`)) * 1000 +
    Number(fraction.padEnd(6, "0").slice(0, 6))
  );
}

export function resultsIn(path, workload) {
  return recordsIn(path, workload).map((record) => ({
    id: String(record.id),
    instant: instantOf(record.timestamp_normalized),
    reason: record.timestamp_reason,
  }));
}

/**
 * Counts the rows on which a peer differs from us: by its policy for gaps and overlaps, by cutting
 * digits, or otherwise.
 */
export function differences(ours, theirs) {
  if (theirs.length !== ours.length)
    throw new Error(`it wrote ${theirs.length} rows, not ${ours.length}`);
  const counts = { policy: 0, cut: 0, other: 0 };
  ours.forEach(({ id, instant, reason }, row) => {
    if (theirs[row].id !== id) counts.other++;
    else if (theirs[row].instant === instant) return;
    else if (/^(nonexistent|ambiguous)_/.test(reason)) counts.policy++;
    else
      counts[
        instant !== null && theirs[row].instant === instant - (instant % 1000) ? "cut" : "other"
      ]++;
  });
  return counts;
}

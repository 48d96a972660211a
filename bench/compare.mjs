import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";

/** Each line of a log as a record. All of it but its result serves as its id. */
function linesIn(path, text) {
  const reasons = existsSync(`${path}.reasons`) ? readFileSync(`${path}.reasons`, "utf8") : "";
  const entries = reasons.split("\n").filter(Boolean).map(JSON.parse);
  const reasonOf = new Map(entries.map(({ line, reason }) => [line, reason]));
  return text.split("\n").map((line, index) => {
    const [result] = /\d{4}-\d\d-\d\dT[\d:.]+Z/.exec(line) ?? [];
    const reason = reasonOf.get(index + 1);
    // Where we leave a stamp as it is, a peer may still replace it.
    const id = reason === undefined ? line.replace(result, "") : index;
    return { id, timestamp_normalized: result, timestamp_reason: reason };
  });
}

function recordsIn(path, { type, delimiter }) {
  const text = String(path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
  if (type === "log") return linesIn(path, text);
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

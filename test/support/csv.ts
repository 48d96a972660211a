import { parse } from "csv-parse/sync";
import { rewrite } from "./run.js";

/**
 * Runs a CSV that has commas and a header. `results` has a list for each normalized column: each
 * value to the second, with its reason if it has one.
 */
export async function readTable(lines, options = {}) {
  const { text, report } = await rewrite(`${lines.join("\n")}\n`, { precision: "s", ...options });
  const [header, ...rows] = parse(text, { from_line: report.settings.skip + 1 });
  const results = header.flatMap((name, at) =>
    name.endsWith("_normalized") ? [rows.map((row) => `${row[at]} ${row[at + 1]}`.trim())] : [],
  );
  return { results, ...report };
}

/** The lines of a table with one timestamp column. */
export function oneColumn(values, name = "timestamp") {
  return [`id,${name}`, ...values.map((value, id) => `${id},"${value.replaceAll('"', '""')}"`)];
}

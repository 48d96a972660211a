import { rewrite } from "./run.js";

export const toText = (lines) => lines.map((line) => `${line}\n`).join("");

/** For each line of a log: its value and its reason, with a space between them if it has both. */
export async function resultsOf(lines, options = {}) {
  const { text, report } = await rewrite(toText(lines), options);
  const rows = text.split("\n").slice(0, -1);
  const results = rows.map((row) => row.split("\t", 2).filter(Boolean).join(" "));
  return { results, report };
}

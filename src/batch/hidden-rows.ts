// Two stray quotes make one field of all the rows between them. That is legal, so we only warn.

import type { Converter } from "../core/value/converter.js";
import type { Scanner } from "../filetypes/scanner.js";
import type { BoundColumn } from "./bound-plan.js";

function fitsFormat(converter: Converter, text: string): boolean {
  const { reason } = converter.parse(text, "");
  return reason !== "no_match" && reason !== "empty";
}

/**
 * Whether a record's lines, taken as rows, have more timestamps in a column than the record has.
 * It uses the columns' converters, so it must come before the record is read.
 */
export function hidesRows(
  scanner: Scanner,
  entry: number,
  columns: readonly BoundColumn[],
): boolean {
  const text = scanner.recordText(entry);
  return columns.some(({ cells, converter }) => {
    let unexplained = 0;
    for (const row of scanner.syntax.linesAsRows?.(text) ?? []) {
      if (fitsFormat(converter, cells.map(([slot]) => row[slot]).join(" "))) unexplained++;
      if (unexplained > 1) return true;
    }
    return unexplained === 1 && !fitsFormat(converter, scanner.joinedText(entry, cells));
  });
}

// The rows below a table's header, as a sample, and the doubts about that header.

import { range } from "../../base/collections.js";
import { isBlank } from "../../base/text.js";
import type { Warning } from "../../problems/notices.js";
import { columnsNamedLike } from "../columns/named-columns.js";
import type { ColumnNaming, Sample, SampleColumn } from "../columns/sample.js";
import type { TableStart } from "./header.js";
import { type FirstRecord, isFilled } from "./records.js";

/** A column has its name in the header, in any case and with any spaces, or its position from 1. */
const POSITION_NAMING: ColumnNaming = {
  noun: "column",
  find(name, columns) {
    const named = columnsNamedLike(name, columns);
    if (named.length > 0 || !/^[1-9]\d*$/.test(name)) return named;
    return columns.slice(Number(name) - 1, Number(name));
  },
  identify: (column, columns) => columns.indexOf(column) + 1,
};

export function sampleRows(records: readonly FirstRecord[], table: TableStart | null): Sample {
  if (table === null) return { columns: [], lines: [], naming: POSITION_NAMING };
  const { first, hasHeader, width } = table;
  const firstRowLine = first.line + Number(hasHeader);
  const rows = records.filter((record) => record.line >= firstRowLine && isFilled(record));
  const columns = range(0, width).map((address): SampleColumn => {
    const name = hasHeader ? first.cells[address] : "";
    return { name: isBlank(name) ? `column${address + 1}` : name, address, values: [] };
  });
  for (const [row, { cells }] of rows.entries()) {
    for (let at = 0; at < cells.length && at < width; at++) columns[at].values[row] = cells[at];
  }
  return { columns, lines: rows.map((row) => row.line), naming: POSITION_NAMING };
}

export function headerWarnings(
  table: TableStart | null,
  hasTitles: boolean,
  settings: { noHeader: boolean; skip?: number },
): Warning[] {
  if (table === null || settings.noHeader) return [];
  const { line } = table.first;
  const { doubtfulName } = table;
  if (!table.hasHeader) return [{ kind: "no_header", line }];
  const warnings: Warning[] = [];
  if (settings.skip === undefined && hasTitles) warnings.push({ kind: "title_lines", line });
  if (doubtfulName !== undefined) {
    warnings.push({ kind: "doubtful_header", line, value: doubtfulName });
  }
  return warnings;
}

// Tells title lines, the header and the first row apart.

import { isPlainNumber } from "../detect/prober.js";
import { isBlank } from "../detect/sample.js";
import { looseName, namesTime } from "../detect/time-names.js";
import { type CellTest, isFilled, usualWidth } from "./delimiter.js";
import type { FirstRecord } from "./first-records.js";

/** How many records are looked at. More title lines than half of this need `--skip`. */
const RECORDS_COMPARED = 80;

/** A line that names the columns may follow this many that look like rows, such as "Exported,2024-05-01". */
const DATED_TITLES = 3;

export interface HeaderClues {
  isTimestamp: CellTest;
  /** The column names in the flags. */
  names: readonly string[];
}

export interface TableStart {
  /** The header, or the first row where there is none. */
  first: FirstRecord;
  hasHeader: boolean;
  width: number;
}

function filledCells(record: FirstRecord): number {
  return record.cells.filter((cell) => !isBlank(cell)).length;
}

/** The positions in which at least half of the rows' values pass a test. A few rows are enough to tell. */
function columnsWhere(rows: readonly FirstRecord[], width: number, test: CellTest): number[] {
  const last = rows.slice(-8);
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const values = last.map((row) => row.cells[column]).filter((cell) => !isBlank(cell));
    return values.length > 0 && values.filter(test).length * 2 >= values.length;
  });
}

/** Title lines above the header have fewer cells than it does. A comment has a `#` first. */
function firstAfterTitles(
  above: readonly FirstRecord[],
  width: number,
  hasValues: (record: FirstRecord) => boolean,
): FirstRecord | undefined {
  return above.find((record, index) => {
    const later = above.slice(index + 1).filter((other) => !hasValues(other));
    if (record.cells.length === 1 && width > 1) return false;
    if (record.cells[0].startsWith("#") && later.length > 0) return false;
    const isShort = isBlank(record.cells[width - 1]) || hasValues(record);
    return !(isShort && later.some((other) => filledCells(other) >= filledCells(record) + Number(!hasValues(record))));
  });
}

/** Null if there is no record with anything in it. */
export function findTable(all: readonly FirstRecord[], { isTimestamp, names }: HeaderClues): TableStart | null {
  const records = all.filter(isFilled).slice(0, RECORDS_COMPARED);
  if (records.length === 0) return null;
  const dated = records.filter((record) => record.cells.some(isTimestamp));
  const width = usualWidth(dated.length > 0 ? dated : records);
  const table = (first: FirstRecord, hasHeader: boolean): TableStart => ({
    first,
    hasHeader,
    width: hasHeader ? first.cells.length : Math.max(width, first.cells.length),
  });
  const rows = (dated.length > 0 ? dated : records.slice(1)).filter((record) => record.cells.length === width);
  const timeColumns = columnsWhere(rows, width, isTimestamp);
  const numberColumns = columnsWhere(rows, width, isPlainNumber);

  const isRow = (record: FirstRecord): boolean => {
    if (timeColumns.some((column) => isTimestamp(record.cells[column] ?? ""))) return true;
    const numbers = numberColumns.map((column) => record.cells[column]).filter((cell) => !isBlank(cell));
    return record.cells.length >= width && numbers.length > 0 && numbers.every(isPlainNumber);
  };
  const wanted = names
    .flatMap((name) => [name, ...name.split("+")])
    .filter((name) => !/^\d+$/.test(name))
    .map(looseName);
  const namesColumns = (record: FirstRecord, test: CellTest): boolean => {
    const cells = timeColumns.length > 0 ? timeColumns.map((column) => record.cells[column] ?? "") : record.cells;
    const fillsRow = filledCells(record) >= Math.min(width, 2) && filledCells(record) * 2 >= width;
    return cells.some(test) && !record.cells.some((cell) => isTimestamp(cell) && !isPlainNumber(cell)) && fillsRow;
  };
  const rowsSeen = records.filter(isRow);
  const early = rowsSeen.length > DATED_TITLES ? records.slice(0, records.indexOf(rowsSeen[DATED_TITLES])) : records;
  const above = rowsSeen.length > 0 ? records.slice(0, records.indexOf(rowsSeen[0])) : records;
  const plain = firstAfterTitles(above, width, (record) =>
    record.cells.some((cell) => isPlainNumber(cell) || isTimestamp(cell)),
  );
  const named =
    early.find((record) => namesColumns(record, (cell) => wanted.includes(looseName(cell)))) ??
    early.find(
      (record) =>
        namesColumns(record, (cell) => cell.length < 40 && namesTime(cell)) &&
        (record === plain || !plain || leadsToRows(record, records, isRow)),
    );
  const header = named ?? plain ?? (rowsSeen.length === 0 ? records[0] : undefined);
  return header === undefined ? table(rowsSeen[0], false) : table(header, true);
}

/** Whether a record stands apart from those above it, or directly above a row: a bad value does neither by right. */
function leadsToRows(
  record: FirstRecord,
  records: readonly FirstRecord[],
  isRow: (record: FirstRecord) => boolean,
): boolean {
  const next = records[records.indexOf(record) + 1];
  return (
    record.cells.every((cell) => !isPlainNumber(cell)) &&
    next !== undefined &&
    isRow(next) &&
    !/^(?:invalid|bad|no|not)\b/i.test(record.cells.find(namesTime) ?? "")
  );
}

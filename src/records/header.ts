// Tells title lines, the header and the first row apart.

import { isPlainNumber } from "../detect/counted.js";
import { isBlank } from "../detect/sample.js";
import { looseName, namesTime } from "../detect/time-names.js";
import { type CellTest, isFilled, usualWidth } from "./delimiter.js";
import type { FirstRecord } from "./first-records.js";

/** How many records are looked at. More title lines than half of this need `--skip`. */
const RECORDS_COMPARED = 80;

/** Enough rows to tell what a column holds. */
const ROWS_COMPARED = 8;

/** A line that names the columns may follow this many that look like rows, such as "Exported,2024-05-01". */
const DATED_TITLES = 12;

/** What stands in a row where a timestamp should, and never names a column. */
const BAD_VALUE = /^\W*(?:n\W?a[nt]?|n|null|nil|none|)\W*$|^\W*\d|invalid|unknown|missing|bad |no date|not a/i;

/** What a database writes for no value. Unlike an empty cell, it is never a column without a name. */
const NULL_MARK = /^\s*(?:null|nil|\\N|n\/a|NaT)\s*$/i;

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

function isTimeName(cell: string): boolean {
  return cell.length < 40 && namesTime(cell) && !BAD_VALUE.test(cell);
}

function filledCells(record: FirstRecord): number {
  return record.cells.filter((cell) => !isBlank(cell)).length;
}

/** What the rows of a table look like, learnt from the later of its first records. */
class Body {
  readonly width: number;
  private readonly isTimestamp: CellTest;
  private readonly timeColumns: number[];
  private readonly numberColumns: number[];

  constructor(records: readonly FirstRecord[], isTimestamp: CellTest) {
    const dated = records.filter((record) => record.cells.some(isTimestamp));
    const width = usualWidth(dated.length > 0 ? dated : records);
    const rows = (dated.length > 0 ? dated : records.slice(1))
      .filter(({ cells }) => cells.length === width)
      .slice(-ROWS_COMPARED);
    const columnsWhere = (test: CellTest): number[] =>
      Array.from({ length: width }, (_, column) => column).filter((column) => {
        const values = rows.map((row) => row.cells[column]).filter((cell) => !isBlank(cell));
        return values.length > 0 && values.filter(test).length * 2 >= values.length;
      });
    this.width = width;
    this.isTimestamp = isTimestamp;
    this.timeColumns = columnsWhere(isTimestamp);
    this.numberColumns = columnsWhere(isPlainNumber);
  }

  /** It has a timestamp where the rows have one, or a bad value there and numbers where they have numbers. */
  isRow({ cells }: FirstRecord): boolean {
    const times = this.timeColumns.map((column) => cells[column] ?? "");
    if (times.some((cell) => this.isTimestamp(cell) || (NULL_MARK.test(cell) && cells.length === this.width)))
      return true;
    const numbers = this.numberColumns.map((column) => cells[column]).filter((cell) => !isBlank(cell));
    return (
      cells.length >= this.width &&
      numbers.length > 0 &&
      numbers.every(isPlainNumber) &&
      times.every((cell) => BAD_VALUE.test(cell))
    );
  }

  /** Whether it has numbers wherever the rows do, or null if they have none to go by. */
  hasRowNumbers({ cells }: FirstRecord): boolean | null {
    return this.numberColumns.length === 0
      ? null
      : this.numberColumns.every((column) => isPlainNumber(cells[column] ?? ""));
  }

  hasValues({ cells }: FirstRecord): boolean {
    return cells.some((cell) => isPlainNumber(cell) || this.isTimestamp(cell));
  }

  /** Whether it could be the header, with a name that passes the test above the timestamps. */
  names(record: FirstRecord, test: CellTest): boolean {
    const { timeColumns, width } = this;
    const cells = timeColumns.length > 0 ? timeColumns.map((column) => record.cells[column] ?? "") : record.cells;
    const fillsRow = filledCells(record) >= Math.max(Math.min(width, 2), width / 2);
    return fillsRow && cells.some(test) && !record.cells.some((cell) => this.isTimestamp(cell) && !isPlainNumber(cell));
  }

  /** Whether a record above the rows is no header: it has one cell, or a likelier one follows it. */
  isTitle(record: FirstRecord, later: readonly FirstRecord[]): boolean {
    if (record.cells.length === 1 && this.width > 1) return true;
    const hasValues = this.hasValues(record);
    // With no numbers to miss in it, a fuller line may as well be a row with a bad timestamp.
    const namesTimes = filledCells(record) > 1 && this.timeColumns.every((column) => !isBlank(record.cells[column]));
    const isShort =
      hasValues || (isBlank(record.cells[this.width - 1]) && (this.numberColumns.length > 0 || !namesTimes));
    const isSetApart = later[0]?.line > record.line + record.lines;
    return later.some((other) => {
      if (
        this.hasValues(other) ||
        this.timeColumns.some((column) => /\S/.test(other.cells[column] ?? "") && BAD_VALUE.test(other.cells[column]))
      )
        return false;
      const lead = filledCells(other) - filledCells(record);
      return record.cells[0].startsWith("#") || (isShort && lead > 0) || ((hasValues || isSetApart) && lead >= 0);
    });
  }
}

/** Null if there is no record with anything in it. */
export function findTable(all: readonly FirstRecord[], { isTimestamp, names }: HeaderClues): TableStart | null {
  const records = all.filter(isFilled).slice(0, RECORDS_COMPARED);
  if (records.length === 0) return null;
  const body = new Body(records, isTimestamp);
  const rows = records.filter((record) => body.isRow(record));
  const before = (row: FirstRecord | undefined): FirstRecord[] =>
    row ? records.slice(0, records.indexOf(row)) : records;
  const above = before(rows[0]);
  const plain = above.find((record, index) => !body.isTitle(record, above.slice(index + 1)));
  // No header comes after a record that is surely a row.
  const early = before(
    rows.find((row, index) => index === DATED_TITLES || (body.hasRowNumbers(row) ?? plain !== undefined)),
  );

  const wanted = names
    .flatMap((name) => [name, ...name.split("+")])
    .filter((name) => !/^\d+$/.test(name))
    .map(looseName);
  const header =
    early.find((record) => body.names(record, (cell) => wanted.includes(looseName(cell)))) ??
    early.find((record) => !body.hasValues(record) && body.names(record, isTimeName)) ??
    plain ??
    above.findLast(({ cells }) => cells.length === 1 && wanted.includes(looseName(cells[0]))) ??
    (rows.length === 0 ? records[0] : undefined);
  if (header !== undefined) return { first: header, hasHeader: true, width: header.cells.length };
  return { first: rows[0], hasHeader: false, width: Math.max(body.width, rows[0].cells.length) };
}

// Tells title lines, the header and the first row apart.

import { looseName } from "../columns/time-names.js";
import { type FirstRecord, isFilled, type TableClues } from "./records.js";
import { isTimeName, RowProfile } from "./rows.js";

/** How many records are compared to find a header. */
const RECORDS_COMPARED = 80;

/** The header may follow this many lines that look like rows, such as "Exported,2024-05-01". */
const MAX_DATED_TITLES = 12;

export interface TableStart {
  /** The header, or the first row where there is none. */
  first: FirstRecord;
  hasHeader: boolean;
  width: number;
  /** The header's cell above the timestamps, if the header may be a row after all. */
  doubtfulName?: string;
}

/** A test for whether a cell is one of the names in the options. */
function givenNameTest(names: readonly string[]): (cell: string) => boolean {
  const wanted = names
    .flatMap((name) => [name, ...name.split("+")])
    .filter((name) => !/^\d+$/.test(name))
    .map(looseName);
  return (cell) => wanted.includes(looseName(cell));
}

/**
 * An instrument may write small tables of settings above its data. So if the rows that fill most of
 * the sample have another width than the first table, and a header of their own, they are the
 * table. So are wider rows with a header, below lines that have none.
 */
function mainTable(
  records: readonly FirstRecord[],
  first: TableStart,
  clues: TableClues,
): TableStart {
  const width = records.at(-1)?.cells.length;
  const runStart = records.findLastIndex(({ cells }) => cells.length !== width) + 1;
  const isWider = !first.hasHeader && (width ?? 0) > first.first.cells.length;
  const isMain = isWider || (width !== first.width && runStart * 2 < records.length);
  if (!isMain || runStart === 0 || records[runStart].line <= first.first.line + 1) return first;
  const later = firstTable(records.slice(runStart - 1), clues);
  return later?.hasHeader &&
    later.doubtfulName === undefined &&
    Math.abs(later.width - (width ?? 0)) <= 1
    ? later
    : first;
}

/** Null if there is no record with anything in it. */
export function findTable(all: readonly FirstRecord[], clues: TableClues): TableStart | null {
  const records = all.filter(isFilled);
  const first = firstTable(records, clues);
  return first && mainTable(records, first, clues);
}

/** A short title such as "Report, times in UTC" names a time too, but the header follows it. */
function headerWithTimeName(
  records: readonly FirstRecord[],
  profile: RowProfile,
): FirstRecord | undefined {
  const named = records.filter(
    (record) => !profile.hasValues(record) && profile.isHeaderWith(record, isTimeName),
  );
  const isShortTitle = (record: FirstRecord): boolean =>
    record.cells.length < profile.width &&
    profile.isTitle(record, records.slice(records.indexOf(record) + 1));
  return named.find((record) => !isShortTitle(record)) ?? named[0];
}

function firstTable(filled: readonly FirstRecord[], clues: TableClues): TableStart | null {
  const records = filled.slice(0, RECORDS_COMPARED);
  if (records.length === 0) return null;
  const profile = new RowProfile(records, clues.isTimestamp);
  const rows = records.filter((record) => profile.isRow(record));
  const recordsBefore = (row: FirstRecord | undefined): FirstRecord[] =>
    row === undefined ? records : records.slice(0, records.indexOf(row));

  const aboveRows = recordsBefore(rows[0]);
  const firstAfterTitles = aboveRows.find(
    (record, index) => !profile.isTitle(record, aboveRows.slice(index + 1)),
  );
  // A line that looks like a row may be a title with a date. But no header follows a certain row.
  const firstCertainRow = rows.find((row, index) => {
    if (index === MAX_DATED_TITLES) return true;
    return profile.hasRowNumbers(row) ?? firstAfterTitles !== undefined;
  });
  const possible = recordsBefore(firstCertainRow);

  const isGivenName = givenNameTest(clues.names);
  const header =
    possible.find((record) => profile.isHeaderWith(record, isGivenName)) ??
    headerWithTimeName(possible, profile) ??
    firstAfterTitles ??
    aboveRows.findLast(({ cells }) => cells.length === 1 && isGivenName(cells[0])) ??
    (rows.length === 0 ? records[0] : undefined);
  if (header !== undefined) {
    const doubtfulName = profile.doubtfulName(header, isGivenName);
    return { first: header, hasHeader: true, width: header.cells.length, doubtfulName };
  }
  return { first: rows[0], hasHeader: false, width: Math.max(profile.width, rows[0].cells.length) };
}

/** Once told how many lines to skip, or that there is no header, we look for no title lines. */
export function findTableAsTold(
  records: readonly FirstRecord[],
  clues: TableClues,
  noHeader: boolean,
): TableStart | null {
  const found = findTable(records, clues);
  const first = records.find(isFilled);
  if (found === null || first === undefined) return null;
  const hasHeader = !noHeader && (found.hasHeader || first !== found.first);
  const { length } = first.cells;
  const doubtfulName = first === found.first ? found.doubtfulName : undefined;
  const width = hasHeader ? length : Math.max(found.width, length);
  return { first, hasHeader, width, doubtfulName };
}

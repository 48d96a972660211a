// The first records of a table. This folder finds its delimiter and its header from them.

import { isBlank } from "../../base/text.js";

/** A CSV record from the start of a file, with its positions there. */
export interface FirstRecord {
  cells: string[];
  line: number;
  lines: number;
  start: number;
  end: number;
  next: number;
}

/** What helps to tell a header from a row. */
export interface TableClues {
  isTimestamp(text: string): boolean;
  /** The column names in the options. */
  readonly names: readonly string[];
}

export function isFilled(record: FirstRecord): boolean {
  return !record.cells.every(isBlank);
}

/** The commonest number of cells. Title lines come first, so a tie goes to the later records. */
export function usualWidth(records: readonly FirstRecord[]): number {
  const counts = new Map<number, number>();
  let usual = 0;
  for (const { cells } of records) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    if (count >= (counts.get(usual) ?? 0)) usual = cells.length;
  }
  return usual;
}

import { isBlank } from "../detect/sample.js";
import { type FirstRecord, firstRecords, type Head } from "./first-records.js";

/** In a tie the earlier wins: a comma inside a cell is far likelier than any of the others. */
const DELIMITERS = ["\t", ";", "|", ","];

/** A first line that is surely one value: a fraction after a comma with an offset after it, or "Aug 6, 2014". */
const COMMA_IN_VALUE = /^[^,]*:\d\d,\d+(?:Z|[+-]\d[\d:]*)$|^(?:\p{L}+, )?\p{L}+\.? \d\d?, \d{4}(?: [^,]*)?$/u;

const RECORDS_COMPARED = 50;

export type CellTest = (text: string) => boolean;

export function isFilled(record: FirstRecord): boolean {
  return !record.cells.every(isBlank);
}

/** The commonest number of cells. Title lines come first, so a tie goes to the later records. */
export function usualWidth(records: readonly FirstRecord[]): number {
  const counts = new Map<number, number>();
  let usual = 0;
  for (const { cells } of records) {
    counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    if ((counts.get(cells.length) ?? 0) >= (counts.get(usual) ?? 0)) usual = cells.length;
  }
  return usual;
}

/** The right delimiter gives the records one width, and leaves their timestamps whole. */
function score(records: readonly FirstRecord[], isTimestamp: CellTest): number {
  const split = records.filter((record) => record.cells.length > 1);
  const width = usualWidth(split);
  const regular = split.filter((record) => record.cells.length === width).length;
  const dated = split.filter((record) => record.cells.some(isTimestamp)).length;
  return (regular + split.length + 2 * dated) / Math.max(records.length, 1);
}

export function detectDelimiter(
  head: Head,
  quote: string | null,
  maxRecordBytes: number,
  isTimestamp: CellTest,
): string {
  const present = DELIMITERS.filter((delimiter) => head.bytes.includes(delimiter, head.start));
  const split = (delimiter: string): FirstRecord[] =>
    firstRecords(head, { delimiter, quote }, maxRecordBytes, RECORDS_COMPARED).filter(isFilled);
  const candidates = present.map((delimiter) => ({ delimiter, records: split(delimiter) }));
  const splitting = candidates.filter(({ records }) => records.some((record) => record.cells.length > 1));
  if (splitting.length === 0) return ",";
  const scores = splitting.length === 1 ? [0] : splitting.map(({ records }) => score(records, isTimestamp));
  const { delimiter, records } = splitting[scores.indexOf(Math.max(...scores))];
  if (records[0].cells.length > 1 && !COMMA_IN_VALUE.test(records[0].cells.join(delimiter))) return delimiter;
  // One column whose values have a comma, as in "Aug 6, 2014": the added cells need another delimiter.
  const cut = records.filter((record) => record.cells.length > 1);
  const isOneColumn =
    isTimestamp(cut[0].cells.join(delimiter)) &&
    cut.filter((record) => isTimestamp(record.cells.join(delimiter))).length * 2 > cut.length;
  if (isOneColumn) return [",", ";", "\t", "|"].find((other) => !present.includes(other)) ?? delimiter;
  // A lone sign in a bad value does not make a table of one column.
  return cut.length * 2 < records.length && !cut.some((record) => record.cells.some(isTimestamp)) ? "," : delimiter;
}

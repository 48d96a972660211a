import { NormalizeError } from "../base/errors.js";
import { grouped } from "../base/text.js";
import { BOUNDS, COUNT, END, LINES, NEXT, START } from "../kernel/table.js";
import { CsvSyntax } from "./csv.js";
import type { CsvDialect } from "./plan.js";
import { Scanner } from "./scanner.js";

const MAX_COLUMNS = 250_000;

/** A CSV record from the start of a file, with its positions there. */
export interface FirstRecord {
  cells: string[];
  line: number;
  lines: number;
  start: number;
  end: number;
  next: number;
}

/** The start of an input. */
export interface Head {
  readonly bytes: Buffer;
  /** It is the whole input. */
  readonly isWhole: boolean;
  /** Where the records start, after any BOM and skipped lines, and the line that this is. */
  readonly start: number;
  readonly line: number;
}

/** Up to `limit` whole records, split by the scanner that will read the rest. */
export function firstRecords(
  head: Head,
  dialect: Pick<CsvDialect, "delimiter" | "quote">,
  maxRecordBytes: number,
  limit: number,
): FirstRecord[] {
  const records: FirstRecord[] = [];
  // The table is sized by the width, which is what we are here to learn: start narrow, and widen if a record asks.
  const read = (width: number): number => {
    const scanner = new Scanner(new CsvSyntax({ ...dialect, type: "csv", width, legacy: false }, maxRecordBytes));
    scanner.load(head.bytes.subarray(head.start), head.isWhole);
    const shift = head.start - scanner.start;
    let { line } = head;
    records.length = 0;
    for (const row of scanner.rows()) {
      const { bytes, words } = scanner.kernel;
      const [count, lines] = [words[row + COUNT], words[row + LINES]];
      if (count > MAX_COLUMNS) {
        throw new NormalizeError(
          "limit_exceeded",
          `Line ${line} has more than ${grouped(MAX_COLUMNS)} columns, which is the limit.`,
        );
      }
      if (count > width) return Math.max(count, 2 * width);
      // Most records are UTF-8 with no quotes, and decoding those whole is several times faster than cell by cell.
      const text = bytes.toString("utf8", words[row + START], words[row + END]);
      const isPlain = !text.includes(dialect.quote ?? "\n") && !text.includes("\ufffd");
      const cells = isPlain
        ? text.split(dialect.delimiter)
        : Array.from({ length: count }, (_, slot) => scanner.text(row + BOUNDS + slot));
      const start = words[row + START] + shift;
      const end = words[row + END] + shift;
      const next = words[row + NEXT] + shift;
      if (records.push({ cells, line, lines, start, end, next }) === limit) break;
      line += lines;
    }
    return 0;
  };
  for (let width = 64; width > 0; ) width = read(width);
  return records;
}

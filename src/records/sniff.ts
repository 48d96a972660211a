// Reads the start of an input once: its type, its dialect, its header and a sample of its records.

import { isUtf8 } from "node:buffer";
import { BOM, decodeText, NO_BYTES, startsWithBom } from "../base/bytes.js";
import { optionError } from "../base/errors.js";
import { isBlank, SAMPLE_RECORDS, type Sample, type SampleColumn, sampleObjects } from "../detect/sample.js";
import { END, START } from "../kernel/table.js";
import { CsvSyntax } from "./csv.js";
import { detectDelimiter, isFilled } from "./delimiter.js";
import { detectType, parseObject } from "./file-type.js";
import { firstRecords, type Head } from "./first-records.js";
import { findTable, type HeaderClues } from "./header.js";
import { NdjsonSyntax } from "./ndjson.js";
import type { Dialect } from "./plan.js";
import { Scanner } from "./scanner.js";

/** What the user said about the file. Each overrides what is detected. */
export interface FileSettings {
  type?: "csv" | "ndjson";
  delimiter?: string;
  /** Null for none. */
  quote?: string | null;
  skip?: number;
  noHeader: boolean;
  maxRecordBytes: number;
}

export interface Sniffed {
  dialect: Dialect;
  sample: Sample;
  /** Everything before the first row: a BOM, title lines and the header. */
  preamble: Buffer;
  /** Where in it the header's last cell ends, or null if there is no header. */
  headerEnd: number | null;
  /** The lines above the header. */
  titleLines: number;
  /** The line of the first row. */
  firstLine: number;
  /** The record that the bytes end in the middle of, unless the sample was full before it. */
  open: { line: number; bytes: number } | null;
}

function skipLines(head: Head, lines: number): Head {
  const text = head.bytes.toString("latin1");
  const lineEnd = /\r\n?|\n|$/g;
  let { start, line } = head;
  for (; line < head.line + lines && start < text.length; line++) {
    lineEnd.lastIndex = start;
    lineEnd.test(text);
    start = lineEnd.lastIndex;
  }
  return { ...head, start, line };
}

function sniffNdjson(head: Head, { delimiter, quote, noHeader }: FileSettings): Sniffed {
  const unused =
    delimiter !== undefined ? "--delimiter" : quote !== undefined ? "--quote" : noHeader ? "--no-header" : null;
  if (unused !== null)
    throw optionError(`${unused} has no effect, because the input is NDJSON. If it is CSV, add --type csv.`);
  const scanner = new Scanner(new NdjsonSyntax([], []));
  scanner.load(head.bytes.subarray(head.start), head.isWhole);
  const [records, lines]: [unknown[], number[]] = [[], []];
  let endLine = head.line;
  for (const row of scanner.rows()) {
    const { bytes, words } = scanner.kernel;
    const record = parseObject(decodeText(bytes, words[row + START], words[row + END]));
    if (record !== undefined) lines.push(endLine);
    endLine++;
    if (record !== undefined && records.push(record) === SAMPLE_RECORDS) break;
  }
  const preamble = head.bytes.subarray(0, head.start);
  const open = records.length === SAMPLE_RECORDS ? null : { line: endLine, bytes: scanner.end - scanner.scanned };
  return {
    dialect: { type: "ndjson" },
    sample: sampleObjects(records, lines),
    preamble,
    headerEnd: null,
    titleLines: head.line - 1,
    firstLine: head.line,
    open,
  };
}

function sniffCsv(whole: Head, settings: FileSettings, clues: HeaderClues): Sniffed {
  const declared = /^"?sep=([^\r\n"])"?[^\S\r\n]*[\r\n]/i.exec(
    whole.bytes.toString("latin1", whole.start, whole.start + 16),
  )?.[1];
  const head = declared === undefined ? whole : skipLines(whole, 1);
  const { maxRecordBytes, quote = '"' } = settings;
  const delimiter = settings.delimiter ?? declared ?? detectDelimiter(head, quote, maxRecordBytes, clues.isTimestamp);
  if (delimiter === quote) throw optionError("--quote cannot be the same as the delimiter.");
  const records = firstRecords(head, { delimiter, quote }, maxRecordBytes, SAMPLE_RECORDS);
  const table = findTable(records, clues);
  // Once told how many lines to skip, or that there is no header, we look for no title lines.
  const isTold = settings.skip !== undefined || settings.noHeader;
  const first = isTold ? records.find(isFilled) : table?.first;
  const hasHeader = !settings.noHeader && table !== null && (table.hasHeader || first !== table.first);
  const width =
    first === undefined ? 0 : hasHeader ? first.cells.length : Math.max(table?.width ?? 0, first.cells.length);
  const rows = first === undefined ? [] : records.slice(records.indexOf(first) + Number(hasHeader)).filter(isFilled);
  const columns = Array.from({ length: width }, (_, address): SampleColumn => {
    const name = hasHeader ? first?.cells[address] : undefined;
    return { name: name === undefined || isBlank(name) ? `column${address + 1}` : name, address, values: [] };
  });
  rows.forEach(({ cells }, row) => {
    for (let at = 0; at < cells.length && at < width; at++) columns[at].values[row] = cells[at];
  });
  const header = hasHeader ? first : undefined;
  const last = records.at(-1);
  return {
    dialect: {
      type: "csv",
      delimiter,
      quote,
      width,
      legacy: !isUtf8(header ? head.bytes.subarray(header.start, header.end) : NO_BYTES),
    },
    sample: { columns, lines: rows.map((row) => row.line), keyed: false },
    preamble: head.bytes.subarray(0, header?.next ?? first?.start ?? head.bytes.length),
    headerEnd: header?.end ?? null,
    titleLines: (first?.line ?? 1) - 1,
    firstLine: (first?.line ?? 1) + (header?.lines ?? 0),
    open:
      records.length === SAMPLE_RECORDS
        ? null
        : { line: last ? last.line + last.lines : head.line, bytes: head.bytes.length - (last?.next ?? head.start) },
  };
}

export function sniff(bytes: Buffer, isWhole: boolean, settings: FileSettings, clues: HeaderClues): Sniffed {
  const afterBom: Head = { bytes, isWhole, start: startsWithBom(bytes) ? BOM.length : 0, line: 1 };
  const head = settings.skip ? skipLines(afterBom, settings.skip) : afterBom;
  return detectType(head, settings) === "ndjson" ? sniffNdjson(head, settings) : sniffCsv(head, settings, clues);
}

/** The preamble, with the added names in its header. */
export function extendHeader({ dialect, preamble, headerEnd }: Sniffed, names: readonly string[]): Buffer {
  if (dialect.type !== "csv" || headerEnd === null) return preamble;
  const added = new CsvSyntax(dialect, 0).headerCells(names);
  return Buffer.concat([preamble.subarray(0, headerEnd), added, preamble.subarray(headerEnd)]);
}

// Reads the start of an NDJSON file, and tells it from other kinds of JSON.

import { isObject } from "../../core/base/collections.js";
import { KIB } from "../../core/base/sizes.js";
import { isBlank } from "../../core/base/text.js";
import { sampleObjects } from "../../core/detect/columns/object-sample.js";
import { SAMPLE_RECORDS } from "../../core/detect/columns/sample.js";
import type { FileSettings } from "../../core/options/file-settings.js";
import { ProblemError } from "../../core/problems/problem.js";
import { decodeText } from "../../node/bytes.js";
import type { Head, Sniffed } from "../file-type.js";
import { Scanner } from "../scanner.js";
import { NdjsonSyntax } from "./syntax.js";

const LOOKED_AT_BYTES = 64 * KIB;
const LOOKED_AT_LINES = 20;

function parseObject(line: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = /^\s*\{/.test(line) ? JSON.parse(line) : undefined;
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The kind of JSON that the first lines are, if any. */
function kindOfJson({ bytes, start }: Head): "ndjson" | "json_array" | "indented_json" | null {
  const end = Math.min(start + LOOKED_AT_BYTES, bytes.length);
  const text = decodeText(bytes, start, end).trimStart();
  const lines = text.split(/\s*[\r\n]\s*/, LOOKED_AT_LINES);
  const hasObjects = lines.some((line) => line.includes(":") && parseObject(line));
  // A first line that is a whole array, with objects below it, is one bad line.
  const isOneBadLine = hasObjects && lines[0].endsWith("]");
  if (/^\[\s*(?:[{["\]]|$)/.test(text) && !isOneBadLine) return "json_array";
  if (/^\{\s*[\r\n]\s*"/.test(text)) return "indented_json";
  return hasObjects || /^\{\s*["}]/.test(text) ? "ndjson" : null;
}

/** Other kinds of JSON count too, so that they are refused with the step that converts them. */
export function looksLikeJson(head: Head): boolean {
  return kindOfJson(head) !== null;
}

function refuseCsvOptions({ delimiter, quote, noHeader }: FileSettings): void {
  const given = { delimiter: delimiter !== undefined, quote: quote !== undefined, noHeader };
  for (const [option, isGiven] of Object.entries(given)) {
    if (isGiven) throw new ProblemError({ kind: "option_not_for_type", option, type: "ndjson" });
  }
}

export function sniffNdjson(head: Head, settings: FileSettings): Sniffed {
  const format = kindOfJson(head);
  if (format !== "ndjson" && format !== null) {
    throw new ProblemError({ kind: "foreign_format", format });
  }
  refuseCsvOptions(settings);

  const scanner = new Scanner(new NdjsonSyntax([], []));
  scanner.load(head.bytes.subarray(head.start), head.isWhole);
  const records: unknown[] = [];
  const lines: number[] = [];
  let { line } = head;
  for (const entry of scanner.entries()) {
    const record = parseObject(scanner.recordText(entry));
    if (record !== undefined) {
      records.push(record);
      lines.push(line);
    }
    if (records.length === SAMPLE_RECORDS) break;
    line++;
  }
  const isFull = records.length === SAMPLE_RECORDS;
  const preamble = head.bytes.subarray(0, head.start);
  return {
    dialect: { type: "ndjson" },
    report: { delimiter: null, quote: null, header: false, skip: head.line - 1 },
    warnings: [],
    sample: sampleObjects(records, lines),
    isEmpty: records.length === 0 && isBlank(head.bytes.toString("latin1", head.start)),
    mayBeTitles: false,
    unfinished: isFull ? null : { line, bytes: scanner.end - scanner.scanned },
    preamble,
    firstLine: head.line,
    extendPreamble: () => preamble,
    canHold: null,
  };
}

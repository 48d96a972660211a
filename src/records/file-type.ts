import { CR, decodeText, KIB, LF, SPACE, TAB } from "../base/bytes.js";
import { NormalizeError } from "../base/errors.js";
import { isRecord } from "../detect/sample.js";
import type { Head } from "./first-records.js";

const SAVE_AS_CSV = "Save the sheet as CSV first.";
const EXPORT_FIRST = "Export it as CSV or NDJSON first.";

/** Files that are not ours, by their first bytes. */
const FOREIGN: [string, string, string][] = [
  ["504b0304", "an Excel workbook or another zip archive", "Save the sheet as CSV, or unzip the archive, first."],
  ["d0cf11e0", "an Excel 97 workbook", SAVE_AS_CSV],
  ["5041523115", "a Parquet file", EXPORT_FIRST],
  ["53514c69746520666f726d6174", "an SQLite database", EXPORT_FIRST],
  ["255044462d", "a PDF document", EXPORT_FIRST],
  ["3c3f786d6c", "an XML document or workbook", EXPORT_FIRST],
  ["28b52ffd", "compressed with zstd", "Pipe it in through zstd -dc."],
  ["425a6839314159", "compressed with bzip2", "Pipe it in through bzip2 -dc."],
  ["fd377a585a00", "compressed with xz", "Pipe it in through xz -dc."],
  ["fffe0000", "in UTF-32", "Convert it with iconv -f UTF-32 -t UTF-8."],
  ["0000feff", "in UTF-32", "Convert it with iconv -f UTF-32 -t UTF-8."],
];

/** Random bytes are one tenth control characters, and text has next to none. */
const BINARY_SHARE = 0.04;
const ESCAPE = 0x1b;

function unsupported(what: string, mend: string): NormalizeError {
  return new NormalizeError("unsupported_input", `The input is ${what}, not CSV or NDJSON text. ${mend}`);
}

export function refuseForeign(bytes: Buffer): void {
  const start = bytes.toString("hex", 0, 16);
  const foreign = FOREIGN.find(([magic]) => start.startsWith(magic));
  if (foreign !== undefined) throw unsupported(foreign[1], foreign[2]);
}

function refuseBinary(bytes: Buffer, delimiter: string | undefined): void {
  const start = bytes.subarray(0, 4 * KIB);
  const allowed = [TAB, LF, CR, ESCAPE, delimiter?.charCodeAt(0)];
  const controls = start.filter((byte) => byte < SPACE && !allowed.includes(byte)).length;
  if (controls > 3 && controls > start.length * BINARY_SHARE) {
    throw unsupported("binary", `${EXPORT_FIRST} If it is text, give its --encoding or its --type.`);
  }
}

export function parseObject(line: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = /^\s*\{/.test(line) ? JSON.parse(line) : undefined;
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The type that the user gave, or the one that the first lines show. */
export function detectType(head: Head, given: { type?: "csv" | "ndjson"; delimiter?: string }): "csv" | "ndjson" {
  if (given.type === "csv") return "csv";
  const text = decodeText(head.bytes, head.start, Math.min(head.start + 64 * KIB, head.bytes.length)).trimStart();
  const lines = text.split(/\s*[\r\n]\s*/, 20);
  const objects = lines.filter((line) => line.includes(":") && parseObject(line)).length;
  // A first line that is a whole array, with objects below it, is one bad line.
  if (/^\[\s*(?:[{["\]]|$)/.test(text) && !(objects > 0 && lines[0].endsWith("]"))) {
    throw unsupported("a JSON array", "Turn it into one object for each line with: jq -c '.[]'");
  }
  if (/^\{\s*[\r\n]\s*"/.test(text))
    throw unsupported("indented JSON", "Turn it into one object for each line with: jq -c .");
  if (given.type === "ndjson" || /^\{\s*["}]/.test(text) || objects > 0) return "ndjson";
  refuseBinary(head.bytes, given.delimiter);
  return "csv";
}

import { decodeText, encodeWindows1252, LF, SPACE, TAB } from "../base/bytes.js";
import { load } from "../base/packages.js";
import { escapeRegExp } from "../base/text.js";
import type { Address } from "../detect/sample.js";
import type { Kernel } from "../kernel/kernel.js";
import { BOUNDS } from "../kernel/table.js";
import type { CsvDialect } from "./plan.js";
import type { ScanArea, Syntax } from "./syntax.js";

/** Old DOS programs end a file with this byte. */
const END_OF_FILE_MARK = 0x1a;

export class CsvSyntax implements Syntax {
  readonly rowWords: number;
  readonly setupBytes = 0;
  readonly quoteByte: number;
  private readonly dialect: CsvDialect;
  private readonly delimiterByte: number;
  private readonly maxRecordBytes: number;
  /** Under `--quote none`, a cell that we add may still need quoting to stay one cell. */
  private readonly quote: string;
  private readonly needsQuotes: RegExp;

  constructor(dialect: CsvDialect, maxRecordBytes: number) {
    this.dialect = dialect;
    this.maxRecordBytes = maxRecordBytes;
    this.rowWords = BOUNDS + dialect.width + 1;
    this.quoteByte = dialect.quote?.charCodeAt(0) ?? -1;
    this.delimiterByte = dialect.delimiter.charCodeAt(0);
    this.quote = dialect.quote ?? '"';
    this.needsQuotes = new RegExp([dialect.delimiter, "\n", "\r", dialect.quote ?? "\n"].map(escapeRegExp).join("|"));
  }

  slotsOf(address: Address): number[] {
    return [Number(address)];
  }

  setUp(): void {}

  scan({ exports }: Kernel, { end, isLast, table, tableEnd }: ScanArea, from: number): number {
    const quote = this.quoteByte < 0 ? LF : this.quoteByte;
    return exports.scanCsv(
      from,
      end,
      isLast,
      table,
      tableEnd,
      this.dialect.width,
      this.maxRecordBytes,
      this.delimiterByte,
      quote,
    );
  }

  decode(bytes: Buffer, start: number, end: number): string {
    const isQuoted = end - start > 1 && bytes[start] === this.quoteByte && bytes[end - 1] === this.quoteByte;
    if (!isQuoted) return decodeText(bytes, start, end);
    const { quote } = this;
    const inner = decodeText(bytes, start + 1, end - 1);
    if (!inner.includes(quote)) return inner;
    const parts = inner.split(quote + quote);
    // With a lone quote inside, the outer ones are plain text too.
    return parts.some((part) => part.includes(quote)) ? quote + inner + quote : parts.join(quote);
  }

  isEmpty(bytes: Buffer, start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      if (byte === this.quoteByte && bytes[at + 1] === byte && bytes[at + 2] !== byte) at++;
      else if (byte !== this.delimiterByte && byte !== SPACE && byte !== TAB && byte !== END_OF_FILE_MARK) return false;
    }
    return true;
  }

  lead(): string {
    return this.dialect.delimiter;
  }

  /** This runs for each row under `--to PATTERN`, where csv-stringify would cost more than all the rest. */
  cell(text: string | null): string {
    if (text === null || !this.needsQuotes.test(text)) return text ?? "";
    return this.quote + text.split(this.quote).join(this.quote + this.quote) + this.quote;
  }

  /** The added part of the header. A name that a spreadsheet would run as a formula gets an apostrophe before it. */
  headerCells(names: readonly string[]): Buffer {
    const { delimiter } = this.dialect;
    const isPlain = names.every((name) => /^[\p{L}\d_]/u.test(name) && !this.needsQuotes.test(name));
    if (isPlain) return this.encode(["", ...names].join(delimiter));
    const { stringify } = load("csv-stringify/sync") as typeof import("csv-stringify/sync");
    const options = {
      delimiter,
      quote: this.quote,
      escape: this.quote,
      quoted_match: /[\r\n]/,
      escape_formulas: true,
      eof: false,
    };
    return this.encode(delimiter + stringify([names], options));
  }

  wrapper(): string {
    return this.needsQuotes.test("0123456789-+:.TZ ") ? this.quote : "";
  }

  padding(count: number): string {
    return this.dialect.delimiter.repeat(Math.max(this.dialect.width - count, 0));
  }

  salvage(text: string): [string, string] {
    return [text, ""];
  }

  encode(text: string): Buffer {
    return this.dialect.legacy ? encodeWindows1252(text) : Buffer.from(text);
  }
}

// What a run says about itself. These types are public.

import type { Reason } from "../core/value/reasons.js";
import type { DialectReport } from "../filetypes/file-type.js";
import type { FileTypeName } from "../filetypes/table.js";
import type { CompressionName } from "../io/compression/table.js";

/** How an input is written. */
export interface FileDialect extends DialectReport {
  type: FileTypeName;
  /** Null where the bytes pass through as they are. */
  encoding: string | null;
  compression: CompressionName | null;
  /** Whether `compression` is gzip. */
  gzip: boolean;
}

export interface ColumnReport {
  name: string;
  formats: string[];
  detected: boolean;
  /** What speaks for a detected format. */
  evidence: string | null;
  /** These are there only if the file showed them: the language of its names, and its zone. */
  locale?: string;
  zone?: string;
  zoneColumn?: string;
}

/** What became of one timestamp column's values. */
export interface ColumnCounts {
  name: string;
  valid: number;
  /** An absent value in an optional column is neither valid nor invalid. */
  invalid: number;
  reasons: Partial<Record<Reason, number>>;
  /** Of the valid values, as ISO text in UTC. Null if there are none. */
  earliest: string | null;
  latest: string | null;
}

/** The settings that a run used, detected ones too. */
export interface ReportSettings extends Partial<FileDialect> {
  columns: ColumnReport[];
  zone: string | null;
  zoneColumn: string | null;
  abbreviations: Record<string, string>;
  gap: string;
  overlap: string;
  series: string | null;
  locale: string;
  year: number | null;
  referenceDate: string | null;
  pivot: number;
  to: string;
  toZone: string;
  precision: string | null;
  replace: boolean;
  detail: boolean;
}

/**
 * What became of the rows. A row is valid when none of its timestamps is invalid. Reasons count
 * values.
 */
export interface Counts {
  rows: number;
  valid: number;
  invalid: number;
  reasons: Partial<Record<Reason, number>>;
  /** The first value with each reason. In a stream of objects, a line is a record's number. */
  examples: Partial<
    Record<Reason, { line: number; value: string; column?: string; file?: string }>
  >;
  columns: ColumnCounts[];
  warnings: string[];
  /** Formats that would read the values which failed. */
  hints: string[];
  /** Of the input as it is stored. */
  bytes: number;
  settings: ReportSettings;
}

export type FileReport = { input: string; output: string } & (
  | ({ status: "done" } & Counts)
  | { status: "skipped" }
  /** A file that `strict` refuses has its counts too. */
  | ({ status: "failed"; error: string; code: string } & Partial<Counts>)
);

export interface Report extends Counts {
  /** Whether the invalid rows are past `maxInvalid`. The command then exits with 3. */
  tooManyInvalid: boolean;
  seconds: number;
  rowsPerSecond: number;
  bytesPerSecond: number;
  workers: number;
  tzdb: { source: "bundled" | "intl"; version: string };
  /** With `outDir`, a row for each input. */
  files?: FileReport[];
}

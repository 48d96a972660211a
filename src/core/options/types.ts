// The options of the API. Each is a flag of the command, in camelCase.

import type { Reason } from "../value/reasons.js";

/** What decides the result for one value. */
export interface ValueOptions {
  /** Patterns or named formats. The first that gives a date wins. Default in a stream: detect. */
  format?: string | readonly string[];
  /** The zone of values with no offset: an IANA name, a Windows name or `+05:30`. Default: UTC. */
  zone?: string;
  /** Such as `IST=Asia/Kolkata`. */
  abbreviation?: string | readonly string[];
  /** For a wall time that never happened. Default: `reject`. */
  gap?: "reject" | "forward" | "backward";
  /** For a wall time that happened twice. Default: `earlier`. `infer` goes by row order. */
  overlap?: "earlier" | "later" | "reject" | "infer";
  /** The language of names and digits. Default: `en-US`. */
  locale?: string;
  /** The year of values that have none. */
  year?: number;
  /** `YYYY-MM-DD`. Values with no year fall on or before it, and values with no date on it. */
  referenceDate?: string;
  /** Two-digit years up to this are 20xx, and the rest 19xx. Default: 60. */
  pivot?: number;
  /**
   * A pattern, or `iso`, `date`, `unix`, `unix-ms`, `unix-us`, `unix-ns`, `sql`, `rfc2822` or
   * `http`. Default: `iso`.
   */
  to?: string;
  /** Default: UTC. */
  toZone?: string;
  /** Cuts, never rounds. Default: 3, 6 or 9 digits, the fewest that hold the value's. */
  precision?: "s" | "ms" | "us" | "ns";
  /** Texts that stand for no value, such as `0` or `1900-01-01`. They get the reason `empty`. */
  null?: string | readonly string[];
  /** Default: whichever has the newer rules. */
  tzdb?: "bundled" | "intl";
}

/** For single values. One value cannot show its format, so that must be given. */
export type NormalizerOptions = ValueOptions & Required<Pick<ValueOptions, "format">>;

/** One timestamp column with its own settings. What it leaves out comes from the top level. */
export interface ColumnOptions
  extends Pick<ValueOptions, "format" | "locale" | "zone" | "to" | "toZone" | "precision"> {
  /** A name, a position from 1, a dotted path, or `Date+Time`. */
  name: string | number;
  zoneColumn?: string;
  /** The prefix of the added names. */
  as?: string;
  /** An empty or missing value does not make the row invalid. */
  optional?: boolean;
  /** Read the format as strictly as a detected one: no partial date, no epoch of another size. */
  detected?: boolean;
}

/** One value that has a reason. */
export interface ReasonEntry {
  /** In a stream of objects, the record's number. */
  line: number;
  column: string;
  /** Null where the record lacks it. */
  value: string | null;
  reason: Reason;
  detail: string;
}

/** For records that are objects. */
export interface RecordOptions extends ValueOptions {
  /**
   * A name, a position from 1, a dotted path, or `Date+Time`. Default: the columns that fit.
   */
  column?: string | number | readonly (string | number)[];
  /** In the place of `column`, where columns need settings of their own. */
  columns?: readonly ColumnOptions[];
  /** Columns in which an empty or missing value does not make the row invalid. */
  optional?: string | number | readonly (string | number)[];
  /** A column with a zone for each row. */
  zoneColumn?: string;
  /** Under `overlap: "infer"`, a column whose every value has its own order. */
  series?: string;
  /** The prefix of the added names, one for each column. */
  as?: string | readonly string[];
  /** Put the result in the value's place. */
  replace?: boolean;
  /** Add a sentence about each reason. */
  detail?: boolean;
  /** A count, or a share such as `"5%"`. Past it, the report has `tooManyInvalid`. */
  maxInvalid?: number | string;
  /** Fail with the code `too_doubtful` on any warning, or past `maxInvalid`, which is then 0. */
  strict?: boolean;
  /** A JSON file with more options, or the JSON itself. Options that are given here outrank it. */
  config?: string;
  /**
   * Gets each reason, in order, and no reason key is added. Under `replace`, an invalid value then
   * becomes empty. With `outDir`, `input` is the file.
   */
  onReason?: (entry: ReasonEntry, input?: string) => void;
  signal?: AbortSignal;
}

export interface Progress {
  rows: number;
  /** Of the input as it is stored, so before it is decompressed. */
  bytes: number;
  /** Null for a pipe. */
  totalBytes: number | null;
}

/** For the bytes of a file. */
export interface ByteOptions extends RecordOptions {
  type?: string;
  delimiter?: string;
  /** A character, or `none`. */
  quote?: string;
  encoding?: string;
  /** Lines to pass through before the header. */
  skip?: number;
  noHeader?: boolean;
  /** Worker threads. 0 runs inline, as small inputs do by default. */
  workers?: number;
  batchBytes?: number;
  /** Default: 16 MiB. */
  maxRecordBytes?: number;
  onProgress?: (progress: Progress) => void;
}

export interface PathOptions {
  /** A file; with `outDir`, files and globs. Default: standard input. */
  input?: string | readonly string[];
  /** Default: standard output. */
  output?: string;
  /** A folder that gets an output for each input. */
  outDir?: string;
  /** With `outDir`, leave out the inputs that have an output. */
  skipExisting?: boolean;
  /** A file for the invalid records; with `outDir`, a folder. */
  rejects?: string;
  /** A file that gets a JSON line for each reason; with `outDir`, a folder. See `onReason`. */
  reasons?: string;
  /** A file for the report, as JSON. */
  report?: string;
}

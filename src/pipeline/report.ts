import { count, pad, unique } from "../base/text.js";
import { hintsFor } from "../detect/hints.js";
import { Prober } from "../detect/prober.js";
import type { Settings } from "../options/settle.js";
import type { PlannedRows } from "../plan/row-planner.js";
import type { Survey } from "../plan/survey.js";
import { REASONS, type Reason } from "../value/reasons.js";
import type { Tally } from "../value/tally.js";
import { tzdbVersion } from "../zones/names.js";

/** How an input is written. */
export interface FileDialect {
  type: "csv" | "ndjson";
  /** Null for NDJSON. */
  delimiter: string | null;
  quote: string | null;
  header: boolean;
  /** The lines above the header. */
  skip: number;
  /** Null where the bytes pass through as they are. */
  encoding: string | null;
  gzip: boolean;
}

export interface ColumnReport {
  name: string;
  formats: string[];
  detected: boolean;
  /** What speaks for a detected format. */
  evidence: string | null;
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

/** What became of the rows. A row is valid when every timestamp in it is; reasons count values. */
export interface Counts {
  rows: number;
  valid: number;
  invalid: number;
  reasons: Partial<Record<Reason, number>>;
  /** The first value with each reason. In a stream of objects, a line is a record's number. */
  examples: Partial<Record<Reason, { line: number; value: string; file?: string }>>;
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
  | { status: "failed"; error: string; code: string }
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

export function dialectOf({ sniffed, encoding, isGzip }: Survey): FileDialect {
  const { dialect, headerEnd, titleLines } = sniffed;
  const { delimiter, quote } = dialect.type === "csv" ? dialect : { delimiter: null, quote: null };
  return { type: dialect.type, delimiter, quote, header: headerEnd !== null, skip: titleLines, encoding, gzip: isGzip };
}

function settingsUsed({ value, options }: Settings, planned: PlannedRows | null): ReportSettings {
  const { zone, gap, overlap, locale, year, referenceDate: date, pivot, to, precision } = value;
  const columns = planned?.columns.map(({ name, detected }, index) => {
    return {
      name,
      formats: planned.plan.columns[index].formats,
      detected: detected !== null,
      evidence: detected?.evidence ?? null,
    };
  });
  return {
    columns: columns ?? [],
    zone,
    zoneColumn: options.zoneColumn ?? null,
    abbreviations: Object.fromEntries(value.abbreviations),
    gap,
    overlap,
    series: options.series ?? null,
    locale,
    year,
    referenceDate: date && `${pad(date.year, 4)}-${pad(date.month, 2)}-${pad(date.day, 2)}`,
    pivot,
    to,
    toZone: value.toZone ?? "UTC",
    precision,
    replace: options.replace ?? false,
    detail: options.detail ?? false,
  };
}

function tallyWarnings({ assumedUtc, findings }: Tally): string[] {
  const [ragged, stray] = [findings.get("ragged"), findings.get("stray_quote")];
  return [
    assumedUtc > 0 &&
      `${count(assumedUtc, "value")} had no offset and ${assumedUtc === 1 ? "was" : "were"} read as UTC. Give --zone, even --zone UTC, to say where they were written.`,
    ragged &&
      `${count(ragged.count, "ragged row")}, with more or fewer cells than the header; the first is on line ${ragged.line}.`,
    stray && `${count(stray.count, "row")} with a stray quote, kept as plain text; the first is on line ${stray.line}.`,
  ].filter((warning) => typeof warning === "string");
}

export function toCounts(tally: Tally, settings: Settings, planned: PlannedRows | null): Counts {
  const counts: Counts = {
    rows: tally.rows,
    valid: tally.valid,
    invalid: tally.rows - tally.valid,
    reasons: {},
    examples: {},
    warnings: unique([...(planned?.warnings ?? []), ...tallyWarnings(tally)]),
    hints: [],
    bytes: 0,
    settings: settingsUsed(settings, planned),
  };
  for (const reason of REASONS) {
    const found = tally.findings.get(reason);
    if (found === undefined) continue;
    counts.reasons[reason] = found.count;
    counts.examples[reason] = { line: found.line, value: found.value };
  }
  if (planned !== null) {
    const formats = planned.plan.columns.flatMap((column) => column.formats);
    counts.hints = hintsFor(tally, formats, planned.columns[0].detected?.proof, () => new Prober(settings.value));
  }
  return counts;
}

/** `startedAt` is from `performance.now()`. */
export function toReport(counts: Counts, settings: Settings, workers: number, startedAt: number): Report {
  const seconds = (performance.now() - startedAt) / 1000;
  const { settings: used, ...rest } = counts;
  const source = settings.value.tzdb;
  return {
    ...rest,
    tooManyInvalid: settings.isTooManyInvalid(counts.invalid, counts.rows),
    seconds,
    rowsPerSecond: Math.round(counts.rows / seconds),
    bytesPerSecond: Math.round(counts.bytes / seconds),
    workers,
    tzdb: { source, version: tzdbVersion(source) },
    settings: used,
  };
}

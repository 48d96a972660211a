import { optionError } from "../base/errors.js";
import { flag } from "../base/text.js";
import { orderWords } from "../detect/detector.js";
import { valuesOf } from "../detect/sample.js";
import { flagValue } from "../detect/timestamp-columns.js";
import { openOrigin } from "../io/origin.js";
import { type Checked, checkOptions } from "../options/check.js";
import { commandLine } from "../options/command-line.js";
import { settle } from "../options/settle.js";
import type { FileOptions } from "../options/types.js";
import { dialectOf, type FileDialect } from "../pipeline/report.js";
import { withInput } from "../pipeline/run.js";
import type { Chosen, RowPlanner } from "../plan/row-planner.js";
import { type Survey, survey } from "../plan/survey.js";

export interface DetectOptions
  extends Pick<
    FileOptions,
    | "column"
    | "zone"
    | "locale"
    | "year"
    | "referenceDate"
    | "pivot"
    | "tzdb"
    | "type"
    | "delimiter"
    | "quote"
    | "encoding"
    | "skip"
    | "noHeader"
    | "maxRecordBytes"
    | "signal"
  > {
  /** Default: standard input. */
  input?: string;
}

export interface DetectedColumn {
  /** As `column` takes it. */
  name: string;
  /** `open`: no value settles the order of day and month. `mixed`: values show both orders. */
  status: "settled" | "open" | "mixed" | "unknown";
  /** The formats to use. Empty unless the status is `settled`. */
  formats: string[];
  /** Each reading that is left, and what speaks for it. */
  candidates: { formats: string[]; order: string | null; evidence: string }[];
  example: string | null;
}

export interface Detection extends FileDialect {
  columns: DetectedColumn[];
  /** To paste. There are several where columns differ in format, or where one has to be chosen. */
  commands: string[];
}

function describeColumn({ selection, detector }: Chosen, { sniffed }: Survey): DetectedColumn {
  const verdict = detector?.verdict();
  const standings = !verdict ? [] : verdict.kind === "settled" ? [verdict.winner] : verdict.rivals;
  return {
    name: flagValue(selection, sniffed.sample),
    status: verdict?.kind ?? "unknown",
    formats: verdict?.kind === "settled" ? verdict.winner.formats : [],
    candidates: standings.map((standing) => ({
      formats: standing.formats,
      order: orderWords(standing) || null,
      evidence: detector?.describe(standing) ?? "",
    })),
    example: valuesOf(selection, sniffed.sample)[0]?.text ?? null,
  };
}

function commandsFor(columns: readonly DetectedColumn[], options: Checked, planner: RowPlanner): string[] {
  const byFormats = new Map<string, { formats: string[]; names: string[] }>();
  for (const { name, candidates } of columns) {
    for (const { formats } of candidates) {
      const key = JSON.stringify(formats);
      byFormats.set(key, { formats, names: [...(byFormats.get(key)?.names ?? []), name] });
    }
  }
  return Array.from(byFormats.values(), ({ formats, names }) => {
    const lacks = planner.prober().converter(formats)?.formats[0].lacks;
    const isDated = options.year !== undefined || options.referenceDate !== undefined;
    const needed = lacks && !isDated ? " --reference-date YYYY-MM-DD" : "";
    return commandLine(
      { ...options, column: undefined },
      `${flag("column", names)} ${flag("format", formats)}${needed}`,
    );
  });
}

/** Finds the dialect of a file, its timestamp columns and their formats. What the data leaves open is in the answer. */
export async function detect(options: DetectOptions = {}): Promise<Detection> {
  const also = ["input", "column", "zone", "locale", "year", "referenceDate", "pivot", "tzdb", "signal"];
  const settings = settle(checkOptions(options, { caller: "detect", scopes: ["dialect"], also }));
  const { input = [], signal } = settings.options;
  if (input.length > 1) throw optionError("detect takes one --in.");
  const origin = await openOrigin(input[0]);
  const surveyed = await withInput(origin, signal, (raw) => survey(origin, raw, settings, true));
  const { planner } = surveyed;
  const columns = planner?.chosen.map((chosen) => describeColumn(chosen, surveyed)) ?? [];
  return {
    ...dialectOf(surveyed),
    columns,
    commands: planner === null ? [] : commandsFor(columns, settings.options, planner),
  };
}

import { typableNameOf, uniqueNameOf } from "../core/detect/columns/named-columns.js";
import { type Sample, valuesOf } from "../core/detect/columns/sample.js";
import { commandLine, flagsFor } from "../core/messages/command-line.js";
import { throwPublicError } from "../core/messages/errors.js";
import { describeOrder } from "../core/messages/fields.js";
import { describeSupport } from "../core/messages/notices.js";
import type { Settings } from "../core/options/resolve.js";
import type { ChosenColumn } from "../core/plan/planner.js";
import { ProblemError } from "../core/problems/problem.js";
import { openSource } from "../io/sources.js";
import { dialectOf } from "../run/report.js";
import type { FileDialect } from "../run/report-types.js";
import { withInput } from "../run/run.js";
import { survey } from "../run/survey/survey.js";
import { type FileOptions, settingsFor } from "./options.js";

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

function describeColumn({ selection, detector }: ChosenColumn, sample: Sample): DetectedColumn {
  const verdict = detector?.verdict();
  const supports = verdict?.candidates.flatMap((each) => detector?.supportFor(each) ?? []) ?? [];
  return {
    name: uniqueNameOf(selection, sample),
    status: verdict?.kind ?? "unknown",
    formats: verdict?.kind === "settled" ? verdict.candidates[0].formats : [],
    candidates: supports.map((support) => ({
      formats: support.formats,
      order: describeOrder(support.order),
      evidence: describeSupport(support),
    })),
    example: valuesOf(selection, sample, 1)[0]?.value ?? null,
  };
}

/** One command for each list of formats, with all the columns that it may read. */
function commandsFor(columns: readonly DetectedColumn[], { options, tester }: Settings): string[] {
  const byFormats = new Map<string, { formats: string[]; names: string[] }>();
  for (const { name, candidates } of columns) {
    for (const { formats } of candidates) {
      const key = JSON.stringify(formats);
      byFormats.set(key, { formats, names: [...(byFormats.get(key)?.names ?? []), name] });
    }
  }
  const isDated = options.year !== undefined || options.referenceDate !== undefined;
  return Array.from(byFormats.values(), ({ formats, names }) => {
    const flags = [flagsFor("column", names), flagsFor("format", formats)];
    const lacks = tester().converter(formats)?.formats[0].lacks;
    if (lacks && !isDated) flags.push(flagsFor("referenceDate", ["YYYY-MM-DD"]));
    return commandLine({ ...options, column: undefined }, flags);
  });
}

async function detectWith(settings: Settings): Promise<Detection> {
  const { input = [], signal } = settings.options;
  if (input.length > 1) throw new ProblemError({ kind: "detect_takes_one_input" });
  const source = await openSource(input[0]);
  const surveyed = await withInput(source, signal, (raw) => survey(source, raw, settings, "all"));
  const { planner, sniffed } = surveyed;
  const columns = planner?.chosen.map((chosen) => describeColumn(chosen, sniffed.sample)) ?? [];
  const toPaste = (planner?.chosen ?? []).map(({ selection }, index) => ({
    ...columns[index],
    name: typableNameOf(selection, sniffed.sample),
  }));
  return { ...dialectOf(surveyed), columns, commands: commandsFor(toPaste, settings) };
}

/**
 * Finds the dialect of a file, its timestamp columns and their formats. What the data leaves open
 * is in the answer.
 */
export async function detect(options: DetectOptions = {}): Promise<Detection> {
  return detectWith(settingsFor(options, "detect")).catch(throwPublicError);
}

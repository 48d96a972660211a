import { isObject } from "../core/base/collections.js";
import { uniqueNameOf } from "../core/detect/columns/named-columns.js";
import { valuesOf } from "../core/detect/columns/sample.js";
import { throwPublicError } from "../core/messages/errors.js";
import { describeOrder } from "../core/messages/fields.js";
import { describeSupport } from "../core/messages/reading-notices.js";
import type { Settings } from "../core/options/resolve.js";
import type { ChosenColumn } from "../core/plan/chosen-column.js";
import type { PlannedRows, Planner } from "../core/plan/planner.js";
import { ProblemError } from "../core/problems/problem.js";
import { bytesSource, openSource, type RawSource, streamSource } from "../io/sources.js";
import { saveConfig } from "../run/files/save-config.js";
import { dialectOf } from "../run/report.js";
import type { FileDialect } from "../run/report-types.js";
import { withInput } from "../run/run.js";
import { fileDateOf } from "../run/survey/file-date.js";
import { survey } from "../run/survey/survey.js";
import { commandsFor } from "./detect-commands.js";
import { type FileOptions, settingsFor } from "./options.js";

/** It takes the options of a run, for the commands that it gives and the config that it saves. */
export interface DetectOptions extends Omit<FileOptions, "input" | "onProgress" | "onReason"> {
  /** A path, bytes, or a stream, which is closed afterwards. Default: standard input. */
  input?: string | Uint8Array | AsyncIterable<Uint8Array | string>;
  /** A file for a config that has all that was given or detected, apart from the paths. */
  save?: string;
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

/** With what a run would say before its first row. */
interface Detected extends Pick<PlannedRows, "warnings" | "hints"> {
  detection: Detection;
}

type Verdict = Pick<DetectedColumn, "status" | "formats" | "candidates">;

function verdictOn(column: ChosenColumn, planner: Planner): Verdict {
  const { detector, reading } = column;
  if (detector === null) {
    const formats = reading.options.format ?? [];
    return {
      status: "settled",
      formats,
      candidates: [{ formats, order: null, evidence: "given" }],
    };
  }
  const borrowed = planner.borrowedOrder(column);
  const verdict = borrowed
    ? { kind: "settled" as const, candidates: [borrowed] }
    : detector.verdict();
  const supports = verdict?.candidates.map((each) => detector.supportFor(each)) ?? [];
  return {
    status: verdict?.kind ?? "unknown",
    formats: verdict?.kind === "settled" ? verdict.candidates[0].formats : [],
    candidates: supports.map((support) => ({
      formats: support.formats,
      order: describeOrder(support.order),
      evidence:
        describeSupport(support, reading.value.locale) +
        (borrowed ? ", so it is that of the other columns" : ""),
    })),
  };
}

function describeColumn(column: ChosenColumn, planner: Planner): DetectedColumn {
  const { selection } = column;
  return {
    name: uniqueNameOf(selection, planner.sample),
    ...verdictOn(column, planner),
    example: valuesOf(selection, planner.sample, 1)[0]?.value ?? null,
  };
}

/** In the file's order. A column that a run only takes along is listed if it is settled. */
function listedColumns(planner: Planner): ChosenColumn[] {
  const positionOf = ({ selection }: ChosenColumn): number =>
    planner.sample.columns.indexOf(selection[0]);
  const { chosen, rare } = planner;
  const all =
    rare.length === 0 ? chosen : [...chosen, ...rare].sort((a, b) => positionOf(a) - positionOf(b));
  return all.filter((column) => !column.isExtra || verdictOn(column, planner).status === "settled");
}

/** What a run would do, or the error that it would stop with. */
function tryToFinish(planner: Planner): PlannedRows | ProblemError {
  try {
    return planner.finish();
  } catch (error) {
    if (error instanceof ProblemError) return error;
    throw error;
  }
}

/** `given` takes the place of the `input` option. */
export async function detectWith(settings: Settings, given?: RawSource): Promise<Detected> {
  const { input = [], signal, save } = settings.options;
  if (input.length > 1) throw new ProblemError({ kind: "detect_takes_one_input" });
  const source = given ?? (await openSource(input[0]));
  const surveyed = await withInput(source, signal, (raw) => survey(source, raw, settings, true));
  if (save !== undefined) await saveConfig(save, surveyed, source, settings);
  const { planner } = surveyed;
  const dialect = dialectOf(surveyed);
  if (planner === null) {
    return { detection: { ...dialect, columns: [], commands: [] }, warnings: [], hints: [] };
  }
  const planned = tryToFinish(planner);
  const listed = listedColumns(planner);
  const columns = listed.map((column) => describeColumn(column, planner));
  const fileDate = fileDateOf(source.stats, settings.value.zone, settings.host);
  const commands = commandsFor(listed, planner, planned, settings, fileDate);
  // Where a run would stop, the columns' status and the commands say why.
  const ofColumns =
    planned instanceof ProblemError ? [] : planned.columns.flatMap((each) => each.warnings);
  const { warnings, hints } = planner.notices;
  return {
    detection: { ...dialect, columns, commands },
    warnings: [...warnings, ...ofColumns],
    hints,
  };
}

function sourceOf(input: unknown): RawSource | undefined {
  if (input instanceof Uint8Array) return bytesSource(input);
  const isStream = isObject(input) && Symbol.asyncIterator in input;
  return isStream ? streamSource(input as AsyncIterable<Uint8Array>) : undefined;
}

/**
 * Finds the dialect of a file, its timestamp columns and their formats. What the data leaves open
 * is in the answer.
 */
export async function detect(options: DetectOptions = {}): Promise<Detection> {
  const source = sourceOf(options?.input);
  const settings = settingsFor(source ? { ...options, input: undefined } : options, "detect");
  return (await detectWith(settings, source).catch(throwPublicError)).detection;
}

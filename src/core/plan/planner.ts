import { firstRepeated, unique } from "../base/collections.js";
import { timeLeftOut } from "../detect/columns/date-and-time.js";
import { findColumn, typableNameOf, uniqueNameOf } from "../detect/columns/named-columns.js";
import {
  addressesOf,
  type CellAddress,
  nameOf,
  type Sample,
  type Selection,
  valuesOf,
  withBlanks,
} from "../detect/columns/sample.js";
import { Detector, type Support } from "../detect/format/detector.js";
import type { WeighedCandidate } from "../detect/format/evidence.js";
import { candidateLike } from "../detect/format/shared-order.js";
import type { FormatTester } from "../detect/format/tester.js";
import { formatWarnings, requireDates } from "../options/effects.js";
import type { Settings } from "../options/resolve.js";
import type { SuggestedRun } from "../problems/formats.js";
import type { Hint, Warning } from "../problems/notices.js";
import { isProblem, ProblemError } from "../problems/problem.js";
import { Converter } from "../value/converter.js";
import { isNullMark } from "../value/null-marks.js";
import { type ChosenSelection, type ColumnChoice, chooseColumns } from "./column-choice.js";
import {
  type AddedNames,
  addedNames,
  type ColumnPlan,
  type RowPlan,
  replacesValues,
} from "./plan.js";

/** A timestamp column. It has a detector where the user gave no format. */
export interface ChosenColumn extends ChosenSelection {
  readonly detector: Detector | null;
}

export interface PlannedColumn extends Pick<ChosenSelection, "reading" | "prefix"> {
  readonly plan: ColumnPlan;
  /** The name by which an option finds it. */
  readonly optionName: string;
  /** Null where the user gave the formats. */
  readonly support: Support | null;
  readonly warnings: readonly Warning[];
}

export interface PlannedRows {
  readonly plan: RowPlan;
  /** For each column of the plan. */
  readonly columns: readonly PlannedColumn[];
  readonly warnings: readonly Warning[];
  readonly hints: readonly Hint[];
}

/** Whether planning failed for want of a column, which later records may still bring. */
export function isMissingColumn(error: unknown): error is ProblemError {
  return isProblem(error, ["no_such_column", "no_columns", "no_timestamp_column"]);
}

export function isUnsettled(error: unknown): error is ProblemError {
  return isProblem(error, [
    "format_not_found",
    "order_unknown",
    "orders_mixed",
    "format_lacks_date",
  ]);
}

function namesToAdd(prefix: string, { options, listsReasons }: Settings): AddedNames {
  return {
    normalized: options.replace ? null : `${prefix}_normalized`,
    reason: listsReasons ? null : `${prefix}_reason`,
    detail: options.detail ? `${prefix}_detail` : null,
  };
}

function defaultPrefix(selection: Selection): string {
  return selection.map((column) => column.name.trim()).join("_");
}

function refuseClashes(plan: RowPlan, sample: Sample): void {
  const names = addedNames(plan);
  const inInput = new Set(sample.columns.map((column) => column.name.trim()));
  const taken = names.find((name) => inInput.has(name));
  if (taken !== undefined) throw new ProblemError({ kind: "name_in_input", name: taken });
  const repeated = firstRepeated(names);
  if (repeated !== undefined) throw new ProblemError({ kind: "name_added_twice", name: repeated });
  const firstCells = plan.columns.map((column) => JSON.stringify(column.cells[0]));
  if (replacesValues(plan) && firstRepeated(firstCells) !== undefined) {
    throw new ProblemError({ kind: "cell_replaced_twice" });
  }
}

function withoutUsersNulls(sample: Sample, { value }: Settings): Sample {
  if (value.nulls.length === 0) return sample;
  const columns = sample.columns.map((column) =>
    withBlanks(column, (text) => isNullMark(text, value)),
  );
  return { ...sample, columns };
}

/** The formats that a column shows or was given. A column that shows nothing has none. */
function shownFormats({ detector, reading }: ChosenColumn): readonly string[] {
  if (detector === null) return reading.options.format ?? [];
  const verdict = detector.verdict();
  if (verdict === null || verdict.kind === "open") return [];
  return verdict.candidates.flatMap(({ formats }) => formats);
}

/**
 * Decides which columns to normalize, and how. The constructor decides what the sample can. The
 * caller may then feed later values to the detectors of the `undecided` columns, and calls
 * `finish`.
 */
export class Planner {
  readonly sample: Sample;
  readonly chosen: readonly ChosenColumn[];
  /** Timestamp keys that are left out, because few records have them. */
  readonly rare: readonly ChosenColumn[];
  private readonly settings: Settings;
  private readonly choice: ColumnChoice;

  /** With `detectsRare`, the formats of the rare keys are detected too. */
  constructor(sample: Sample, settings: Settings, detectsRare = false) {
    this.sample = withoutUsersNulls(sample, settings);
    this.settings = settings;
    this.choice = chooseColumns(this.sample, settings);
    this.chosen = this.choice.chosen.map((chosen) => this.withDetector(chosen));
    this.rare = (detectsRare ? this.choice.rare : []).map((each) => this.withDetector(each));
  }

  get undecided(): ChosenColumn[] {
    return [...this.chosen, ...this.rare].filter(({ detector }) => detector?.isDone === false);
  }

  /** Whether the values so far point one way, so that a slow source need not wait for more. */
  get canFinish(): boolean {
    return this.undecided.every((column) => {
      const { detector, isOptional } = column;
      // An optional column may stay empty for ever.
      if (detector?.values === 0) return isOptional && this.chosen.length > 1;
      return detector?.verdict()?.kind === "settled" || this.borrowedOrder(column) !== undefined;
    });
  }

  /** For a column whose order of day and month is open: the one that the other columns show. */
  borrowedOrder({ detector }: ChosenColumn): WeighedCandidate | undefined {
    const verdict = detector?.verdict();
    if (verdict?.kind !== "open") return undefined;
    return candidateLike(verdict.candidates, this.chosen.flatMap(shownFormats));
  }

  /** About the columns that are left out. */
  get notices(): Pick<PlannedRows, "warnings" | "hints"> {
    return this.choice;
  }

  finish(): PlannedRows {
    const { settings, choice } = this;
    const { columns, leftAlone } = this.concludeAll();
    const seriesCell = this.addressOf("series", settings.options.series);
    const plan = { columns: columns.map((column) => column.plan), seriesCell };
    refuseClashes(plan, this.sample);
    const ofColumns = columns.flatMap((column) => column.warnings);
    const warnings = [...settings.warnings, ...choice.warnings, ...leftAlone, ...ofColumns];
    return { plan, columns, warnings, hints: choice.hints };
  }

  private withDetector(chosen: ChosenSelection): ChosenColumn {
    const { selection, isOptional } = chosen;
    const { options, value, converter, tester } = chosen.reading;
    if (converter !== null) return { ...chosen, detector: null };
    const detector = new Detector(tester(), options.locale !== undefined, { ...value, isOptional });
    for (const each of valuesOf(selection, this.sample)) detector.add(each.value, each.line);
    detector.review();
    return { ...chosen, detector };
  }

  /** A column that was found among several, and cannot be settled, is left alone. */
  private concludeAll(): { columns: PlannedColumn[]; leftAlone: Warning[] } {
    const columns: PlannedColumn[] = [];
    const failures: { column: string; error: ProblemError }[] = [];
    for (const chosen of this.chosen) {
      try {
        columns.push(this.conclude(chosen));
      } catch (error) {
        if (!chosen.mayBeLeft || !isUnsettled(error)) throw error;
        failures.push({ column: typableNameOf(chosen.selection, this.sample), error });
      }
    }
    // A column with no values is settled only for want of any.
    const hasSettled = columns.some(({ support }) => support?.values !== 0);
    if (!hasSettled && failures.length > 0) throw failures[0].error;
    const leftAlone = failures.map(({ column, error }): Warning => {
      return { kind: "column_left_alone", column, problem: error.problem };
    });
    return { columns, leftAlone };
  }

  private conclude(chosen: ChosenColumn): PlannedColumn {
    const { selection, reading, prefix, isOptional } = chosen;
    const { support, warnings } = this.concludeFormats(chosen);
    const plan: ColumnPlan = {
      name: nameOf(selection),
      cells: addressesOf(selection),
      formats: support?.formats ?? reading.options.format ?? [],
      detected: support !== null || reading.wasDetected,
      zoneCell: this.addressOf("zoneColumn", reading.options.zoneColumn),
      value: { ...reading.value, isOptional },
      added: namesToAdd(prefix ?? defaultPrefix(selection), this.settings),
    };
    const optionName = uniqueNameOf(selection, this.sample);
    warnings.push(...this.unjoinedTimeWarnings(selection));
    return { plan, optionName, reading, prefix, support, warnings };
  }

  private concludeFormats(chosen: ChosenColumn): { support: Support | null; warnings: Warning[] } {
    const { selection, reading, detector } = chosen;
    if (detector === null) return { support: null, warnings: [] };
    const column = nameOf(selection);
    const borrowed = this.borrowedOrder(chosen);
    const found =
      borrowed === undefined
        ? detector.conclude(column, this.runToSuggest(selection))
        : detector.supportFor(borrowed);
    const support = found.values === 0 ? this.withCommonFormats(found, reading.tester()) : found;
    const { formats, order } = support;
    const converter = new Converter({ formats, detected: true }, reading.value, this.settings.host);
    requireDates(converter);
    const warnings = [...formatWarnings(converter), ...detector.warningsAbout(column, support)];
    if (borrowed !== undefined) warnings.push({ kind: "order_from_other_columns", column, order });
    return { support, warnings };
  }

  /** Should a column with no values get some later, they are most likely like the others'. */
  private withCommonFormats(support: Support, tester: FormatTester): Support {
    const others = this.chosen.filter(
      ({ detector }) => detector === null || detector.verdict()?.kind === "settled",
    );
    const lists = unique(others.map((column) => JSON.stringify(shownFormats(column))));
    const formats: string[] = lists.length === 1 ? JSON.parse(lists[0]) : [];
    const isUsable =
      formats.length > 0 && tester.converter(formats)?.formats.every(({ lacks }) => lacks === null);
    return isUsable ? { ...support, formats } : support;
  }

  private unjoinedTimeWarnings(selection: Selection): Warning[] {
    if (this.settings.columns !== null) return [];
    const time = timeLeftOut(selection, this.sample);
    if (time === undefined || this.chosen.some((each) => each.selection.includes(time))) return [];
    return [{ kind: "time_not_joined", column: nameOf(selection), timeColumn: time.name }];
  }

  /** A format that is given applies to every column. So with several, we suggest a run on one. */
  private runToSuggest(selection: Selection): SuggestedRun {
    const options = this.settings.givenOptions;
    if (this.chosen.length === 1) return { options, column: null };
    const column = typableNameOf(selection, this.sample);
    if (this.settings.options.columns !== undefined) return { options, column, hasEntry: true };
    const { column: _, as: _as, optional: _optional, ...rest } = options;
    return { options: rest, column };
  }

  private addressOf(option: string, name: string | undefined): CellAddress | null {
    return name === undefined ? null : findColumn(option, name, this.sample).address;
  }
}

import { firstRepeated } from "../base/collections.js";
import { timeLeftOut } from "../detect/columns/date-and-time.js";
import { findColumn, findSelection, typableNameOf } from "../detect/columns/named-columns.js";
import {
  addressesOf,
  type CellAddress,
  nameOf,
  type Sample,
  type Selection,
  valuesOf,
} from "../detect/columns/sample.js";
import {
  columnsThatFit,
  columnsWithTimestamps,
  onlyColumn,
} from "../detect/columns/timestamp-columns.js";
import { Detector, type Support } from "../detect/format/detector.js";
import { type CheckedOptions, withoutHooks } from "../options/check.js";
import { formatWarnings, requireDates } from "../options/effects.js";
import type { Settings } from "../options/resolve.js";
import type { SuggestedRun } from "../problems/formats.js";
import type { Warning } from "../problems/notices.js";
import { isProblem, ProblemError } from "../problems/problem.js";
import { Converter } from "../value/converter.js";
import { type AddedNames, addedNames, type RowPlan, replacesValues } from "./plan.js";

/** A timestamp column. It has a detector where the user gave no format. */
export interface ChosenColumn {
  readonly selection: Selection;
  readonly detector: Detector | null;
}

export interface PlannedColumn {
  readonly name: string;
  readonly formats: string[];
  /** Null where the user gave the formats. */
  readonly support: Support | null;
  readonly warnings: readonly Warning[];
}

export interface PlannedRows {
  readonly plan: RowPlan;
  /** For each column of the plan. */
  readonly columns: readonly PlannedColumn[];
  readonly warnings: readonly Warning[];
}

/** With `all`, several timestamp columns are all chosen. With `one`, they are a problem. */
export type ColumnChoice = "one" | "all";

/** Whether planning failed for want of a column, which later records may still bring. */
export function isMissingColumn(error: unknown): error is ProblemError {
  return isProblem(error, ["no_such_column", "no_columns", "no_timestamp_column"]);
}

function namesToAdd(prefix: string, { replace, detail }: CheckedOptions): AddedNames {
  return {
    normalized: replace ? null : `${prefix}_normalized`,
    reason: `${prefix}_reason`,
    detail: detail ? `${prefix}_detail` : null,
  };
}

function defaultPrefix(selection: Selection): string {
  return selection.map((column) => column.name.trim()).join("_");
}

function refuseClashes(plan: RowPlan, sample: Sample): void {
  const names = addedNames(plan);
  const taken = names.find((name) => sample.columns.some((column) => column.name.trim() === name));
  if (taken !== undefined) throw new ProblemError({ kind: "name_in_input", name: taken });
  const repeated = firstRepeated(names);
  if (repeated !== undefined) throw new ProblemError({ kind: "name_added_twice", name: repeated });
  const firstCells = plan.columns.map((column) => JSON.stringify(column.cells[0]));
  if (replacesValues(plan) && firstRepeated(firstCells) !== undefined) {
    throw new ProblemError({ kind: "cell_replaced_twice" });
  }
}

/**
 * Decides which columns to normalize, and how. The constructor decides what the sample can. The
 * caller may then feed later values to the detectors of the `undecided` columns, and calls
 * `finish`.
 */
export class Planner {
  readonly chosen: readonly ChosenColumn[];
  private readonly sample: Sample;
  private readonly settings: Settings;

  constructor(sample: Sample, settings: Settings, choice: ColumnChoice) {
    this.sample = sample;
    this.settings = settings;
    this.chosen = this.select(choice).map((selection) => {
      return { selection, detector: this.detectorFor(selection) };
    });
  }

  get undecided(): ChosenColumn[] {
    return this.chosen.filter(({ detector }) => detector !== null && !detector.isDone);
  }

  /** Whether the values so far point one way, so that a slow source need not wait for more. */
  get canFinish(): boolean {
    return this.undecided.every(({ detector }) => detector?.verdict()?.kind === "settled");
  }

  finish(): PlannedRows {
    const { options, value, warnings } = this.settings;
    const columns = this.chosen.map((chosen) => this.conclude(chosen));
    const plan: RowPlan = {
      columns: this.chosen.map(({ selection }, index) => ({
        cells: addressesOf(selection),
        formats: columns[index].formats,
        detected: columns[index].support !== null,
        added: namesToAdd(options.as?.[index] ?? defaultPrefix(selection), options),
      })),
      zoneCell: this.addressFor("zoneColumn"),
      seriesCell: this.addressFor("series"),
      value,
    };
    refuseClashes(plan, this.sample);
    return { plan, columns, warnings: [...warnings, ...columns.flatMap((each) => each.warnings)] };
  }

  private select(choice: ColumnChoice): Selection[] {
    const { sample } = this;
    const { options, converter, tester } = this.settings;
    if (options.column !== undefined) {
      return options.column.map((name) => findSelection(name, sample));
    }
    const found =
      converter === null
        ? columnsWithTimestamps(sample, tester())
        : columnsThatFit(sample, converter);
    if (choice === "all" && found.length > 0) return found;
    if (choice === "one" && found.length === 0 && sample.columns.length === 1) {
      return [sample.columns];
    }
    return [onlyColumn(found, sample)];
  }

  private detectorFor(selection: Selection): Detector | null {
    const { options, converter, tester } = this.settings;
    if (converter !== null) return null;
    const detector = new Detector(tester(), options.locale !== undefined);
    for (const { value, line } of valuesOf(selection, this.sample)) detector.add(value, line);
    detector.review();
    return detector;
  }

  private conclude({ selection, detector }: ChosenColumn): PlannedColumn {
    const { options, value, host } = this.settings;
    const name = nameOf(selection);
    const warnings = this.unjoinedTimeWarnings(selection);
    if (detector === null) return { name, formats: options.format ?? [], support: null, warnings };
    const support = detector.conclude(name, this.runToSuggest(selection));
    const { formats } = support;
    const converter = new Converter({ formats, detected: true }, value, host);
    requireDates(converter);
    const doubts = [
      ...formatWarnings(options, converter),
      ...detector.warningsAbout(name, support),
    ];
    return { name, formats, support, warnings: [...doubts, ...warnings] };
  }

  private unjoinedTimeWarnings(selection: Selection): Warning[] {
    if (this.settings.options.column !== undefined) return [];
    const time = timeLeftOut(selection, this.sample);
    if (time === undefined) return [];
    return [{ kind: "time_not_joined", column: nameOf(selection), timeColumn: time.name }];
  }

  /** A format that is given applies to every column. So with several, we suggest a run on one. */
  private runToSuggest(selection: Selection): SuggestedRun {
    const options = withoutHooks(this.settings.options);
    if (this.chosen.length === 1) return { options, column: null };
    const column = typableNameOf(selection, this.sample);
    return { options: { ...options, column: undefined, as: undefined }, column };
  }

  private addressFor(option: "zoneColumn" | "series"): CellAddress | null {
    const name = this.settings.options[option];
    return name === undefined ? null : findColumn(option, name, this.sample).address;
  }
}

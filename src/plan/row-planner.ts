import { NormalizeError, optionError } from "../base/errors.js";
import { lazy } from "../base/memoize.js";
import { flag, quote } from "../base/text.js";
import { timeLeftOut } from "../detect/date-and-time.js";
import { type Detected, Detector } from "../detect/detector.js";
import { findColumn, findSelection } from "../detect/named-columns.js";
import { Prober } from "../detect/prober.js";
import { nameOf, type Sample, type Selection, valuesOf } from "../detect/sample.js";
import { columnsThatFit, columnsWithTimestamps, onlyColumn } from "../detect/timestamp-columns.js";
import { commandLine } from "../options/command-line.js";
import { requireDates, warningsFor } from "../options/effects.js";
import type { Settings } from "../options/settle.js";
import { type AddedNames, addedNames, type RowPlan } from "../records/plan.js";
import { Converter } from "../value/converter.js";

/** A timestamp column. It has a detector where the user gave no format. */
export interface Chosen {
  readonly selection: Selection;
  readonly detector: Detector | null;
}

export interface PlannedRows {
  readonly plan: RowPlan;
  /** For each column of the plan. */
  readonly columns: readonly { name: string; detected: Detected | null }[];
  readonly warnings: readonly string[];
}

function namesFor(stem: string, { replace, detail }: Settings["options"]): AddedNames {
  return {
    normalized: replace ? null : `${stem}_normalized`,
    reason: `${stem}_reason`,
    detail: detail ? `${stem}_detail` : null,
  };
}

function stemOf(selection: Selection): string {
  return selection.map((column) => column.name.trim()).join("_");
}

/** What a detected format takes for granted. */
function assumptionsOf(name: string, detected: Detected, detector: Detector): string[] {
  const { formats } = detected;
  const assumed = [
    detector.doubtAbout(detected),
    formats.includes("excel") &&
      "Excel serials in the 1900 system. For a workbook in the 1904 system, give --format excel-1904",
    formats.some((format) => /dd.*MMM[^y]*yy(?!y)/.test(format)) &&
      "having the day before the month's name, and the year after it",
  ];
  return assumed.filter(Boolean).map((what) => `Column ${quote(name)} was read as ${what}.`);
}

/**
 * Settles which columns to normalize, and how. The constructor decides what the sample can. The caller then feeds later
 * values to the detectors that are not done, for as long as it cares to, and calls `finish`.
 */
export class RowPlanner {
  readonly chosen: readonly Chosen[];
  readonly prober: () => Prober;
  private readonly sample: Sample;
  private readonly settings: Settings;

  /** With `takesAll`, several timestamp columns are no fault. */
  constructor(sample: Sample, settings: Settings, takesAll = false) {
    this.sample = sample;
    this.settings = settings;
    this.prober = lazy(() => new Prober(settings.value));
    this.chosen = this.select(takesAll).map((selection) => ({ selection, detector: this.detectorFor(selection) }));
  }

  get undecided(): Chosen[] {
    return this.chosen.filter(({ detector }) => detector !== null && !detector.isDone);
  }

  /** Whether the values so far point one way, so that a slow source need not wait for more. */
  get canFinish(): boolean {
    return this.undecided.every(({ detector }) => detector?.verdict()?.kind === "settled");
  }

  finish(): PlannedRows {
    const { options, value } = this.settings;
    const warnings = [...this.settings.warnings];
    const columns = this.chosen.map(({ selection, detector }) => {
      const name = nameOf(selection);
      const detected = detector?.conclude(name, (formats) => this.command(selection, formats)) ?? null;
      if (detector !== null && detected !== null) {
        const converter = new Converter({ formats: detected.formats, detected: true }, value);
        requireDates(converter);
        warnings.push(...warningsFor(options, converter), ...assumptionsOf(name, detected, detector));
      }
      const time = options.column === undefined ? timeLeftOut(selection, this.sample) : undefined;
      if (time !== undefined) {
        const join = flag("column", [nameOf([...selection, time])]);
        warnings.push(`Column ${quote(name)} was read alone. If ${quote(time.name)} is its time of day, give ${join}.`);
      }
      return { name, detected };
    });
    const plan: RowPlan = {
      columns: this.chosen.map(({ selection }, index) => ({
        cells: selection.map((column) => column.address),
        formats: columns[index].detected?.formats ?? options.format ?? [],
        detected: columns[index].detected !== null,
        added: namesFor(options.as?.[index] ?? stemOf(selection), options),
      })),
      zoneCell:
        options.zoneColumn === undefined ? null : findColumn("--zone-column", options.zoneColumn, this.sample).address,
      seriesCell: options.series === undefined ? null : findColumn("--series", options.series, this.sample).address,
      value,
    };
    this.checkNames(plan);
    return { plan, columns, warnings };
  }

  /** Formats that are given apply to every column, so with several the command is for one of them. */
  private command(selection: Selection, formats: string): string {
    const { options } = this.settings;
    if (this.chosen.length === 1) return commandLine(options, formats);
    return commandLine(
      { ...options, column: undefined, as: undefined },
      `${flag("column", [nameOf(selection)])} ${formats}`,
    );
  }

  private select(takesAll: boolean): Selection[] {
    const { sample } = this;
    const { options, converter } = this.settings;
    if (options.column !== undefined) return options.column.map((name) => findSelection(name, sample));
    const found = converter === null ? columnsWithTimestamps(sample, this.prober()) : columnsThatFit(sample, converter);
    if (found.length === 0 && sample.columns.length === 1 && !takesAll) return [sample.columns];
    return takesAll && found.length > 0 ? found : [onlyColumn(found, sample)];
  }

  private detectorFor(selection: Selection): Detector | null {
    if (this.settings.converter !== null) return null;
    const detector = new Detector(this.prober(), this.settings.options.locale !== undefined);
    for (const { text, line } of valuesOf(selection, this.sample)) detector.add(text, line);
    detector.review();
    return detector;
  }

  private checkNames({ columns }: RowPlan): void {
    const names = addedNames(columns);
    const taken = names.find((name) => this.sample.columns.some((column) => column.name.trim() === name));
    if (taken !== undefined)
      throw new NormalizeError("name_taken", `The input already has ${quote(taken)}. Choose another stem with --as.`);
    const twice = names.find((name, index) => names.indexOf(name) < index);
    if (twice !== undefined)
      throw new NormalizeError("name_taken", `Two columns would both add ${quote(twice)}. Give each its own --as.`);
    const replaced = columns.map((column) => JSON.stringify(column.cells[0]));
    if (this.settings.options.replace && new Set(replaced).size < replaced.length) {
      throw optionError(
        "--replace cannot put two results in one cell, and two --column flags start with the same one.",
      );
    }
  }
}

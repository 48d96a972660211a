// One timestamp column while it is being planned: its first values, and what they show.

import { cluesIn } from "../detect/columns/date-parts.js";
import { typableNameOf } from "../detect/columns/named-columns.js";
import { type Sample, valuesOf } from "../detect/columns/sample.js";
import { testerFor } from "../detect/format/candidates.js";
import { Detector } from "../detect/format/detector.js";
import { Converter } from "../value/converter.js";
import type { FormatsInUse } from "./advice/joint-formats.js";
import type { ChosenSelection } from "./column-choice.js";

/** It has a detector where the user gave no format. */
export interface ChosenColumn extends ChosenSelection {
  /** For a command to paste. */
  readonly name: string;
  readonly detector: Detector | null;
}

/** Enough values to try a suggestion on. */
const EXAMPLES = 200;

export function toChosenColumn(chosen: ChosenSelection, sample: Sample): ChosenColumn {
  const { selection, isOptional } = chosen;
  const { value, converter, tester } = chosen.reading;
  const name = typableNameOf(selection, sample);
  if (converter !== null) return { ...chosen, name, detector: null };
  const detector = new Detector(tester(), { ...value, isOptional }, cluesIn(selection, sample));
  for (const each of valuesOf(selection, sample)) detector.add(each.value, each.line);
  detector.review();
  return { ...chosen, name, detector };
}

/** Its first values, from past the sample if it had none there. */
export function examplesOf({ detector, selection }: ChosenColumn, sample: Sample): string[] {
  const examples = detector?.first.slice(0, EXAMPLES) ?? valuesOf(selection, sample, EXAMPLES);
  return examples.map(({ value }) => value);
}

/** The formats that a column shows or was given. A column that shows nothing has none. */
export function shownFormats({ detector, reading }: ChosenColumn): readonly string[] {
  if (detector === null) return reading.options.format ?? [];
  const verdict = detector.verdict();
  if (verdict === null || verdict.kind === "open") return [];
  return verdict.candidates.flatMap(({ formats }) => formats);
}

/** Reads a column as its run will, but for a zone that the file states. */
export function converterFor(
  { reading }: ChosenColumn,
  way: Omit<FormatsInUse, "examples">,
): Converter {
  if (reading.converter !== null) return reading.converter;
  const { settings, host } = testerFor(way, reading.tester());
  return new Converter({ formats: [...way.formats], detected: true }, settings, host);
}

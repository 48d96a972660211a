// Finds the columns that hold timestamps, when no flag names them.

import { NormalizeError } from "../base/errors.js";
import { flag, list, quote } from "../base/text.js";
import type { Converter } from "../value/converter.js";
import { isPlainNumber } from "./counted.js";
import { datesWithTimes, isTimeOfDay } from "./date-and-time.js";
import { hypothesize } from "./hypotheses.js";
import type { Prober } from "./prober.js";
import { FITTING_SHARE, glance, mostly, nameOf, type Sample, type Selection } from "./sample.js";
import { namesSomethingElse, namesTime } from "./time-names.js";

/** Version numbers and ids look like this too, so such a column needs its name to speak for it. */
function isWeak(text: string): boolean {
  return isPlainNumber(text) || /^\s*[\d./-]{1,8}\s*$/.test(text);
}

function isNamedAsTime(selection: Selection): boolean {
  return selection.some((column) => namesTime(column.name));
}

/** Strong columns, and weak ones with a telling name; failing both, the other weak ones. */
function preferStrong(fitting: Selection[], sample: Sample): Selection[] {
  const strong = fitting.filter((selection) => isNamedAsTime(selection) || !mostly(glance(selection, sample), isWeak));
  return strong.length > 0 ? strong : fitting;
}

function othersThan(joined: readonly Selection[], sample: Sample): Selection[] {
  const taken = new Set(joined.flat());
  return sample.columns.filter((column) => !taken.has(column)).map((column) => [column]);
}

function namedAsTime(sample: Sample): Selection[] {
  const joined = sample.lines.length === 0 ? datesWithTimes(sample) : [];
  return [...joined, ...othersThan(joined, sample).filter(isNamedAsTime)];
}

export function columnsThatFit(sample: Sample, converter: Converter): Selection[] {
  const fits = (selection: Selection): boolean =>
    mostly(glance(selection, sample), (text) => converter.convert(text, "").reason !== "no_match");
  const single = sample.columns.map((column) => [column]).filter(fits);
  const fitting = preferStrong(single.length > 0 ? single : datesWithTimes(sample).filter(fits), sample);
  const named = namedAsTime(sample);
  // Any number fits an epoch, so a column of ids must not win over a timestamp column that has gone wrong.
  const byChance = fitting.every(
    (selection) => !isNamedAsTime(selection) && mostly(glance(selection, sample), isPlainNumber),
  );
  return byChance && named.length > 0 ? named : fitting;
}

export function columnsWithTimestamps(sample: Sample, prober: Prober): Selection[] {
  const holds = (selection: Selection): boolean => {
    const values = glance(selection, sample);
    const named = isNamedAsTime(selection);
    const mayHold = (text: string): boolean =>
      /\p{Nd}/u.test(text) && (named || !isPlainNumber(text) || /^\s*(?:19|20)\d{6,12}\s*$/.test(text));
    if (!mostly(values, mayHold) || (mostly(values, isTimeOfDay) && !prober.settings.referenceDate)) return false;
    const isStrong = named || !mostly(values, isWeak);
    if (!isStrong && namesSomethingElse(nameOf(selection))) return false;
    return hypothesize(values, prober, named).share >= (isStrong ? FITTING_SHARE : 1);
  };
  const joined = datesWithTimes(sample).filter(holds);
  const single = othersThan(joined, sample);
  const found = preferStrong([...joined, ...single.filter(holds)], sample);
  const holdsSome = (selection: Selection): boolean => {
    const values = glance(selection, sample);
    return (
      hypothesize(
        values.filter((text) => !isWeak(text)),
        prober,
        false,
      ).share > 0
    );
  };
  // With no column that is mostly timestamps, go by the names, and then by any timestamp at all.
  const named = found.length > 0 ? found : namedAsTime(sample);
  return named.length > 0 ? named : single.filter(holdsSome);
}

/** The name by which `--column` finds exactly this selection. */
export function flagValue(selection: Selection, sample: Sample): string {
  const isShared = selection.some((column) =>
    sample.columns.some((other) => other !== column && other.name === column.name),
  );
  return isShared ? selection.map((column) => sample.columns.indexOf(column) + 1).join("+") : nameOf(selection);
}

/** The one column to normalize. */
export function onlyColumn(found: readonly Selection[], sample: Sample): Selection {
  if (found.length === 1) return found[0];
  if (sample.columns.length === 0) {
    throw new NormalizeError(
      "unknown_column",
      "No line of the input is a JSON object with keys. Check the file, or give --type csv.",
    );
  }
  if (found.length === 0) {
    const names = list(sample.columns.map((column) => quote(column.name)));
    throw new NormalizeError(
      "unknown_column",
      `No column seems to hold timestamps. Choose one with --column: ${names}.`,
    );
  }
  const shown = found.slice(0, 8).map((selection) => flagValue(selection, sample));
  const names = list(found.map((selection) => quote(nameOf(selection))));
  const problem = `Several columns could hold the timestamps: ${names}.`;
  throw new NormalizeError("ambiguous_column", `${problem}\nChoose one or more: ${flag("column", shown)}`);
}

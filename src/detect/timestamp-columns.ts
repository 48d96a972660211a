// Finds the columns that hold timestamps, when no flag names them.

import { NormalizeError } from "../base/errors.js";
import { flag, list, quote } from "../base/text.js";
import type { Converter } from "../value/converter.js";
import { hypothesize } from "./hypotheses.js";
import { isPlainNumber, type Prober } from "./prober.js";
import { nameOf, type Sample, type Selection, valuesOf } from "./sample.js";
import { namesSomethingElse, namesTime } from "./time-names.js";

/** Enough values to tell what a column holds. */
const GLANCE = 200;

/** A column fits if this share of its values does. */
const FITTING_SHARE = 0.5;

const TIME_OF_DAY = /^\s*(?:\p{L}{1,4} ?)?\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[\p{L}. ]{1,6}|[+-][\d:]{2,5})?\s*$/u;

/** Version numbers and ids look like this too, so such a column needs its name to speak for it. */
function isWeak(text: string): boolean {
  return isPlainNumber(text) || /^\s*[\d./-]{1,8}\s*$/.test(text);
}

function glance(selection: Selection, sample: Sample): string[] {
  return valuesOf(selection, sample, GLANCE).map(({ text }) => text);
}

/** Stops as soon as the answer is certain. */
function mostly(values: readonly string[], test: (text: string) => boolean): boolean {
  const needed = Math.ceil(values.length * FITTING_SHARE);
  let passed = 0;
  for (let index = 0; passed < needed && passed + values.length - index >= needed; index++) {
    if (test(values[index])) passed++;
  }
  return values.length > 0 && passed >= needed;
}

function isNamedAsTime(selection: Selection): boolean {
  return selection.some((column) => namesTime(column.name));
}

/** Each date that has a time of day beside it, or a single one anywhere. */
function datesWithTimes(sample: Sample): Selection[] {
  const values = sample.columns.map((column) => glance([column], sample));
  const isTime = values.map(
    (texts, index) =>
      !namesSomethingElse(sample.columns[index].name) && mostly(texts, (text) => TIME_OF_DAY.test(text)),
  );
  const isDate = values.map((texts, index) => {
    const named = namesTime(sample.columns[index].name);
    return mostly(
      texts,
      (text) => /\d\D+\d|\d{8}/.test(text) && !text.includes(":") && (named || !isPlainNumber(text)),
    );
  });
  const taken = new Set<number>();
  return isTime.flatMap((holdsTime, time) => {
    const onlyNamed = holdsTime
      ? isDate.flatMap((holds, at) => (holds && namesTime(sample.columns[at].name) ? [at] : []))
      : [];
    const nearby = [
      time - 1,
      time + 1,
      ...(onlyNamed.length === 1 && namesTime(sample.columns[time].name) ? onlyNamed : []),
    ];
    const date = holdsTime ? nearby.find((at) => isDate[at] && !taken.has(at)) : undefined;
    if (date === undefined) return [];
    taken.add(date);
    return [[sample.columns[date], sample.columns[time]]];
  });
}

/** Strong columns, and weak ones with a telling name; failing both, the other weak ones. */
function preferStrong(fitting: Selection[], sample: Sample): Selection[] {
  const strong = fitting.filter((selection) => isNamedAsTime(selection) || !mostly(glance(selection, sample), isWeak));
  return strong.length > 0 ? strong : fitting;
}

function namedAsTime(sample: Sample): Selection[] {
  return sample.columns.map((column) => [column]).filter(isNamedAsTime);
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
    if (
      !mostly(values, mayHold) ||
      (mostly(values, (text) => TIME_OF_DAY.test(text)) && !prober.settings.referenceDate)
    )
      return false;
    return hypothesize(values, prober, named).share >= (named || !mostly(values, isWeak) ? FITTING_SHARE : 1);
  };
  const joined = datesWithTimes(sample).filter(holds);
  const taken = new Set(joined.flat());
  const single = sample.columns.filter((column) => !taken.has(column)).map((column) => [column]);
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

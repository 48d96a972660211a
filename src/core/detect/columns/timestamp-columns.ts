// Finds the columns that hold timestamps, when no option names them.

import { ProblemError } from "../../problems/problem.js";
import type { Converter } from "../../value/converter.js";
import { findCandidates } from "../format/candidates.js";
import { isPlainNumber } from "../format/numbers.js";
import type { FormatTester } from "../format/tester.js";
import { datesWithTimes, isTimeOfDay } from "./date-and-time.js";
import { typableNameOf } from "./named-columns.js";
import {
  FITTING_SHARE,
  firstValues,
  mostly,
  nameOf,
  type Sample,
  type Selection,
} from "./sample.js";
import { namesSomethingElse, namesTime } from "./time-names.js";

/** How many columns to put in a suggested command. */
const SUGGESTED_COLUMNS = 8;

/** Version numbers and ids look like this too, so such a column needs a name that says "time". */
function isWeakEvidence(text: string): boolean {
  return isPlainNumber(text) || /^\s*[\d./-]{1,8}\s*$/.test(text);
}

function isNamedAsTime(selection: Selection): boolean {
  return selection.some((column) => namesTime(column.name));
}

function isConvincing(selection: Selection, sample: Sample): boolean {
  return isNamedAsTime(selection) || !mostly(firstValues(selection, sample), isWeakEvidence);
}

function preferConvincing(fitting: Selection[], sample: Sample): Selection[] {
  const convincing = fitting.filter((selection) => isConvincing(selection, sample));
  return convincing.length > 0 ? convincing : fitting;
}

/** Each column that is in none of the joined selections, as a selection of its own. */
function unjoinedColumns(joined: readonly Selection[], sample: Sample): Selection[] {
  const taken = new Set(joined.flat());
  return sample.columns.filter((column) => !taken.has(column)).map((column) => [column]);
}

function columnsNamedAsTime(sample: Sample): Selection[] {
  const joined = sample.lines.length === 0 ? datesWithTimes(sample) : [];
  return [...joined, ...unjoinedColumns(joined, sample).filter(isNamedAsTime)];
}

/** For formats that the user gave. */
export function columnsThatFit(sample: Sample, converter: Converter): Selection[] {
  const matches = (text: string): boolean => converter.convert(text, "").reason !== "no_match";
  const fits = (selection: Selection): boolean => mostly(firstValues(selection, sample), matches);
  const single = unjoinedColumns([], sample).filter(fits);
  const fitting = preferConvincing(
    single.length > 0 ? single : datesWithTimes(sample).filter(fits),
    sample,
  );
  // Any number fits an epoch. A column of ids must not win over a timestamp column with bad values.
  const fitsByChance = (selection: Selection): boolean =>
    !isNamedAsTime(selection) && mostly(firstValues(selection, sample), isPlainNumber);
  const named = columnsNamedAsTime(sample);
  return fitting.every(fitsByChance) && named.length > 0 ? named : fitting;
}

function holdsTimestamps(selection: Selection, sample: Sample, tester: FormatTester): boolean {
  const values = firstValues(selection, sample);
  const isNamed = isNamedAsTime(selection);
  const isCompactDate = (text: string): boolean => /^\s*(?:19|20)\d{6,12}\s*$/.test(text);
  const mayBeTimestamp = (text: string): boolean =>
    /\p{Nd}/u.test(text) && (isNamed || !isPlainNumber(text) || isCompactDate(text));
  if (!mostly(values, mayBeTimestamp)) return false;
  if (mostly(values, isTimeOfDay) && tester.settings.referenceDate === null) return false;
  const isStrong = isConvincing(selection, sample);
  if (!isStrong && namesSomethingElse(nameOf(selection))) return false;
  return findCandidates(values, tester, isNamed).share >= (isStrong ? FITTING_SHARE : 1);
}

function holdsAnyTimestamp(selection: Selection, sample: Sample, tester: FormatTester): boolean {
  const values = firstValues(selection, sample).filter((text) => !isWeakEvidence(text));
  return findCandidates(values, tester, false).share > 0;
}

/** The columns that are mostly timestamps. Else those named as times. Else those with any. */
export function columnsWithTimestamps(sample: Sample, tester: FormatTester): Selection[] {
  const holds = (selection: Selection): boolean => holdsTimestamps(selection, sample, tester);
  const joined = datesWithTimes(sample).filter(holds);
  const single = unjoinedColumns(joined, sample);
  const found = preferConvincing([...joined, ...single.filter(holds)], sample);
  if (found.length > 0) return found;
  const named = columnsNamedAsTime(sample);
  if (named.length > 0) return named;
  return single.filter((selection) => holdsAnyTimestamp(selection, sample, tester));
}

/** The one column to normalize. Throws if there is none, or more. */
export function onlyColumn(found: readonly Selection[], sample: Sample): Selection {
  if (found.length === 1) return found[0];
  if (sample.columns.length === 0) throw new ProblemError({ kind: "no_columns" });
  if (found.length === 0) {
    const known = sample.columns.map((column) => column.name);
    throw new ProblemError({ kind: "no_timestamp_column", known });
  }
  const choices = found.slice(0, SUGGESTED_COLUMNS).map((each) => typableNameOf(each, sample));
  throw new ProblemError({ kind: "several_timestamp_columns", names: found.map(nameOf), choices });
}

// What a column's detected formats take for granted, and what its neighbours add to it.

import { unique } from "../base/collections.js";
import { findHalfSwap } from "../detect/checks/half-swap.js";
import { likelyOrigin } from "../detect/checks/origins.js";
import { typableNameOf } from "../detect/columns/named-columns.js";
import { firstValues, nameOf, type Sample, type Selection } from "../detect/columns/sample.js";
import { timeLeftOut } from "../detect/columns/time-left-out.js";
import { guessAroundParts, testerFor } from "../detect/format/candidates.js";
import type { Support } from "../detect/format/detector.js";
import { NEARLY_ALL } from "../detect/format/endings.js";
import { findCandidates } from "../detect/format/findings.js";
import { shortCompactDates } from "../detect/format/ties.js";
import { REST } from "../pattern/compile.js";
import { dateOrderOf } from "../pattern/macros.js";
import { hasHour } from "../pattern/pieces.js";
import type { Change } from "../problems/formats.js";
import type { OtherOrigin, Warning } from "../problems/notices.js";
import { DAY_SECONDS } from "../time/calendar.js";
import type { Changes, WorkingColumn } from "./changes.js";

/** A format that has the day, the month's name and a two-digit year, in that order. */
const SHORT_YEAR_AFTER_NAME = /dd.*MMM[^y]*yy(?!y)/;

/** Epochs spell dates by chance, but not on this many different days and at as many times. */
const COMPACT_BY_CHANCE = 5;

function orderWarnings(column: string, { reading }: WorkingColumn, support: Support): Warning[] {
  const { order, proof, ground, isFirm } = support;
  const { locale, isLocaleGiven } = reading.tester();
  if (ground === "range") return [{ kind: "order_from_range", column, order }];
  const restsOnFewValues = order !== null && proof !== null && !isFirm;
  if (!restsOnFewValues || !isLocaleGiven || order === dateOrderOf(locale)) return [];
  return [
    {
      kind: "order_against_locale",
      column,
      order,
      locale: locale.tag,
      count: proof.count,
      example: proof,
    },
  ];
}

function changeForOrigin(
  origin: OtherOrigin,
  { name, formats, examples, reading }: WorkingColumn,
  changes: Changes,
): Change | null {
  if (origin === "unix_days")
    return changes.withFormats(name, { formats: ["days since 1970-01-01"] });
  if (origin === "cocoa") return changes.withFormats(name, { formats: ["cocoa"] });
  if (origin !== "buddhist") return null;
  // A named format is Gregorian in every locale, so the change needs patterns.
  const tester = reading.tester();
  const [patterns] = guessAroundParts(examples, (pattern) => pattern, tester).candidates;
  const isNamed = tester.converter(formats)?.formats.some(({ grammar }) => grammar.isNamed);
  const way = { formats: isNamed ? patterns?.formats : formats, locale: "th" };
  return way.formats === undefined ? null : changes.withFormats(name, way);
}

function compactWarnings(column: string, working: WorkingColumn, changes: Changes): Warning[] {
  const { formats, examples, reading, name } = working;
  if (!formats[0].startsWith("unix")) return [];
  const [date] = shortCompactDates(examples, reading.tester());
  const distinct = (from: number, to: number): number =>
    unique(examples.map((text) => text.trim().slice(from, to))).length;
  const isLikely =
    date !== undefined && Math.min(distinct(0, 6), distinct(0, 10) / 4) >= COMPACT_BY_CHANCE;
  return isLikely
    ? [{ kind: "may_be_compact", column, change: changes.withFormats(name, date) }]
    : [];
}

/** `column` is what messages call it. */
export function detectionWarnings(
  column: string,
  working: WorkingColumn,
  support: Support,
  changes: Changes,
): Warning[] {
  const { formats, examples } = working;
  const tester = testerFor(working, working.reading.tester());
  const warnings = [
    ...orderWarnings(column, working, support),
    ...compactWarnings(column, working, changes),
  ];
  const wallTimes = examples.map(tester.wallTimes(formats)).filter((time) => !Number.isNaN(time));
  const other = likelyOrigin(wallTimes, formats);
  if (other !== null) {
    warnings.push({
      kind: "other_origin",
      column,
      ...other,
      change: changeForOrigin(other.origin, working, changes),
    });
  }
  if (formats.includes("excel")) warnings.push({ kind: "excel_1900_assumed", column });
  if (formats.some((format) => SHORT_YEAR_AFTER_NAME.test(format))) {
    warnings.push({ kind: "short_year_assumed_last", column });
  }
  if (formats[0].endsWith(REST))
    warnings.push({ kind: "start_of_span", column, value: examples[0] });
  return warnings;
}

export function halfSwapWarnings(
  column: string,
  values: readonly string[],
  formats: readonly string[],
  working: WorkingColumn,
): Warning[] {
  const value = findHalfSwap(values, formats, testerFor(working, working.reading.tester()));
  return value === undefined ? [] : [{ kind: "half_swapped", column, value }];
}

/** Whether every value is a date alone, or at midnight. */
function hasOnlyDates(working: WorkingColumn): boolean {
  const wallTimeOf = testerFor(working, working.reading.tester()).wallTimes(working.formats);
  return working.examples.every((text) => !(Math.abs(wallTimeOf(text) % DAY_SECONDS) > 0));
}

/** For a date that was found alone. `taken` are all the columns of the run. */
export function unjoinedTimeWarnings(
  [date]: Selection,
  working: WorkingColumn,
  taken: readonly Selection[],
  sample: Sample,
  changes: Changes,
): Warning[] {
  const time = timeLeftOut(date, taken, sample);
  if (time === undefined || working.examples.length === 0 || !hasOnlyDates(working)) return [];
  const joined = [date, ...time];
  const tester = working.reading.tester();
  const examples = firstValues(joined, sample);
  const { candidates, share } = findCandidates(examples, tester, false);
  // Of several orders, take the one that the date alone has.
  const dateStart = working.formats[0].slice(0, 2);
  const way = candidates.find(({ formats }) => formats[0].startsWith(dateStart)) ?? candidates[0];
  const converter = share >= NEARLY_ALL ? testerFor(way, tester).converter(way.formats) : null;
  const readsTime = converter?.formats.some(({ grammar }) => hasHour(grammar.pieces));
  const name = typableNameOf(joined, sample);
  const cells = { name, formats: way?.formats, locale: way?.locale, examples };
  const change = readsTime ? changes.withCells(working.name, cells) : null;
  return [{ kind: "time_not_joined", column: date.name, timeColumn: nameOf(time), change }];
}

// What a column's detected formats take for granted.

import { unique } from "../../base/collections.js";
import { findHalfSwap } from "../../detect/checks/half-swap.js";
import { likelyOrigin } from "../../detect/checks/origins.js";
import { guessAroundParts, testerFor } from "../../detect/format/candidates.js";
import type { Support } from "../../detect/format/detector.js";
import { shortCompactDates } from "../../detect/format/ties.js";
import { REST } from "../../pattern/compile.js";
import { dateOrderOf } from "../../pattern/macros.js";
import type { Change } from "../../problems/formats.js";
import type { OtherOrigin, Warning } from "../../problems/notices.js";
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

const COUNT_FORMATS: Partial<Record<OtherOrigin, string>> = {
  unix_days: "days since 1970-01-01",
  cocoa: "cocoa",
  cocoa_nanoseconds: "nanoseconds since 2001-01-01T00:00Z",
  mac: "seconds since 1904-01-01T00:00Z",
};

function changeForOrigin(
  origin: OtherOrigin,
  { name, formats, examples, reading }: WorkingColumn,
  changes: Changes,
): Change | null {
  const count = COUNT_FORMATS[origin];
  if (count !== undefined) return changes.withFormats(name, { formats: [count] });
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
  const [format] = formats;
  const isEpoch = format.startsWith("unix");
  if (!isEpoch && !/^(?:ddMM|MMdd)yyyyH/.test(format)) return [];
  const date = shortCompactDates(examples, reading.tester()).at(0);
  const distinct = (from: number, to: number): number =>
    unique(examples.map((text) => text.trim().slice(from, to))).length;
  // The hours of the 20th of a month look like the same day in as many years.
  const isLikely = isEpoch
    ? Math.min(distinct(0, 6), distinct(0, 10) / 4) >= COMPACT_BY_CHANCE
    : distinct(0, 4) === 1 && distinct(4, 8) > 1;
  if (date === undefined || !isLikely) return [];
  return [{ kind: "may_be_compact", column, format, change: changes.withFormats(name, date) }];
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
  const hasShortYear = formats.every((format) => /(?<!y)yy(?!y)/.test(format));
  if (hasShortYear && working.reading.options.year !== undefined) {
    warnings.push({ kind: "year_unused", column, format: formats[0] });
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

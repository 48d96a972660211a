// Settles an order of day and month that no single value shows.

import { dateOrderOf } from "../../pattern/macros.js";
import type { DateOrder } from "../../time/field-names.js";
import { isScattered } from "./course.js";
import type { WeighedCandidate } from "./evidence.js";
import type { FormatTester } from "./tester.js";

/** What settled it, the strongest first. */
export type Ground = "name" | "steps" | "locale" | "range";

/** A year that comes first is rare, so it takes more to believe it than to rule it out. */
const YEARS_AGAINST_YEAR_FIRST = 3;
const YEARS_FOR_YEAR_FIRST = 6;

/**
 * Only the place of a two-digit year is judged so. Monthly data is too common to judge the month.
 */
function notScattered(candidates: readonly WeighedCandidate[]): readonly WeighedCandidate[] {
  const yearFirst = candidates.find(({ order }) => order === "ymd");
  const others = candidates.filter((each) => each !== yearFirst);
  if (yearFirst === undefined) return candidates;
  if (
    others.some(({ course }) => isScattered(yearFirst.course, course, YEARS_AGAINST_YEAR_FIRST))
  ) {
    return others;
  }
  const isYearFirst = others.every(({ course }) =>
    isScattered(course, yearFirst.course, YEARS_FOR_YEAR_FIRST),
  );
  return isYearFirst ? [yearFirst] : candidates;
}

export function settleOpenOrder(
  candidates: readonly WeighedCandidate[],
  orderInName: DateOrder | null,
  { isLocaleGiven, locale }: FormatTester,
): { winner: WeighedCandidate; ground: Ground } | null {
  const withOrder = (wanted: string | null): WeighedCandidate[] =>
    candidates.filter(({ order }) => order === wanted);
  const withEvenSteps = candidates
    .map((each) => ({ ...each, proof: each.course.evenCrossings }))
    .filter(({ proof }) => proof !== null);
  const trials: [Ground, readonly WeighedCandidate[]][] = [
    ["name", withOrder(orderInName)],
    ["steps", withEvenSteps],
    ["locale", isLocaleGiven ? withOrder(dateOrderOf(locale)) : []],
    ["range", notScattered(candidates)],
  ];
  const found = trials.find(([, left]) => left.length === 1);
  return found === undefined ? null : { winner: found[1][0], ground: found[0] };
}

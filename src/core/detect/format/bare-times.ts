// Columns in which each date is followed by a time that is only a number: 930, or 10 for an hour.

import { unique } from "../../base/collections.js";
import { hasHour } from "../../pattern/pieces.js";
import { quoteLiteral } from "../../pattern/words.js";
import { formatsOf } from "../guess/guesses.js";
import { MIDNIGHT_SOURCE } from "../guess/lexer.js";
import {
  type Candidate,
  type Candidates,
  guessAroundParts,
  indexesRead,
  NO_CANDIDATES,
} from "./candidates.js";
import type { FormatTester } from "./tester.js";

/** The token for times such as 930, 1015 and 5. Undefined for hours, and for times with zeros. */
function clockTokenFor(numbers: readonly string[]): "Hm" | "Hms" | undefined {
  const widths = unique(numbers.map(({ length }) => length));
  const widest = Math.max(...widths);
  // The numbers 1 to 48 count half hours, and are no minutes.
  const areMinutes = numbers.some((n) => Number(n) > 24) && numbers.every((n) => /[05]$/.test(n));
  if (widest <= 2) return areMinutes ? "Hm" : undefined;
  if (widths.length === 1 && widest % 2 === 0) return undefined;
  if (widest <= 4) return "Hm";
  return numbers.some((n) => /^0./.test(n)) ? undefined : "Hms";
}

const MIDNIGHT = new RegExp(` ${MIDNIGHT_SOURCE}$`);

function afterMidnight(dates: readonly string[], token: string, tester: FormatTester): Candidates {
  const midnight = MIDNIGHT.exec(dates[0])?.[0];
  if (midnight === undefined || !dates.every((date) => date.endsWith(midnight)))
    return NO_CANDIDATES;
  const days = dates.map((date) => date.slice(0, -midnight.length));
  return guessAroundParts(
    days,
    (pattern) => `${pattern}${quoteLiteral(midnight)} ${token}`,
    tester,
  );
}

/** Patterns for dates that are each followed by a time as one number. */
export function clockCandidates(values: readonly string[], tester: FormatTester): Candidates {
  const split = (text: string): string[] | null => /^(.{6,40}) (\d{1,6})$/.exec(text.trim());
  if (split(values[0] ?? "") === null) return NO_CANDIDATES;
  const halves = values.map(split).filter((match) => match !== null);
  const token = clockTokenFor(halves.map(([, , number]) => number));
  if (token === undefined || halves.length < values.length / 2) return NO_CANDIDATES;
  const dates = halves.map(([, date]) => date);
  const [format = ""] = tester.guessPatterns(dates[0]).flatMap(formatsOf);
  const pieces = format === "" ? undefined : tester.converter([format])?.formats[0].grammar.pieces;
  if (pieces === undefined || !format.includes("d")) return NO_CANDIDATES;
  if (hasHour(pieces)) return afterMidnight(dates, token, tester);
  return guessAroundParts(dates, (pattern) => `${pattern} ${token}`, tester);
}

const DAY_AND_NUMBER = /^(\d\d?([/.-])\d\d?(\.?)) (\d\d?|\d{4})$/;

/** In "01/25 10", the last number is a year or an hour. An hour changes while the day stays. */
export function hourCandidates(values: readonly string[], tester: FormatTester): Candidates {
  if (!DAY_AND_NUMBER.test(values[0].trim())) return NO_CANDIDATES;
  const matches = unique(values)
    .map((text) => DAY_AND_NUMBER.exec(text.trim()))
    .filter((match) => match !== null);
  const [[, , mark, dot, number]] = matches;
  const changesInDay = unique(matches.map(([, day]) => day)).length < matches.length;
  const isNoYear = matches.some(([, , , , last]) => /^(?!1[89]|20|25)\d{4}$/.test(last));
  const { year, referenceDate } = tester.settings;
  if (!changesInDay && !isNoYear && (year ?? referenceDate) === null) return NO_CANDIDATES;
  const time = `${dot} ${number.length === 4 ? "HHmm" : "HH"}`;
  const candidates: Candidate[] = [
    { order: "dmy", formats: [`dd${mark}MM${time}`] },
    { order: "mdy", formats: [`MM${mark}dd${time}`] },
  ];
  const read = indexesRead(
    values,
    candidates.flatMap(({ formats }) => formats),
    tester,
  );
  return { candidates, share: read.length / values.length };
}

// Weighs the kinds of format against each other, for a sample of one column.

import { clockCandidates, hourCandidates } from "./bare-times.js";
import {
  type Candidate,
  type Candidates,
  candidatesButForWeekday,
  guessCandidates,
  indexesRead,
  NO_CANDIDATES,
  RARE_SHARE,
} from "./candidates.js";
import { isSpan, NEARLY_ALL, spanCandidates } from "./endings.js";
import { candidatesInLanguages, languagesOf } from "./languages.js";
import { formatsForNumbers } from "./numbers.js";
import type { FormatTester } from "./tester.js";
import { areUsualEpochs, offsetOrTime, shortCompactDates } from "./ties.js";

export interface Findings extends Candidates {
  /** The candidates differ in more than their order, and only the user can choose. */
  readonly isTie: boolean;
  /**
   * A column that is read in such a way does not compete with one that plainly holds timestamps.
   */
  readonly isUnusual: boolean;
}

const UNUSUAL_FORMAT = /^(?:go|dotnet-json|pdf|wmi|hl7|json|webkit)$|^y[^y]|^[dMy]{8}[Hms]+z$/;

/** How a spreadsheet saves a timestamp that it shows as mm:ss.0. */
export function areMinutesAndSeconds(values: readonly string[]): boolean {
  const count = values.filter((text) => /^\s*\d\d:\d\d\.\d\s*$/.test(text)).length;
  return count > 0 && count >= values.length * NEARLY_ALL;
}

function usual(found: Candidates): Findings {
  const isUnusual = UNUSUAL_FORMAT.test(found.candidates[0]?.formats[0] ?? "");
  return { ...found, isTie: false, isUnusual };
}

function unusual(found: Candidates): Findings {
  return { ...found, isTie: false, isUnusual: true };
}

function tie(candidates: Candidate[], isUnusual: boolean): Findings {
  return { candidates, share: 1, isTie: true, isUnusual };
}

function inOtherLanguages(
  values: readonly string[],
  tester: FormatTester,
  english: Candidates,
): Findings | null {
  const languages = candidatesInLanguages(values, tester, english.share);
  if (languages.length === 0) return null;
  // Names such as "Jan" and "Sep" are the same in many languages.
  const isUnusual = english.share < 0.5;
  if (languages.length > 1)
    return tie(
      languages.map(({ candidates }) => candidates[0]),
      isUnusual,
    );
  return { ...languages[0], isTie: false, isUnusual };
}

/** Some epochs spell a compact date by chance. The reading that covers more values wins. */
function asCounts(values: readonly string[], tester: FormatTester, share: number): Findings | null {
  const formats = formatsForNumbers(values);
  const countShare = indexesRead(values, formats, tester).length / values.length;
  const counts: Candidate[] = countShare > share ? [{ order: null, formats }] : [];
  const dates = shortCompactDates(values, tester);
  if (dates.length === 0 || (counts.length > 0 && areUsualEpochs(values, formats, tester))) {
    return counts.length === 0 ? null : usual({ candidates: counts, share: countShare });
  }
  const epochs = counts.map((each): Candidate => ({ ...each, meaning: "epoch" }));
  return tie([...dates, ...epochs], counts.length === 0);
}

/**
 * `values` are not blank. Plain numbers are taken for epochs or serials only with `allowsCounts`.
 */
export function findCandidates(
  values: readonly string[],
  tester: FormatTester,
  allowsCounts: boolean,
): Findings {
  if (values.length === 0 || areMinutesAndSeconds(values)) return usual(NO_CANDIDATES);
  const withOffsets = offsetOrTime(values, tester);
  if (withOffsets.length > 0) return tie(withOffsets, true);
  for (const find of [spanCandidates, hourCandidates, clockCandidates]) {
    const found = find(values, tester);
    if (found.share >= NEARLY_ALL) return unusual(found);
  }
  const guessed = guessCandidates(values, tester);
  if (guessed.share === 1) return usual(guessed);
  // Digits that all spell a date with a short year outweigh most of them with a long one.
  const isDoubtful = guessed.share < 1 - RARE_SHARE || shortCompactDates(values, tester).length > 0;
  const mayCount = allowsCounts && isDoubtful;
  const better =
    inOtherLanguages(values, tester, guessed) ??
    (mayCount ? asCounts(values, tester, guessed.share) : null);
  if (better !== null) return better;
  return guessed.share > 0 ? usual(guessed) : unusual(candidatesButForWeekday(values, tester));
}

/** A quick test of one text, to tell a row from a header. */
export function looksLikeTimestamp(text: string, tester: FormatTester): boolean {
  if (tester.guess(text).length > 0 || isSpan(text, tester)) return true;
  const languages = tester.isLocaleGiven ? [] : languagesOf(text);
  return languages.some((locale) => tester.inLocale(locale).guess(text).length > 0);
}

// Refuses a pattern that cannot work, and looks for the one that was meant.

import { MAX_VALUE_LENGTH } from "../base/sizes.js";
import type { Locale } from "../locale/locale.js";
import type { PatternFault } from "../problems/formats.js";
import { ProblemError } from "../problems/problem.js";
import { splitPattern, toTrimmedPieces } from "./compile.js";
import { correctionsFor, correctWords, findForeignSyntax, isKnownToken } from "./corrections.js";
import { expandMacros } from "./macros.js";
import { likelyName } from "./named-formats.js";
import { findReadingFault } from "./reading-checks.js";
import type { PatternUse, Word } from "./words.js";

/** For the two faults that only show in a pattern's corrected form. */
function findMisusedTokens(words: readonly Word[], use: PatternUse): PatternFault | undefined {
  const corrected = correctWords(words);
  const misused = words.filter((word, index) => corrected[index].token !== word.token);
  // With both swapped, a pattern to read still has all its fields, so no other check notices.
  const isSwapped = ["m", "M"].every((letter) =>
    misused.some(({ token }) => token?.[0] === letter),
  );
  if (isSwapped) return { kind: "minutes_and_month_swapped" };
  // A pattern to print needs no particular field, so any misuse would go unnoticed.
  if (use === "print" && misused.length > 0) {
    return { kind: "misused_token", token: misused[0].source };
  }
  return undefined;
}

function findFault(pattern: string, use: PatternUse, locale: Locale): PatternFault | undefined {
  if (pattern.length > MAX_VALUE_LENGTH) return { kind: "too_long", limit: MAX_VALUE_LENGTH };
  const words = splitPattern(pattern, use);
  if (words === null) return { kind: "open_quote" };
  const foreignSyntax = findForeignSyntax(pattern);
  if (foreignSyntax !== undefined) return foreignSyntax;
  const unknown = words.find((word) => word.token !== null && !isKnownToken(word.token));
  if (unknown !== undefined) return { kind: "unknown_token", token: unknown.source };
  if (words.every((word) => word.token === null)) return { kind: "no_tokens" };
  if (use === "print") return findMisusedTokens(words, use);
  const pieces = toTrimmedPieces(expandMacros(words, locale), locale);
  return findReadingFault(pieces, locale.calendar) ?? findMisusedTokens(words, use);
}

/** A pattern that works and is probably what was meant. */
function findCorrection(pattern: string, use: PatternUse, locale: Locale): string | undefined {
  if (pattern.length > MAX_VALUE_LENGTH) return undefined;
  return correctionsFor(pattern, use).find((each) => findFault(each, use, locale) === undefined);
}

/**
 * A pattern's words, with its macros expanded. Throws for a pattern that cannot work.
 * `formatNames` are the named formats that it may be a misspelling of.
 */
export function checkPattern(
  pattern: string,
  use: PatternUse,
  locale: Locale,
  formatNames: readonly string[],
): Word[] {
  const fault = findFault(pattern, use, locale);
  if (fault === undefined) return expandMacros(splitPattern(pattern, use) ?? [], locale);
  const option = use === "read" ? "format" : "to";
  const correction = likelyName(pattern, formatNames) ?? findCorrection(pattern, use, locale);
  throw new ProblemError({ kind: "bad_pattern", option, pattern, fault, correction });
}

import { NormalizeError } from "../base/errors.js";
import { printable, quote, shellWord } from "../base/text.js";
import { cleanText, MAX_VALUE_LENGTH } from "./clean.js";
import { isKnownToken, mendLuxonPattern, mendWords, spell } from "./habits.js";
import type { Locale } from "./locale.js";
import { expandMacro } from "./macros.js";
import { readingFault, touchesDigits } from "./pattern-checks.js";
import { fieldsOf, type Layout, literal, type Piece, SPACE_PIECE } from "./pieces.js";
import { isStrftime, splitStrftime } from "./strftime.js";
import { findToken } from "./tokens.js";
import { splitLuxon, tokenWord, type Word } from "./words.js";

type Use = "read" | "print";

/** Numbers that may lack their leading zero where a separator shows their end. */
const MAY_LACK_ZERO: readonly string[] = ["MM", "LL", "dd", "ooo", "WW", "qq", "HH", "hh", "mm", "ss"];

function split(pattern: string, use: Use): Word[] | null {
  return isStrftime(pattern) ? splitStrftime(pattern, use) : splitLuxon(pattern);
}

/** Pieces exactly as wide as their tokens say. */
export function toPieces(words: readonly Word[], locale: Locale): Piece[] {
  const pieces = words.flatMap(({ token, text }): Piece[] => {
    if (token !== null) return [findToken(token, locale).piece];
    const parts = cleanText(text, locale.digits).split(/( )/).filter(Boolean);
    return parts.map((part) => (part === " " ? SPACE_PIECE : literal(part)));
  });
  return pieces.filter((piece, index) => piece !== SPACE_PIECE || pieces[index + 1] !== SPACE_PIECE);
}

export function forgiveZeros(pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece, index) => {
    return MAY_LACK_ZERO.includes(piece.token) && !touchesDigits(pieces, index) ? { ...piece, min: 1 } : piece;
  });
}

function readingPieces(words: readonly Word[], locale: Locale): Piece[] {
  const pieces = toPieces(words, locale);
  return pieces.slice(pieces[0] === SPACE_PIECE ? 1 : 0, pieces.at(-1) === SPACE_PIECE ? -1 : undefined);
}

function faultOf(pattern: string, use: Use, locale: Locale): string | undefined {
  if (pattern.length > MAX_VALUE_LENGTH) return `it is longer than ${MAX_VALUE_LENGTH} characters`;
  const words = split(pattern, use);
  if (words === null) return "a quote is left open. Write '' for a quote itself";
  const unknown = words.find((word) => word.token !== null && !isKnownToken(word.token));
  if (unknown !== undefined) return `${printable(unknown.source)} is not a token`;
  if (words.every((word) => word.token === null)) return "it has no tokens";
  const pieces = readingPieces(expandMacros(words, locale), locale);
  const fault = use === "read" ? readingFault(pieces) : undefined;
  if (fault !== undefined) return fault;
  if (use === "read" && locale.calendar === "either" && fieldsOf(pieces).includes("shortYear")) {
    return `a two-digit year could be Buddhist or Gregorian. Add -u-ca-buddhist or -u-ca-gregory to --locale`;
  }
  const mended = mendWords(words);
  const slips = words.filter((word, index) => mended[index].token !== word.token);
  // Minutes and months in each other's place make a whole pattern, and so does anything in a pattern for printing.
  const isSwapped = ["m", "M"].every((letter) => slips.some((word) => word.token?.[0] === letter));
  if (isSwapped) return "it has the minutes where the month belongs, and the month where the minutes do";
  return use === "print" && slips.length > 0 ? `${slips[0].source} means something else here` : undefined;
}

function expandMacros(words: readonly Word[], locale: Locale): Word[] {
  return words.flatMap((word) => expandMacro(word, locale));
}

function padNumbers(pattern: string): string {
  const padded = (word: Word): Word => {
    const token = { y: "yyyy", o: "ooo", S: "SSS" }[word.token ?? ""] ?? word.token?.replace(/^[MLdHhmsW]$/, "$&$&");
    return token === undefined ? word : tokenWord(token);
  };
  return spell((splitLuxon(pattern) ?? []).map(padded));
}

/** A pattern that works and is probably what was meant. */
function correctPattern(pattern: string, use: Use, locale: Locale): string | undefined {
  if (pattern.length > MAX_VALUE_LENGTH) return undefined;
  const mended = isStrftime(pattern) ? spell(mendWords(splitStrftime(pattern, use))) : mendLuxonPattern(pattern);
  const attempts = isStrftime(pattern) ? [mended, mended.replace(/%-/g, "%")] : [mended, padNumbers(mended)];
  return attempts.find((attempt) => faultOf(attempt, use, locale) === undefined);
}

/** A pattern's words, macros expanded. Refuses a pattern that cannot work, naming `likely` or a correction. */
export function checkedWords(pattern: string, use: Use, locale: Locale, likely: () => string | undefined): Word[] {
  const fault = faultOf(pattern, use, locale);
  if (fault === undefined) return expandMacros(split(pattern, use) ?? [], locale);
  const flag = use === "read" ? "--format" : "--to";
  const correction = likely() ?? correctPattern(pattern, use, locale);
  const mend = correction === undefined ? "" : ` Did you mean ${flag} ${shellWord(correction)}?`;
  throw new NormalizeError("invalid_pattern", `${flag} ${quote(pattern)} cannot work: ${fault}.${mend}`);
}

/** Whether the last literal text says that the values are in UTC. */
export function endsInUtc(words: readonly Word[]): boolean {
  const tail = words.slice(words.findLastIndex((word) => word.token !== null) + 1);
  return /(?:^|\P{L})(?:Z|UTC|GMT)[\])\s]*$/iu.test(tail.map((word) => word.text).join(""));
}

export function toLayout(words: readonly Word[], locale: Locale): Layout {
  const pieces = forgiveZeros(readingPieces(words, locale));
  const zoned = pieces.some((piece) => piece.kind === "offset" || piece.kind === "zone");
  return { pieces, utc: !zoned && endsInUtc(words) };
}

/** The pattern with its day and its numeric month in each other's place. */
export function swapDayAndMonth(pattern: string): string | undefined {
  const words = split(pattern, "read") ?? [];
  const day = words.find((word) => /^dd?$/.test(word.token ?? ""));
  const month = words.find((word) => /^(?:MM?|LL?)$/.test(word.token ?? ""));
  if (!day?.source || !month?.source) return undefined;
  return spell(words.map((word) => (word === day ? month : word === month ? day : word)));
}

import { NormalizeError } from "../base/errors.js";
import { printable, quote, shellWord } from "../base/text.js";
import { cleanText, MAX_VALUE_LENGTH } from "./clean.js";
import { fixedOffset, saysUtc } from "./fixed-zone.js";
import { foreignHabit, isKnownToken, mendLuxonPattern, mendStrftimePattern, mendWords, spell } from "./habits.js";
import type { Locale } from "./locale.js";
import { expandMacro } from "./macros.js";
import { readingFault, touchesDigits } from "./pattern-checks.js";
import { fieldsOf, type Layout, literal, optional, type Piece, SPACE_PIECE } from "./pieces.js";
import { isStrftime, splitStrftime } from "./strftime.js";
import { findToken } from "./tokens.js";
import { splitLuxon, tokenWord, type Word } from "./words.js";

type Use = "read" | "print";

/** Numbers that may lack their leading zero where a separator shows their end. */
const MAY_LACK_ZERO: readonly string[] = ["MM", "LL", "dd", "ooo", "WW", "qq", "HH", "hh", "mm", "ss"];

/** Any one of these after the day stands for them all. */
const ORDINAL_ENDINGS = ["st", "nd", "rd", "th"];

function split(pattern: string, use: Use): Word[] | null {
  return isStrftime(pattern) ? splitStrftime(pattern, use) : splitLuxon(pattern);
}

function literalPieces(text: string, afterDay: boolean, locale: Locale): Piece[] {
  const isOrdinal = afterDay && new RegExp(`^(?:${ORDINAL_ENDINGS.join("|")})(?![a-z])`, "i").test(text);
  const parts = cleanText(isOrdinal ? text.slice(2) : text, locale.digits)
    .split(/( )/)
    .filter(Boolean);
  const pieces = parts.map((part) => (part === " " ? SPACE_PIECE : literal(part)));
  return isOrdinal ? [literal(...ORDINAL_ENDINGS), ...pieces] : pieces;
}

/** Pieces exactly as wide as their tokens say. */
export function toPieces(words: readonly Word[], locale: Locale): Piece[] {
  const piecesAt = (index: number): Piece[] => {
    const { token, text } = words[index];
    return token === null
      ? literalPieces(text, /^dd?$/.test(words[index - 1]?.token ?? ""), locale)
      : [findToken(token, locale).piece];
  };
  const pieces = words.flatMap(({ token, isOptional }, index) => {
    if (!isOptional) return piecesAt(index);
    return token === null ? [optional(...piecesAt(index), ...piecesAt(index + 1))] : [];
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
  const habit = foreignHabit(pattern);
  if (habit !== undefined) return habit;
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
  const mended = isStrftime(pattern) ? mendStrftimePattern(pattern, use) : mendLuxonPattern(pattern);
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

export function toLayout(written: readonly Word[], locale: Locale): Layout {
  const words = fixedOffset(written)?.words ?? written;
  const pieces = forgiveZeros(readingPieces(words, locale));
  // With no era to say so, 24 is hardly meant as the year 0024.
  const isShort = (piece: Piece): boolean => piece.token === "y" && !fieldsOf(pieces).includes("era");
  return { pieces: pieces.map((piece) => (isShort(piece) ? { ...piece, min: 3 } : piece)), utc: saysUtc(words) };
}

/** The pattern with its day and its numeric month in each other's place. */
export function swapDayAndMonth(pattern: string, locale: Locale): string | undefined {
  const words = expandMacros(split(pattern, "read") ?? [], locale);
  const day = words.find((word) => /^dd?$/.test(word.token ?? ""));
  const month = words.find((word) => /^(?:MM?|LL?)$/.test(word.token ?? ""));
  if (!day?.source || !month?.source) return undefined;
  const swapped = words.map((word) => (word === day ? month : word === month ? day : word));
  return isStrftime(pattern) && /%[xX]/.test(pattern) ? undefined : spell(swapped);
}

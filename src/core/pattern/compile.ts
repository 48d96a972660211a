// From a pattern's words to its pieces.

import { cleanText } from "../locale/clean.js";
import type { Locale } from "../locale/locale.js";
import { findLiteralOffset, saysUtc } from "./literal-zone.js";
import { expandMacros } from "./macros.js";
import { fieldsOf, literal, optional, type Piece, SPACE_PIECE, type Variant } from "./pieces.js";
import { touchesDigits } from "./reading-checks.js";
import { isStrftime, splitStrftime } from "./strftime.js";
import { findToken } from "./tokens.js";
import { isDayWord, joinWords, type PatternUse, splitLuxon, type Word } from "./words.js";

/** Numbers that may lack their leading zero where a separator shows their end. */
const MAY_LACK_ZERO = /^(?:MM|LL|dd|ooo|WW|qq|HH|hh|mm|ss)$/;

/** Any one of these after the day stands for them all. */
const ORDINAL_ENDINGS = ["st", "nd", "rd", "th"];
const ORDINAL_ENDING = new RegExp(`^(?:${ORDINAL_ENDINGS.join("|")})(?![a-z])`, "i");

/** Null if a quote is left open. */
export function splitPattern(pattern: string, use: PatternUse): Word[] | null {
  return isStrftime(pattern) ? splitStrftime(pattern, use) : splitLuxon(pattern);
}

function literalPieces(text: string, isAfterDay: boolean, locale: Locale): Piece[] {
  const isOrdinal = isAfterDay && ORDINAL_ENDING.test(text);
  const rest = cleanText(isOrdinal ? text.slice(2) : text, locale.digits);
  const parts = rest.split(/( )/).filter(Boolean);
  const pieces = parts.map((part) => (part === " " ? SPACE_PIECE : literal(part)));
  return isOrdinal ? [literal(...ORDINAL_ENDINGS), ...pieces] : pieces;
}

/** Pieces exactly as wide as their tokens say. */
export function toPieces(words: readonly Word[], locale: Locale): Piece[] {
  const piecesAt = (index: number): Piece[] => {
    const { token, text } = words[index];
    if (token !== null) return [findToken(token, locale).piece];
    return literalPieces(text, isDayWord(words[index - 1]), locale);
  };
  const pieces = words.flatMap(({ token, isOptional }, index) => {
    if (!isOptional) return piecesAt(index);
    // An optional point takes the fraction after it into one piece.
    return token === null ? [optional(...piecesAt(index), ...piecesAt(index + 1))] : [];
  });
  const isExtraSpace = (piece: Piece, index: number): boolean =>
    piece === SPACE_PIECE && pieces[index + 1] === SPACE_PIECE;
  return pieces.filter((piece, index) => !isExtraSpace(piece, index));
}

export function allowMissingZeros(pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece, index) => {
    const isNumber = piece.kind === "number" && MAY_LACK_ZERO.test(piece.token);
    return isNumber && !touchesDigits(pieces, index) ? { ...piece, min: 1 } : piece;
  });
}

/** The pieces with no space at either end, since a value is trimmed before it is read. */
export function toTrimmedPieces(words: readonly Word[], locale: Locale): Piece[] {
  const pieces = toPieces(words, locale);
  if (pieces[0] === SPACE_PIECE) pieces.shift();
  if (pieces.at(-1) === SPACE_PIECE) pieces.pop();
  return pieces;
}

/** What a pattern that has passed its checks reads. */
export function toVariant(written: readonly Word[], locale: Locale): Variant {
  const words = findLiteralOffset(written)?.words ?? written;
  const pieces = allowMissingZeros(toTrimmedPieces(words, locale));
  // With no era to say so, 24 is hardly meant as the year 0024.
  const hasEra = fieldsOf(pieces).includes("era");
  return {
    pieces: pieces.map((piece) => (piece.token === "y" && !hasEra ? { ...piece, min: 3 } : piece)),
    isUtc: saysUtc(words),
  };
}

/** The pattern with its day and its numeric month swapped, if it has both. */
export function swapDayAndMonth(pattern: string, locale: Locale): string | undefined {
  if (isStrftime(pattern) && /%[xX]/.test(pattern)) return undefined;
  const words = expandMacros(splitPattern(pattern, "read") ?? [], locale);
  const day = words.findIndex(isDayWord);
  const month = words.findIndex((word) => /^(?:MM?|LL?)$/.test(word.token ?? ""));
  // A word inside a directive such as %F has no spelling of its own to move.
  if (!words[day]?.source || !words[month]?.source) return undefined;
  return joinWords(words.with(day, words[month]).with(month, words[day]));
}

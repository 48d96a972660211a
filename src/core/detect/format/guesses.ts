// From one value to the patterns that could have written it.

import { indexesWhere } from "../../base/collections.js";
import type { Locale } from "../../locale/locale.js";
import { quoteLiteral } from "../../pattern/words.js";
import type { DateOrder } from "../../time/field-names.js";
import type { ZoneDatabase } from "../../zones/database.js";
import { type DateTokens, partialDateTokens, wholeDateTokens } from "./date-tokens.js";
import { type Lexeme, lex } from "./lexer.js";
import { type TimeTokens, timeTokensAt, tokensAfterCompactTime } from "./time-tokens.js";

/** What one value suggests: a format for each order where that is open, or a single format. */
export type Guess =
  { orders: { order: DateOrder; format: string }[] } | { format: string; rival?: string };

/** Words that say nothing about the instant. Any other word might, as a zone or an era does. */
const FILLERS = new RegExp(
  "^(?:t|at|of|on|st|nd|rd|th|er|de|del|a|las?|à|às|um|om|alle|ore|uhr|kl|klo|h|m|min|s|r|г|в|о|" +
    "[年月日時时點点分秒년월일시분초])$",
  "iu",
);

const MAX_LEXEMES = 48;

export function formatsOf(guess: Guess): string[] {
  return "orders" in guess ? guess.orders.map(({ format }) => format) : [guess.format];
}

function isMonthToken(token: string): boolean {
  return token.startsWith("M");
}

function numberIndexes(lexemes: readonly Lexeme[]): number[] {
  return indexesWhere(lexemes, ({ kind }) => kind === "digits");
}

/** Infinity if there is no time. */
function startOf(time: TimeTokens): number {
  return Math.min(...time.keys());
}

/** The pattern text for a lexeme that is no number and not the month, if it has a safe one. */
function patternTextFor(
  { kind, text, nameTokens }: Lexeme,
  isAfterTime: boolean,
  zones: ZoneDatabase,
): string | undefined {
  if (kind === "zone") return "z";
  if (kind === "mark") return quoteLiteral(text);
  if (isAfterTime && nameTokens.includes("a")) return "a";
  const nameToken = nameTokens.find((token) => !isMonthToken(token));
  if (nameToken !== undefined) return nameToken;
  if (isAfterTime && /^[A-Z]{2,5}$/.test(text)) {
    const mayBeZone = text.length > 2 || text === "UT" || zones.isAbbreviation(text);
    return mayBeZone ? "z" : undefined;
  }
  return FILLERS.test(text) ? `'${text}'` : undefined;
}

function toGuess(date: DateTokens, toPattern: (tokens: readonly string[]) => string): Guess {
  if (date.kind === "usual") {
    return { format: toPattern(date.tokens), rival: date.rival && toPattern(date.rival) };
  }
  return { orders: date.orders.map(({ order, tokens }) => ({ order, format: toPattern(tokens) })) };
}

/** Takes the numbers that the time leaves as the date. "May" is short and long, so it gives two. */
function guessesBeside(
  lexemes: readonly Lexeme[],
  time: TimeTokens,
  needsWholeDate: boolean,
  zones: ZoneDatabase,
): Guess[] {
  const timeStart = startOf(time);
  const month = lexemes.findLastIndex(({ nameTokens }) => nameTokens.some(isMonthToken));
  const numbers = numberIndexes(lexemes).filter((index) => !time.has(index));
  // The time may split the date only before a year, as in "Mar 5 09:14:02 2024".
  const isLateYear = (index: number): boolean => month >= 0 && lexemes[index].text.length === 4;
  const afterTime = numbers.filter((index) => index > timeStart);
  if (numbers[0] < timeStart && !afterTime.every(isLateYear)) return [];

  const monthAt = month < 0 ? -1 : numbers.filter((index) => index < month).length;
  const digits = numbers.map((index) => lexemes[index].text);
  const date = needsWholeDate
    ? wholeDateTokens(digits, monthAt)
    : partialDateTokens(digits, monthAt, time.size > 0);
  const texts = lexemes.map((lexeme, index) => {
    if (time.has(index)) return time.get(index);
    if (index === month || lexeme.kind === "digits") return "";
    return patternTextFor(lexeme, index > timeStart, zones);
  });
  if (date === undefined || texts.includes(undefined)) return [];

  const monthTokens = month < 0 ? [""] : lexemes[month].nameTokens.filter(isMonthToken);
  return monthTokens.map((monthToken) =>
    toGuess(date, (dateTokens) => {
      const textAt = (text: string | undefined, index: number): string | undefined =>
        index === month ? monthToken : (dateTokens[numbers.indexOf(index)] ?? text);
      return texts.map(textAt).join("");
    }),
  );
}

/**
 * The times that the value may have, likeliest first: before a colon, after the date, before it.
 */
function possibleTimes(lexemes: readonly Lexeme[]): TimeTokens[] {
  const numbers = numberIndexes(lexemes);
  const beforeColon = numbers.filter((index) => lexemes[index + 1]?.text === ":");
  const starts = [...beforeColon, ...numbers.slice(1, 4).reverse(), ...numbers.slice(0, 1)];
  return starts.flatMap((start) => timeTokensAt(lexemes, start) ?? []);
}

/** The guesses for a cleaned value, or none if it does not look like a timestamp. */
export function guessPatterns(value: string, locale: Locale, zones: ZoneDatabase): Guess[] {
  const lexemes = lex(value, locale);
  if (lexemes.length > MAX_LEXEMES) return [];
  const times = possibleTimes(lexemes);
  const timesWithColon = times.filter((time) => lexemes[startOf(time) + 1]?.text === ":");
  // "10:30:15" is a time, though its numbers would also do for a date.
  const startsWithClock = /^\d\d?:\d\d:\d\d(?!\d|:| \d\d?:)/.test(value);
  for (const needsWholeDate of [true, false]) {
    // Part of a date is weak evidence, so the time beside it must be unmistakable.
    const allowed = needsWholeDate ? times : timesWithColon;
    const tried = startsWithClock
      ? times.slice(0, 1)
      : [...allowed, tokensAfterCompactTime(lexemes)];
    for (const time of tried) {
      const guesses = guessesBeside(lexemes, time, needsWholeDate, zones);
      if (guesses.length > 0) return guesses;
    }
  }
  return [];
}

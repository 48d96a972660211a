// What a detected pattern may take as plain text. Any other word might change the instant, as a
// zone or an era does. And a word is harmless only in its own place: "r" is "year" after a Polish
// year, and an era before a Japanese one.

import type { Lexeme } from "./lexer.js";

/** These stand between two parts of a timestamp. */
const LINKING_WORDS = "t at of de del a la las à às um om alle ore kl klo godz o v в о";

/** Some words, and what the token before them must end in. */
const WORDS: readonly (readonly [words: string, follows: RegExp])[] = [
  ["r roku г гг года р 年 년", /y$/],
  ["月 월", /M$/],
  ["st nd rd th er º 日 일 号 號", /d$/],
  ["時 时 點 点 시", /[Hh]$/],
  ["m min 分 분", /m$/],
  ["s 秒 초", /[suS]$/],
  ["h hr hrs hs uhr uur", /[Hhms]$/],
  [LINKING_WORDS, /./],
  ["at on le den", /^/],
];

/** These say that a value is an estimate, a limit or an amount. */
const MEANINGFUL_MARK = /[~≈±≤≥%\p{Sc}]/u;

/** Quotes and brackets, and what a spreadsheet puts before text. A minus would be the year's. */
const OPENING_MARK = /^[^-+/:>]$/;

/** Whether some lexeme other than a word says more than a pattern could take in. */
export function hasMeaningfulMark(lexemes: readonly Lexeme[]): boolean {
  const [first] = lexemes;
  const isLimit = first.text === "<" && lexemes.at(-1)?.text !== ">";
  if (first.kind === "mark" && (isLimit || !OPENING_MARK.test(first.text))) return true;
  return lexemes.some(({ kind, text }) => kind === "mark" && MEANINGFUL_MARK.test(text));
}

function placesOf(word: string): RegExp[] {
  const lowerCase = word.toLowerCase();
  return WORDS.filter(([words]) => words.split(" ").includes(lowerCase)).map(([, place]) => place);
}

export function isLinkingWord(word: string): boolean {
  return LINKING_WORDS.split(" ").includes(word.toLowerCase());
}

export function mayBePlainText(word: string): boolean {
  return placesOf(word).length > 0;
}

/** `token` is the last one before the word, or empty. */
export function isPlainTextAfter(word: string, token: string): boolean {
  return placesOf(word).some((place) => place.test(token));
}

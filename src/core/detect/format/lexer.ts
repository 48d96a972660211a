import { memoize } from "../../base/memoize.js";
import { foldCase } from "../../base/text.js";
import type { NameField, NameWidth } from "../../locale/english.js";
import type { Locale } from "../../locale/locale.js";
import { foldedSpellings, namesOf } from "../../locale/names.js";
import { namesSource } from "../../parse/expression.js";

/** A run of digits, a run of letters, a zone's name, or one other character of a value. */
export interface Lexeme {
  readonly kind: "digits" | "letters" | "zone" | "mark";
  readonly text: string;
  /** The tokens that could read the letters as a name. */
  readonly nameTokens: readonly string[];
}

interface Vocabulary {
  /** Matches the next lexeme, with a group for digits and one for letters. */
  readonly next: RegExp;
  readonly tokens: readonly { token: string; spellings: ReadonlyMap<string, number> }[];
}

const NAME_TOKENS: [string, NameField, NameWidth][] = [
  ["MMM", "month", "short"],
  ["MMMM", "month", "long"],
  ["EEE", "weekday", "short"],
  ["EEEE", "weekday", "long"],
  ["a", "meridiem", "short"],
];

/** An IANA name, or a phrase such as "Pacific Standard Time". */
const ZONE_NAME =
  /^(?:[A-Z][A-Za-z]+(?:\/[A-Za-z][\w+-]*)+|(?![AP]M )(?:[A-Z][A-Za-z.]* ){1,4}Time)/;

const vocabularyOf: (locale: Locale) => Vocabulary = memoize(16, (locale) => {
  const tokens = NAME_TOKENS.map(([token, field, width]) => {
    return { token, names: namesOf(locale, field, width) };
  });
  const spellings = tokens
    .flatMap(({ names }) => [...names.spellings.keys()])
    .filter((name) => !/^\d/.test(name));
  // A final dot is the name's own only before a space. In 25.Dec.2024 it is a separator.
  const name = String.raw`(?:${namesSource(spellings)})(?!\p{LC})(?:(?<!\.)|(?=[ ,]|$))`;
  return {
    next: new RegExp(String.raw`^(?:(\d+)|(${name}|[\p{L}\p{M}]+)|.)`, "isu"),
    tokens: tokens.map(({ token, names }) => ({ token, spellings: foldedSpellings(names) })),
  };
});

function firstLexeme(rest: string, { next, tokens }: Vocabulary): Lexeme {
  const [text, digits, letters] = next.exec(rest) ?? [rest];
  if (letters === undefined) return { kind: digits ? "digits" : "mark", text, nameTokens: [] };
  const nameTokens = tokens
    .filter(({ spellings }) => spellings.has(foldCase(letters)))
    .map(({ token }) => token);
  const zone = nameTokens.length === 0 ? ZONE_NAME.exec(rest)?.[0] : undefined;
  return { kind: zone === undefined ? "letters" : "zone", text: zone ?? text, nameTokens };
}

/** Splits a cleaned value. */
export function lex(value: string, locale: Locale): Lexeme[] {
  const vocabulary = vocabularyOf(locale);
  const lexemes: Lexeme[] = [];
  let rest = value;
  while (rest !== "") {
    const lexeme = firstLexeme(rest, vocabulary);
    lexemes.push(lexeme);
    rest = rest.slice(lexeme.text.length);
  }
  return lexemes;
}

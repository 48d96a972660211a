import { memoize } from "../base/memoize.js";
import { foldCase } from "../formats/clean.js";
import type { NameField } from "../formats/english.js";
import { foldedSpellings, namesSource } from "../formats/expression.js";
import type { Locale } from "../formats/locale.js";
import { namesOf } from "../formats/names.js";

/** A run of digits, a word, or one other character of a value. */
export interface Item {
  readonly kind: "digits" | "word" | "zone" | "mark";
  readonly text: string;
  /** The name tokens that could read a word. */
  readonly names: readonly string[];
}

const NAME_TOKENS: [string, NameField, "short" | "long"][] = [
  ["MMM", "month", "short"],
  ["MMMM", "month", "long"],
  ["EEE", "weekday", "short"],
  ["EEEE", "weekday", "long"],
  ["a", "meridiem", "short"],
];

/** An IANA name, or a name in words such as "Pacific Standard Time". */
const ZONE = /^(?:[A-Z][A-Za-z]+(?:\/[A-Za-z][\w+-]*)+|(?![AP]M )(?:[A-Z][A-Za-z.]* ){1,4}Time)/;

const vocabularyOf = memoize(16, (locale: Locale) => {
  const tokens = NAME_TOKENS.map(([token, field, width]) => ({ token, names: namesOf(locale, field, width) }));
  const spellings = tokens.flatMap(({ names }) => [...names.spellings.keys()]).filter((name) => !/^\d/.test(name));
  // A final dot is the name's own only before a space. In 25.Dec.2024 it is a separator.
  const name = String.raw`(?:${namesSource(spellings)})(?!\p{LC})(?:(?<!\.)|(?=[ ,]|$))`;
  return {
    next: new RegExp(String.raw`^(?:(\d+)|(${name}|[\p{L}\p{M}]+)|.)`, "isu"),
    tokens: tokens.map(({ token, names }) => ({ token, spellings: foldedSpellings(names) })),
  };
});

/** Splits a cleaned value. */
export function lex(value: string, locale: Locale): Item[] {
  const { next, tokens } = vocabularyOf(locale);
  const items: Item[] = [];
  for (let rest = value; rest !== ""; rest = rest.slice(items[items.length - 1].text.length)) {
    const [text, digits, word] = next.exec(rest) ?? [rest];
    const names = word ? tokens.filter(({ spellings }) => spellings.has(foldCase(word))).map(({ token }) => token) : [];
    const zone = word && names.length === 0 ? ZONE.exec(rest)?.[0] : undefined;
    items.push({ kind: digits ? "digits" : zone ? "zone" : word ? "word" : "mark", text: zone ?? text, names });
  }
  return items;
}

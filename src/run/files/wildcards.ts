// One part of a glob as a regular expression, with the meaning that bash gives it.

import { escapeRegExp } from "../../core/base/text.js";

/** An escaped character, a set in brackets, or any one character. */
const TOKEN = /\\.|\[[!^]?\]?(?:\[:[a-z]+:\]|\\.|[^\]])*\]|./gsu;

/** A named class, a range, or one character. */
const SET_MEMBER = /\[:([a-z]+):\]|\\?(.)(?:-\\?(.))?/gsu;

const CLASSES: Readonly<Record<string, string>> = {
  alnum: "a-zA-Z0-9",
  alpha: "a-zA-Z",
  blank: " \\t",
  digit: "0-9",
  lower: "a-z",
  punct: "!-/:-@\\[-`\\{-~",
  space: "\\s",
  upper: "A-Z",
  word: "\\w",
  xdigit: "0-9a-fA-F",
};

const codeOf = (char: string): number => char.codePointAt(0) ?? 0;
const asEscape = (char: string): string => `\\u{${codeOf(char).toString(16)}}`;

function setSource(set: string): string {
  const isNegated = /^\[[!^]/.test(set);
  const members = set
    .slice(isNegated ? 2 : 1, -1)
    .replace(SET_MEMBER, (_, name, from, to = from) => {
      if (name !== undefined) return Object.hasOwn(CLASSES, name) ? CLASSES[name] : "";
      return codeOf(from) <= codeOf(to) ? `${asEscape(from)}-${asEscape(to)}` : "";
    });
  // Unlike bash, a set also matches its own text, as in "report [final] *.csv".
  const asText = isNegated || set.includes("-") ? "" : `|${escapeRegExp(set)}`;
  return `(?:[${isNegated ? "^" : ""}${members}]${asText})`;
}

function tokenSource(token: string): string {
  if (token === "*") return ".*";
  if (token === "?") return ".";
  if (token.length > 2 && token.startsWith("[")) return setSource(token);
  return escapeRegExp(token.replace(/^\\(?=.)/s, ""));
}

/** A name that starts with a dot is matched only by a part that does. */
export function nameTest(part: string): (name: string) => boolean {
  const tokens = part.replace(/(?<!\\)\*+/g, "*").match(TOKEN) ?? [];
  const expression = new RegExp(`^${tokens.map(tokenSource).join("")}$`, "su");
  return (name) => (part.startsWith(".") || !name.startsWith(".")) && expression.test(name);
}

// Corrects patterns that were written for another library: Moment, Java, .NET, Go, PHP or a database.

import { isGoPattern, mendGoPattern } from "./go-pattern.js";
import { MACRO_NAMES } from "./macros.js";
import { isStrftime, splitStrftime } from "./strftime.js";
import { TOKEN_NAMES } from "./tokens.js";
import { literalWord, splitLuxon, tokenWord, type Word } from "./words.js";

/** Foreign spellings that are not a run of one letter, so they must go before the pattern is split. */
const FOREIGN_WORDS: [RegExp, string][] = [
  [/\[([A-Za-z]{1,3})\]/g, "'$1'"],
  [/"([A-Za-z]+)"/g, "'$1'"],
  [/\b(UTC|GMT|at)\b/g, "'$1'"],
  [/HH24/gi, "HH"],
  [/HH12/gi, "hh"],
  [/\bMI\b/gi, "mm"],
  [/\bMONTH\b/gi, "MMMM"],
  [/\bMON\b/gi, "MMM"],
  [/\b(?:AM\/PM|AM|PM)\b/gi, "a"],
  [/\bFF\d\b/g, "u"],
  [/\b[Dd]o\b/g, "d'th'"],
  [/\[([:. ][^\]]*)\]/g, "$1"],
];

const FOREIGN_TOKENS: [RegExp, string][] = [
  [/^(?:Y|YYY+|yyy|yyyyy|uuuu|RRRR)$/, "yyyy"],
  [/^(?:YY|RR)$/, "yy"],
  [/^(?:gggg|GGGG)$/, "kkkk"],
  [/^ww?$/, "WW"],
  [/^Q$/, "q"],
  [/^mmm$/, "MMM"],
  [/^mmmm$/, "MMMM"],
  [/^(?:ddd|EE)$/, "EEE"],
  [/^dddd$/, "EEEE"],
  [/^(?:A+|aa+)$/, "a"],
  [/^(?:[Xx]+|K|ZZZZZ)$/, "ZZ"],
  [/^(?:zz+|VV)$/, "z"],
  [/^n+$/, "u"],
  [/^ii?$/, "mm"],
  [/^SS$/, "uu"],
];

/** Tokens that a pattern with % would take for plain text, and directives from MySQL. */
const STRFTIME_SLIPS: [RegExp, string][] = [
  [/\b(?:yyyy|YYYY)\b/g, "%Y"],
  [/(?<!%)\b(?:dd|DD)\b/g, "%d"],
  [/(?<![a-zA-SU-Z%])HH\b/g, "%H"],
  [/\bMM\b/g, "%m"],
  [/\bmm\b|%i/g, "%M"],
  [/\bss\b|(?<=%M.?)%s/g, "%S"],
];

const HOUR = /^(?:HH?|hh?|kk?)$/;
const DATE_PART = /^(?:y+|Y+|dd?|DD?)$/;

export function isKnownToken(token: string): boolean {
  return TOKEN_NAMES.includes(token) || MACRO_NAMES.includes(token);
}

/** What a token was meant as, where its neighbours tell: several mean one thing here and another elsewhere. */
function meantAs(token: string, before: string, after: string, all: string[]): string | undefined {
  const has = (shape: RegExp): boolean => all.some((other) => shape.test(other));
  if (/^MM?$/.test(token) && (HOUR.test(before) || /^(?:ss|SS)$/.test(after)) && !/^(?:dd?|DD?|y+)$/.test(after)) {
    if (before !== "kk" || !has(/^W/)) return token.toLowerCase();
  }
  if (/^mm?$/.test(token) && !HOUR.test(before) && (DATE_PART.test(before) || DATE_PART.test(after))) {
    return token.toUpperCase();
  }
  if (token === "SS" && /^(?:mm|MM)$/.test(before)) return "ss";
  if (token === "sss" && before === "ss") return "SSS";
  if (/^DD?$/.test(token) && has(/^(?:[yY]+|M+|L+)$/)) return token.toLowerCase();
  if (/^DDDD?$/.test(token) && has(/^[yY]+$/)) return "ooo";
  if (/^tt?$/.test(token) && has(HOUR)) return "a";
  if (/^(?:f+|F+)$/.test(token) && /^(?:ss|SS)$/.test(before)) return "u";
  if (/^kk?$/.test(token) && !has(/^[Ww]/) && all.length > 1) return "HH";
  if (/^[yY]{4}$/.test(token) && has(/^[Ww]{2}$/) && !has(/^(?:M|L|d|D|o)/)) return "kkkk";
  return undefined;
}

/** The words with each misused token replaced, and stray letters made literal. */
export function mendWords(words: readonly Word[]): Word[] {
  const tokens = words.flatMap((word) => word.token ?? []);
  let index = -1;
  return words.map((word) => {
    const { token } = word;
    if (token === null) return word;
    index++;
    const [before = "", after = ""] = [tokens[index - 1], tokens[index + 1]];
    if ((token === "T" && HOUR.test(after)) || (token === "W" && /^(?:WW|ww)$/.test(after))) return literalWord(token);
    const meant = meantAs(token, before, after, tokens) ?? FOREIGN_TOKENS.find(([shape]) => shape.test(token))?.[1];
    if (meant === undefined) return isKnownToken(token) || token.startsWith("%") ? word : literalWord(token);
    const directive = { mm: "%M", m: "%-M", MM: "%m", M: "%-m", kkkk: "%G" }[meant];
    return tokenWord(meant, word.source.startsWith("%") ? (directive ?? word.source) : meant);
  });
}

export function spell(words: readonly Word[]): string {
  return words.reduce((text, { source }) => {
    return text.endsWith("'") && /^'[^']/.test(source) ? text.slice(0, -1) + source.slice(1) : text + source;
  }, "");
}

/** Another library's way that would pass for plain text here, and so never match. */
export function foreignHabit(pattern: string): string | undefined {
  if (isGoPattern(pattern)) return "it is an example date, as in Go";
  if (isStrftime(pattern))
    return /(?<!%)\b(?:yyyy|YYYY|MM|dd|DD|T?HH|mm|ss)\b/.test(pattern) ? "it mixes % with tokens" : undefined;
  const hasOptional = /[a-z]\[[:. ][a-z]/i.test(pattern.replace(/'[^']*'/g, "''"));
  return hasOptional ? "brackets make no part optional. Give a --format for each form" : undefined;
}

function respell(text: string, spellings: readonly [RegExp, string][]): string {
  return spellings.reduce((mended, [from, to]) => mended.replace(from, to), text);
}

export function mendStrftimePattern(pattern: string, use: "read" | "print"): string {
  return spell(mendWords(splitStrftime(respell(pattern, STRFTIME_SLIPS), use)));
}

export function mendLuxonPattern(pattern: string): string {
  if (isGoPattern(pattern)) return mendGoPattern(pattern);
  const native = pattern.split(/('[^']*')/).map((part, index) => (index % 2 ? part : respell(part, FOREIGN_WORDS)));
  return spell(mendWords(splitLuxon(native.join("")) ?? []));
}

// Corrects patterns that were written for Moment, Java, .NET, Go, PHP or a database.

import type { PatternFault } from "../problems/formats.js";
import { correctGoPattern, isGoPattern } from "./go-pattern.js";
import { MACRO_NAMES } from "./macros.js";
import { isStrftime, splitStrftime } from "./strftime.js";
import { TOKEN_NAMES } from "./tokens.js";
import {
  joinWords,
  literalWord,
  type PatternUse,
  splitLuxon,
  tokenWord,
  type Word,
} from "./words.js";

/** Foreign spellings that are not a run of one letter. They go before the pattern is split. */
const FOREIGN_SPELLINGS: [RegExp, string][] = [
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
const STRFTIME_MISTAKES: [RegExp, string][] = [
  [/\b(?:yyyy|YYYY)\b/g, "%Y"],
  [/(?<!%)\b(?:dd|DD)\b/g, "%d"],
  [/(?<![a-zA-SU-Z%])HH\b/g, "%H"],
  [/\bMM\b/g, "%m"],
  [/\bmm\b|%i/g, "%M"],
  [/\bss\b|(?<=%M.?)%s/g, "%S"],
];

const CORRECTED_DIRECTIVES: Readonly<Record<string, string>> = {
  mm: "%M",
  m: "%-M",
  MM: "%m",
  M: "%-m",
  kkkk: "%G",
};

const PADDED_TOKENS: Readonly<Record<string, string>> = { y: "yyyy", o: "ooo", S: "SSS" };

const HOUR = /^(?:HH?|hh?|kk?)$/;
const DATE_PART = /^(?:y+|Y+|dd?|DD?)$/;

export function isKnownToken(token: string): boolean {
  return TOKEN_NAMES.includes(token) || MACRO_NAMES.includes(token);
}

/** A token among the others of its pattern. `before` and `after` are empty at the ends. */
interface TokenContext {
  token: string;
  before: string;
  after: string;
  patternHas(kind: RegExp): boolean;
}

function isMinutesWrittenAsMonth({ token, before, after, patternHas }: TokenContext): boolean {
  const standsInTime = HOUR.test(before) || /^(?:ss|SS)$/.test(after);
  const standsInDate = /^(?:dd?|DD?|y+)$/.test(after) || (before === "kk" && patternHas(/^W/));
  return /^MM?$/.test(token) && standsInTime && !standsInDate;
}

function isMonthWrittenAsMinutes({ token, before, after }: TokenContext): boolean {
  const standsInDate = DATE_PART.test(before) || DATE_PART.test(after);
  return /^mm?$/.test(token) && !HOUR.test(before) && standsInDate;
}

/** Several tokens mean one thing here and another elsewhere. Their neighbours tell which. */
function correctByContext(context: TokenContext): string | undefined {
  const { token, before, after, patternHas } = context;
  const isAlone = before === "" && after === "";
  const hasOnlyWeeks = patternHas(/^[Ww]{2}$/) && !patternHas(/^[MLdDo]/);
  const rules: [applies: boolean, meant: string][] = [
    [isMinutesWrittenAsMonth(context), token.toLowerCase()],
    [isMonthWrittenAsMinutes(context), token.toUpperCase()],
    [token === "SS" && /^(?:mm|MM)$/.test(before), "ss"],
    [token === "sss" && before === "ss", "SSS"],
    [/^DD?$/.test(token) && patternHas(/^(?:[yY]+|M+|L+)$/), token.toLowerCase()],
    [/^DDDD?$/.test(token) && patternHas(/^[yY]+$/), "ooo"],
    [/^tt?$/.test(token) && patternHas(HOUR), "a"],
    [/^(?:f+|F+)$/.test(token) && /^(?:ss|SS)$/.test(before), "u"],
    [/^kk?$/.test(token) && !patternHas(/^[Ww]/) && !isAlone, "HH"],
    [/^[yY]{4}$/.test(token) && hasOnlyWeeks, "kkkk"],
  ];
  return rules.find(([applies]) => applies)?.[1];
}

function correctWord(word: Word, context: TokenContext): Word {
  const { token, after } = context;
  const isIsoLetter =
    (token === "T" && HOUR.test(after)) || (token === "W" && /^(?:WW|ww)$/.test(after));
  if (isIsoLetter) return literalWord(token);
  const meant =
    correctByContext(context) ?? FOREIGN_TOKENS.find(([foreign]) => foreign.test(token))?.[1];
  if (meant === undefined) {
    return isKnownToken(token) || token.startsWith("%") ? word : literalWord(token);
  }
  const isDirective = word.source.startsWith("%");
  return tokenWord(meant, isDirective ? (CORRECTED_DIRECTIVES[meant] ?? word.source) : meant);
}

/** The words with each misused token replaced, and stray letters made literal. */
export function correctWords(words: readonly Word[]): Word[] {
  const tokens = words.flatMap((word) => word.token ?? []);
  const patternHas = (kind: RegExp): boolean => tokens.some((token) => kind.test(token));
  let index = -1;
  return words.map((word) => {
    if (word.token === null) return word;
    index++;
    const before = tokens[index - 1] ?? "";
    const after = tokens[index + 1] ?? "";
    return correctWord(word, { token: word.token, before, after, patternHas });
  });
}

/** Another library's syntax that would pass for plain text here, and so never match. */
export function findForeignSyntax(pattern: string): PatternFault | undefined {
  if (isGoPattern(pattern)) return { kind: "go_example" };
  if (isStrftime(pattern)) {
    const hasTokens = /(?<!%)\b(?:yyyy|YYYY|MM|dd|DD|T?HH|mm|ss)\b/.test(pattern);
    return hasTokens ? { kind: "mixes_strftime" } : undefined;
  }
  const unquoted = pattern.replace(/'[^']*'/g, "''");
  return /[a-z]\[[:. ][a-z]/i.test(unquoted) ? { kind: "optional_brackets" } : undefined;
}

function replaceAll(text: string, replacements: readonly [RegExp, string][]): string {
  return replacements.reduce((result, [from, to]) => result.replace(from, to), text);
}

function correctLuxonPattern(pattern: string): string {
  if (isGoPattern(pattern)) return correctGoPattern(pattern);
  // The parts at odd indexes are in quotes, and stay as they are.
  const parts = pattern.split(/('[^']*')/).map((part, index) => {
    return index % 2 === 1 ? part : replaceAll(part, FOREIGN_SPELLINGS);
  });
  return joinWords(correctWords(splitLuxon(parts.join("")) ?? []));
}

/** Gives every number its full width, which is what numbers that touch need. */
function padNumbers(pattern: string): string {
  const padded = (splitLuxon(pattern) ?? []).map((word) => {
    if (word.token === null) return word;
    return tokenWord(PADDED_TOKENS[word.token] ?? word.token.replace(/^[MLdHhmsW]$/, "$&$&"));
  });
  return joinWords(padded);
}

/** What a pattern may have been meant as, likeliest first. They have yet to be checked. */
export function correctionsFor(pattern: string, use: PatternUse): string[] {
  if (isStrftime(pattern)) {
    const words = splitStrftime(replaceAll(pattern, STRFTIME_MISTAKES), use);
    const corrected = joinWords(correctWords(words));
    return [corrected, corrected.replaceAll("%-", "%")];
  }
  const corrected = correctLuxonPattern(pattern);
  return [corrected, padNumbers(corrected)];
}

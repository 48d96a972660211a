// A macro is a token, such as D or tt, that stands for a whole date or time in the locale's way.

import { cleanText } from "../locale/clean.js";
import type { Locale } from "../locale/locale.js";
import { literalWord, tokenWord, type Word } from "./words.js";

type Options = Intl.DateTimeFormatOptions;

const SHORT_DATE: Options = { year: "numeric", month: "numeric", day: "numeric" };
const MEDIUM_DATE: Options = { ...SHORT_DATE, month: "short" };
const LONG_DATE: Options = { ...SHORT_DATE, month: "long" };
const MINUTES: Options = { hour: "numeric", minute: "numeric" };
const SECONDS: Options = { ...MINUTES, second: "numeric" };

const MACROS: ReadonlyMap<string, Options> = new Map<string, Options>([
  ["D", SHORT_DATE],
  ["DD", MEDIUM_DATE],
  ["DDD", LONG_DATE],
  ["DDDD", { ...LONG_DATE, weekday: "long" }],
  ["t", MINUTES],
  ["tt", SECONDS],
  ["T", { ...MINUTES, hourCycle: "h23" }],
  ["TT", { ...SECONDS, hourCycle: "h23" }],
  ["f", { ...SHORT_DATE, ...MINUTES }],
  ["ff", { ...MEDIUM_DATE, ...MINUTES }],
  ["F", { ...SHORT_DATE, ...SECONDS }],
  ["FF", { ...MEDIUM_DATE, ...SECONDS }],
]);

export const MACRO_NAMES: readonly string[] = [...MACROS.keys()];

/** Every field has one digit here, so a leading zero shows that the locale pads it. */
const EXAMPLE = Date.UTC(2024, 1, 3, 4, 5, 6);

/** The tokens that a macro stands for in a locale. Any other word stays as it is. */
function expandMacro(word: Word, locale: Locale): Word[] {
  const options = MACROS.get(word.token ?? "");
  if (options === undefined) return [word];
  const calendar = locale.calendar === "gregorian" ? "gregory" : "buddhist";
  const parts = locale.formatter({ ...options, calendar }).formatToParts(EXAMPLE);
  const hour = parts.some((part) => part.type === "dayPeriod") ? "h" : "H";
  const letters: Record<string, string> = { month: "M", day: "d", hour, minute: "m", second: "s" };
  const tokens: Record<string, string> = {
    year: "yyyy",
    weekday: "EEEE",
    dayPeriod: "a",
    era: "G",
  };
  return parts.map(({ type, value }) => {
    const isMonthName = type === "month" && !/^\d+$/.test(value);
    if (isMonthName) return tokenWord(options.month === "long" ? "MMMM" : "MMM");
    const token = tokens[type] ?? letters[type]?.repeat(value.length);
    return token === undefined ? literalWord(cleanText(value, locale.digits)) : tokenWord(token);
  });
}

export function expandMacros(words: readonly Word[], locale: Locale): Word[] {
  return words.flatMap((word) => expandMacro(word, locale));
}

/** The order of day, month and year in the locale's numeric dates, such as `dmy`. */
export function dateOrderOf(locale: Locale): string {
  const initials = expandMacro(tokenWord("D"), locale).map(
    (word) => word.token?.[0].toLowerCase() ?? "",
  );
  return initials.join("").replace(/[^dmy]/g, "");
}

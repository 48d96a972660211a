// Finds the language of a column's month names, where the user gave no locale.

import { range } from "../../base/collections.js";
import { lazy } from "../../base/memoize.js";
import { MAX_VALUE_LENGTH } from "../../base/sizes.js";
import { DAY_SECONDS } from "../../time/calendar.js";
import { type Candidates, guessCandidates } from "./candidates.js";
import type { FormatTester } from "./tester.js";

/**
 * How the months start in each language, without accents. To load a language takes milliseconds,
 * so only those are loaded that a value points to. Croatian is here because it shares names with
 * Polish and Czech, for other months.
 */
const MONTH_STARTS: Readonly<Record<string, string>> = {
  de: "jan feb mar mae mrz apr mai jun jul aug sep okt nov dez",
  "de-AT": "jan",
  fr: "jan fev mar avr mai jui aou sep oct nov dec",
  es: "ene feb mar abr may jun jul ago sep set oct nov dic",
  it: "gen feb mar apr mag giu lug ago set ott nov dic",
  pt: "jan fev mar abr mai jun jul ago set out nov dez",
  nl: "jan feb maa mrt apr mei jun jul aug sep okt nov dec",
  sv: "jan feb mar apr maj jun jul aug sep okt nov dec",
  da: "jan feb mar apr maj jun jul aug sep okt nov dec",
  nb: "jan feb mar apr mai jun jul aug sep okt nov des",
  pl: "sty lut mar kwi maj cze lip sie wrz paz lis gru",
  cs: "led uno bre dub kve cer cvn cvc srp zar rij lis pro",
  hr: "sij vel ozu tra svi lip srp kol ruj lis stu pro",
  tr: "oca sub mar nis may haz tem agu eyl eki kas ara",
  id: "jan feb mar apr mei jun jul agu sep okt nov des",
  ru: "янв фев мар апр мая маи июн июл авг сен окт ноя дек",
  uk: "січ лют бер кві тра чер лип сер вер жов лис гру",
};

/** Weekdays and halves of the day, for dates whose month is a number. */
const OTHER_WORDS: Readonly<Record<string, RegExp>> = {
  zh: /[上下]午|星期|周[一二三四五六日]/,
  ja: /午[前後]|曜|[(（][月火水木金土日][)）]/,
  el: /[πμ]\.?μ/,
  tr: /Ö[ÖS]/,
  vi: /\d (?:SA|CH)$/,
  ko: /오[전후]|요일|\([월화수목금토일]\)/,
};

/** A month's name follows a day or a weekday, or comes first. A day or a year follows it. */
const BEFORE_MONTH = String.raw`(?:^|\d(?:er|º)?[ ./-]*(?:de )?|^\p{L}+[.,]* )`;
const AFTER_MONTH = String.raw`\.?[ ./-]*(?:del? )?\d\d?(?:\d\d)?(?!\d)`;
const MONTH_WORD = new RegExp(String.raw`${BEFORE_MONTH}(\p{L}{3,12})${AFTER_MONTH}`, "gu");

const languagesByStart = lazy(() => {
  const languages = new Map<string, string[]>();
  for (const [language, starts] of Object.entries(MONTH_STARTS)) {
    for (const start of starts.split(" ")) {
      languages.set(start, [...(languages.get(start) ?? []), language]);
    }
  }
  return languages;
});

/** The languages whose names a value may have. */
export function languagesOf(text: string): string[] {
  if (text.length > MAX_VALUE_LENGTH || !/\d\D+\d|\d{4}/.test(text)) return [];
  const bare = text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .trim()
    .toLowerCase();
  const byMonth = Array.from(bare.matchAll(MONTH_WORD), ([, word]) => {
    return languagesByStart().get(word.slice(0, 3)) ?? [];
  });
  const byScript = Object.keys(OTHER_WORDS).filter((tag) => OTHER_WORDS[tag].test(text));
  return [...byMonth.flat(), ...byScript];
}

/** A locale also prints. A detected one must not change what `to` gives. */
function printsAlike(usual: FormatTester, other: FormatTester): boolean {
  const print = (tester: FormatTester): string =>
    range(1, 25)
      .map((step) => ({
        epochSeconds: step * (15 * DAY_SECONDS + 3600),
        nanoseconds: 0,
        fractionDigits: 0,
      }))
      .map((instant) => tester.converter(["unix"])?.printer.print(instant))
      .join();
  return print(usual) === print(other);
}

/** The languages that read the most values, if that is more than `share`. */
function bestLanguages(
  values: readonly string[],
  tester: FormatTester,
  share: number,
): Candidates[] {
  const pointedTo = new Set(
    values.flatMap((text) => {
      const languages = languagesOf(text);
      return languages.length > 0 && tester.guess(text).length === 0 ? languages : [];
    }),
  );
  const found = Object.keys({ ...MONTH_STARTS, ...OTHER_WORDS })
    .filter((locale) => pointedTo.has(locale))
    .map((locale): Candidates => {
      const inLanguage = guessCandidates(values, tester.inLocale(locale));
      return {
        ...inLanguage,
        candidates: inLanguage.candidates.map((each) => ({ ...each, locale })),
      };
    });
  const best = Math.max(...found.map((each) => each.share));
  return found.filter((each) => each.share === best && best > share);
}

/**
 * The candidates of each language that reads more than `share` of the values, and in its own way.
 * So there is one where the languages that fit agree.
 */
export function candidatesInLanguages(
  values: readonly string[],
  tester: FormatTester,
  share: number,
): Candidates[] {
  if (tester.isLocaleGiven) return [];
  const byResults = new Map<string, Candidates>();
  for (const found of bestLanguages(values, tester, share)) {
    const [{ formats, locale = "" }] = found.candidates;
    const other = tester.inLocale(locale);
    const results = values.map(other.wallTimes(formats)).join();
    if (!byResults.has(results) && printsAlike(tester, other)) byResults.set(results, found);
  }
  return [...byResults.values()];
}

import { NormalizeError } from "../base/errors.js";
import { lazy, memoize } from "../base/memoize.js";
import { didYouMean } from "../base/nearest.js";
import { quote } from "../base/text.js";
import type { Calendar } from "./fields.js";

export const DEFAULT_LOCALE = "en-US";

export interface Locale {
  readonly tag: string;
  readonly language: string;
  readonly calendar: Calendar;
  /** The calendar that the locale's users write by default, where we cannot read it. */
  readonly unreadCalendar: string | null;
  /** The locale's own digits, each with its ASCII twin. */
  readonly digits: ReadonlyMap<string, string>;
  readonly zeroIsNoon: boolean;
  /** A cached formatter for dates in UTC, Gregorian unless it is told otherwise. */
  formatter(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat;
}

function formatters(tag: string): Locale["formatter"] {
  const cached = memoize(64, (options: string) => {
    const usual = { timeZone: "UTC", calendar: "gregory", numberingSystem: "latn" };
    return new Intl.DateTimeFormat(tag, { ...usual, ...JSON.parse(options) });
  });
  return (options) => cached(JSON.stringify(options));
}

export const english: () => Locale = lazy(() => ({
  tag: DEFAULT_LOCALE,
  language: "en",
  calendar: "gregorian",
  unreadCalendar: null,
  digits: new Map(),
  zeroIsNoon: false,
  formatter: formatters(DEFAULT_LOCALE),
}));

function isSupported(tag: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

/** Digits that a language is also written with, where its default are the ASCII ones. */
const OTHER_DIGITS: Readonly<Record<string, string>> = {
  ar: "arab",
  fa: "arabext",
  hi: "deva",
  ja: "fullwide",
  km: "khmr",
  lo: "laoo",
  th: "thai",
  ur: "arabext",
  zh: "fullwide",
};

function digitsOf(numberingSystems: string[]): Map<string, string> {
  const entries = numberingSystems.flatMap((numberingSystem) => {
    const formatter = new Intl.NumberFormat("en", { numberingSystem });
    return Array.from("0123456789", (digit): [string, string] => [formatter.format(Number(digit)), digit]);
  });
  return new Map(entries.filter(([own, ascii]) => own !== ascii));
}

export const loadLocale: (tag: string) => Locale = memoize(64, (tag) => {
  if (tag === DEFAULT_LOCALE) return english();
  if (!isSupported(tag)) {
    const mended = tag.replace(/[.@].*/, "").replaceAll("_", "-");
    const mend = isSupported(mended) ? didYouMean(mended) : " Use a tag such as de or pt-BR.";
    throw new NormalizeError("unknown_locale", `--locale ${quote(tag)} is not a locale that this Node has.${mend}`);
  }
  const { language, region, calendar: asked } = new Intl.Locale(tag);
  if (asked !== undefined && !["gregory", "iso8601", "buddhist"].includes(asked)) {
    const problem = `--locale ${quote(tag)} asks for the ${asked} calendar.`;
    throw new NormalizeError("unknown_locale", `${problem} Only Gregorian and Buddhist years can be read.`);
  }
  const usual = new Intl.DateTimeFormat(tag, { hour: "numeric", hour12: true, timeZone: "UTC" }).resolvedOptions();
  // Intl gives Saudi Arabia the Gregorian calendar, but its files often have Hijri dates.
  const written = region === "SA" && asked === undefined ? "islamic" : usual.calendar;
  const buddhist = asked === undefined ? "either" : "buddhist";
  return {
    tag,
    language,
    calendar: usual.calendar === "buddhist" ? buddhist : "gregorian",
    unreadCalendar: ["gregory", "iso8601", "buddhist"].includes(written) ? null : written,
    digits: digitsOf([usual.numberingSystem, OTHER_DIGITS[language] ?? "latn"]),
    zeroIsNoon: usual.hourCycle === "h11",
    formatter: formatters(tag),
  };
});

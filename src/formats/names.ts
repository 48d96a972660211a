import { memoize } from "../base/memoize.js";
import { cleanValue, foldCase } from "./clean.js";
import { englishNames, type NameField, type Width } from "./english.js";
import { BUDDHIST_ERA, EVENING, MIDDAY, PM } from "./fields.js";
import { DEFAULT_LOCALE, type Locale, loadLocale } from "./locale.js";
import type { Names } from "./pieces.js";

/** Names that people and older releases of CLDR write, and that no rule below gives. */
const OTHER_SPELLINGS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  "en month short": { Sept: 9 },
  "en weekday short": { Tues: 2, Weds: 3, Thur: 4, Thurs: 4 },
  "en era short": { BCE: 0, CE: 1, "B.C.": 0, "A.D.": 1 },
  "de month short": { Mrz: 3, Sept: 9 },
  "de meridiem short": { "vorm.": 0, "nachm.": 1 },
  "es month short": { sept: 9, set: 9 },
  "de month long": { Maerz: 3 },
  "es month long": { setiembre: 9 },
  "nl month short": { sept: 9 },
  "ru month short": { февр: 2, сент: 9, нояб: 11 },
  "sv meridiem short": { "f.m.": 0, "e.m.": 1 },
};

const ANY_LOCALE_MERIDIEMS: [string, number][] = [
  ["AM", 0],
  ["a.m.", 0],
  ["a. m.", 0],
  ["PM", 1],
  ["p.m.", 1],
  ["p. m.", 1],
];

const BUDDHIST_ERA_NAMES = ["BE", "พ.ศ.", "พุทธศักราช"];

const FIRST_VALUE: Record<NameField, number> = { month: 1, weekday: 1, meridiem: 0, era: 0 };

/** A time for each value of a field, in order. 1 January 2024 was a Monday. */
const EXAMPLES: Record<NameField, number[]> = {
  month: Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month, 15)),
  weekday: Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, day + 1)),
  meridiem: [Date.UTC(2024, 0, 1, 9), Date.UTC(2024, 0, 1, 15)],
  era: [Date.UTC(-100, 0, 1), Date.UTC(2024, 0, 1)],
};

/** The names as they stand inside a date (where many languages inflect them), or alone. */
function intlNames(locale: Locale, field: NameField, width: Width, alone: boolean): string[] {
  if (locale.tag === DEFAULT_LOCALE) return englishNames(field, width);
  const date: Intl.DateTimeFormatOptions = alone ? {} : { year: "numeric", month: "long", day: "numeric" };
  const formatter = locale.formatter(
    field === "meridiem" ? { hour: "numeric", hour12: true } : { ...date, [field]: width },
  );
  const type = field === "meridiem" ? "dayPeriod" : field;
  return EXAMPLES[field].map((time, index) => {
    if (alone && (field === "month" || field === "weekday")) return formatter.format(time);
    const name = formatter.formatToParts(time).find((part) => part.type === type)?.value;
    if (name === undefined) return englishNames(field, width)[index];
    // Some locales write a month inside a date as a bare number, and keep its name for when it stands alone.
    return /^\d+\.?$/.test(name) && !alone ? intlNames(locale, field, width, true)[index] : name;
  });
}

function numbered(names: string[], field: NameField): [string, number][] {
  return names.map((name, index) => [name, index + FIRST_VALUE[field]]);
}

function ownSpellings(locale: Locale, field: NameField, width: Width): [string, number][] {
  return [false, true].flatMap((alone) => numbered(intlNames(locale, field, width, alone), field));
}

/** Some locales write a month in a date as its number, even when asked for its name, and so does Luxon. */
function monthNumbers(locale: Locale, width: Width): [string, number][] {
  if (locale.tag === DEFAULT_LOCALE) return [];
  const formatter = locale.formatter({ month: width, day: "numeric" });
  const parts = EXAMPLES.month.map((time) => formatter.formatToParts(time).find((part) => part.type === "month"));
  return numbered(
    parts.map((part) => part?.value ?? ""),
    "month",
  ).filter(([name]) => name !== "");
}

/** The names of parts of the day, which stand for AM and PM in Chinese and Korean. One that spans both is dropped later. */
function dayParts(locale: Locale): [string, number][] {
  if (locale.language === "en") return [];
  const formatter = locale.formatter({ dayPeriod: "short" });
  const names = Array.from({ length: 24 }, (_, hour) => formatter.format(Date.UTC(2024, 0, 1, hour, 30)));
  const afterNoon = (name: string): number => (name === names[15] ? PM : name === names[12] ? MIDDAY : EVENING);
  return names.map((name, hour) => [name, hour < 12 ? 0 : afterNoon(name)]);
}

/** Spellings that the locale does not print, but that can mean only one thing. */
function looseSpellings(locale: Locale, field: NameField, width: Width): [string, number][] {
  const isEnglish = locale.language === "en";
  const parent = loadLocale(isEnglish ? DEFAULT_LOCALE : locale.language);
  const spellings = [...ownSpellings(locale, field, width), ...ownSpellings(parent, field, width)];
  spellings.push(...Object.entries(OTHER_SPELLINGS[`${locale.language} ${field} ${width}`] ?? {}));
  if (field === "era" && locale.calendar !== "gregorian")
    spellings.push(...BUDDHIST_ERA_NAMES.map((name): [string, number] => [name, BUDDHIST_ERA]));
  if (width === "short") {
    if (field === "meridiem") spellings.push(...ANY_LOCALE_MERIDIEMS, ...dayParts(locale));
    if (field === "month" || field === "weekday") {
      const alphabetic = ownSpellings(locale, field, "long").filter(([name]) => /^\p{LC}+$/u.test(name));
      spellings.push(...alphabetic.map(([name, value]): [string, number] => [name.slice(0, 3), value]));
    }
  }
  return spellings.flatMap(([name, value]) => {
    const bare = name.replace(/\.$/, "");
    const dotted = width === "short" && field !== "meridiem" ? [bare, `${bare}.`] : [name];
    const unaccented = dotted.map((form) => form.normalize("NFD").replace(/[\u0300-\u036f]/g, ""));
    return [name, ...dotted, ...unaccented].map((form): [string, number] => [form, value]);
  });
}

/** Adds each spelling, unless it is taken or two values share it. */
function addSpellings(known: Map<string, number>, spellings: [string, number][], locale: Locale): void {
  const taken = new Set(Array.from(known.keys(), foldCase));
  const forms = spellings.flatMap(([name, value]): [string, number][] => {
    const clean = cleanValue(name, locale.digits);
    // Case rules differ by language: Turkish "Nisan" is "NİSAN" in capitals.
    const capitals = locale.language === "en" ? clean : clean.toLocaleUpperCase(locale.tag);
    return [clean, capitals, clean.toUpperCase()].map((form) => [form, value]);
  });
  const meanings = new Map<string, number>();
  for (const [form, value] of forms) {
    const key = foldCase(form);
    meanings.set(key, (meanings.get(key) ?? value) === value ? value : Number.NaN);
  }
  for (const [form, value] of forms) {
    if (!taken.has(foldCase(form)) && meanings.get(foldCase(form)) === value) known.set(form, value);
  }
}

const cachedNames: (key: string) => Names = memoize(512, (key) => {
  const [tag, field, width, alone] = JSON.parse(key) as [string, NameField, Width, boolean];
  const locale = loadLocale(tag);
  const spellings = new Map<string, number>();
  addSpellings(spellings, ownSpellings(locale, field, width), locale);
  addSpellings(spellings, looseSpellings(locale, field, width), locale);
  if (field === "month") addSpellings(spellings, monthNumbers(locale, width), locale);
  const printed = [...new Array<string>(FIRST_VALUE[field]).fill(""), ...intlNames(locale, field, width, alone)];
  if (field === "era" && locale.calendar === "buddhist")
    printed[BUDDHIST_ERA] = BUDDHIST_ERA_NAMES[Number(locale.language === "th")];
  return { spellings, printed };
});

/** `alone` picks the form to print. Both forms are read. */
export function namesOf(locale: Locale, field: NameField, width: Width, alone = false): Names {
  return cachedNames(JSON.stringify([locale.tag, field, width, alone]));
}

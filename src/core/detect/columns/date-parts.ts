// Finds a timestamp that has a column for each part: year, month, day and so on.

import type { DateOrder } from "../../time/field-names.js";
import type { NameClues } from "../format/detector.js";
import { withMeridiem } from "./date-and-time.js";
import { firstValues, mostly, type Sample, type SampleColumn, type Selection } from "./sample.js";
import { setOf, wordsOf } from "./time-names.js";

type Part = "year" | "month" | "day" | "dayOfYear" | "hour" | "minute" | "second" | "millisecond";

/** From the largest part to the smallest, each with its names and the look of its values. */
const PARTS: readonly { part: Part; names: ReadonlySet<string>; looks: RegExp }[] = (
  [
    [
      "year",
      "year yr yyyy yy jahr année annee año ano anno jaar år rok год 年 년",
      /^(?:[12]\d)?\d\d$/,
    ],
    [
      "month",
      "month mon mo mm monat mois mes mês mese maand månad måned miesiąc месяц 月 월",
      /^(?:0?[1-9]|1[0-2]|\p{L}{3,12}\.?)$/u,
    ],
    ["day", "day dy da dd date dom tag jour dia día giorno dag dzień день 日 일", /^[0-3]?\d$/],
    ["dayOfYear", "doy jday yday", /^[0-3]?\d?\d$/],
    [
      "hour",
      "hour hr hh time hhmm stunde uhrzeit heure hora ora uur godzina час 時 时 小时 시",
      /^\d{1,4}$|^\d\d?:\d\d/,
    ],
    ["minute", "minute min mi mn mm minuto minuut 分 분", /^[0-5]?\d$/],
    ["second", "second sec ss sekunde seconde segundo 秒 초", /^[0-6]?\d(?:\.\d+)?$/],
    ["millisecond", "millisecond milliseconds millis msec ms", /^\d{1,3}$/],
  ] as const
).map(([part, names, looks]) => ({ part, names: setOf(names), looks }));

/** What a name is a part of, and the word for that part: `start` and `year` for `Start Year`. */
function splitName(name: string): { subject: string; word: string } {
  const text = wordsOf(name)
    .join(" ")
    .replace(/\b(?:day|date) ?of ?(?:the )?month\b/, "day")
    .replace(/\bday ?of ?(?:the )?year\b|\bjulian day\b/, "doy")
    .replace(/\b(?:of day|utc|gmt|local)\b/g, "");
  const words = text.split(" ").filter(Boolean);
  const at = words.findLastIndex((word) => PARTS.some(({ names }) => names.has(word)));
  return at < 0
    ? { subject: "", word: "" }
    : { subject: words.toSpliced(at, 1).join(), word: words[at] };
}

type Group = Partial<Record<Part, SampleColumn>>;

/** "mm" is the month the first time, and the minute the second. */
function addPart(
  group: Group,
  column: SampleColumn,
  word: string,
  values: readonly string[],
): void {
  const fitting = PARTS.find(({ part, names, looks }) => {
    const fits = values.length === 0 || mostly(values, (text) => looks.test(text.trim()));
    return group[part] === undefined && names.has(word) && fits;
  });
  if (fitting !== undefined) group[fitting.part] = column;
}

/** The parts from the year down, as far as none is missing. */
function toSelection({ year, month, day, dayOfYear, ...time }: Group): Selection {
  const date = (month && day) || !dayOfYear ? [year, month, day] : [year, dayOfYear];
  const parts = [...date, time.hour, time.minute, time.second, time.millisecond];
  const missing = parts.indexOf(undefined);
  return parts.slice(0, missing < 0 ? undefined : missing) as SampleColumn[];
}

function groupsIn(columns: readonly SampleColumn[], sample: Sample): Group[] {
  const groups = new Map<string, Group>();
  const hasMaximum = columns.some(({ name }) => wordsOf(name).includes("max"));
  for (const column of columns) {
    const { subject, word } = splitName(column.name);
    const isMinimum = word === "min" && hasMaximum;
    if (word === "" || isMinimum) continue;
    const group = groups.get(subject) ?? {};
    groups.set(subject, group);
    addPart(group, column, word, firstValues([column], sample));
  }
  return [...groups.values()];
}

export function datesInParts(sample: Sample): Selection[] {
  return groupsIn(sample.columns, sample)
    .map(toSelection)
    .filter(({ length }) => length > 1)
    .map((parts) => (parts.length > 3 ? withMeridiem(parts, sample) : parts));
}

/** The columns for minutes and seconds that go with a column of hours. */
export function partsAfterHour(hour: SampleColumn, sample: Sample): SampleColumn[] {
  const { minute, second } =
    groupsIn(sample.columns, sample).find((each) => each.hour === hour) ?? {};
  return minute === undefined ? [] : [minute, second].filter((column) => column !== undefined);
}

/** `dd/mm/yyyy` in a name, or its like in German, French, Spanish or Russian. */
const WRITTEN_ORDER =
  /(?<!\p{L})([dtjдyaг]{2,4}|[mм]{2})[./ -]([dtjдmм]{2})[./ -]([dtjдyaг]{2,4})(?!\p{L})/iu;

function orderWrittenIn(name: string): DateOrder | null {
  const [, first, second] = WRITTEN_ORDER.exec(name.toLowerCase()) ?? [];
  if (first === undefined) return null;
  if (/^[mм]/.test(first)) return "mdy";
  if (!/^[mм]/.test(second)) return null;
  return first.length === 4 || /^[yaг]/.test(first) ? "ymd" : "dmy";
}

const ORDERS: Readonly<Record<string, DateOrder>> = {
  "year,month,day": "ymd",
  "day,month,year": "dmy",
  "month,day,year": "mdy",
};

const TIMES_AFTER_DAY_OF_YEAR = ["", " H m s S", " H m s", " H m s.u", " H m", " H:mm", " H:mm:ss"];

/** What the names of a selection say about its format. */
export function cluesIn(selection: Selection, sample: Sample): NameClues {
  const names = selection.map(({ name }) => name);
  const formats = [selection[0].knownFormat ?? []].flat();
  if (selection.length === 1) return { order: orderWrittenIn(names[0]), formats };
  const parts = names.map((name) => {
    const { word } = splitName(name);
    return PARTS.find((each) => each.names.has(word))?.part;
  });
  if (parts[0] === "year" && parts[1] === "dayOfYear") {
    const hours = selection.length === 3 ? firstValues([selection[2]], sample) : [];
    const hour = hours.some((text) => Number(text) > 24) ? " Hm" : " H";
    const times = [...TIMES_AFTER_DAY_OF_YEAR, hour];
    return { order: null, formats: times.map((time) => `yyyy o${time}`) };
  }
  if (parts[6] === "millisecond") return { order: null, formats: ["yyyy M d H m s S"] };
  const order = ORDERS[parts.slice(0, 3).join()] ?? orderWrittenIn(names.join(" "));
  return { order, formats: [] };
}

// Finds the dates that have their time of day in another column.

import { isPlainNumber } from "./counted.js";
import { glance, mostly, type Sample, type SampleColumn, type Selection } from "./sample.js";
import { namesDate, namesSomethingElse, namesTime, namesTimeOfDay, subjectOf } from "./time-names.js";

const TIME_OF_DAY = /^\s*(?:\p{L}{1,4} ?)?\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[\p{L}. ]{1,6}|[+-][\d:]{2,5})?\s*$/u;

/** 18.05, 18.05.00, 1805 or 180500. Other numbers look like this too, so every value must, under a telling name. */
const TIME_WITHOUT_COLONS = /^\s*(?:(?:[01]?\d|2[0-3])(?:\.[0-5]\d){1,2}|(?:[01]\d|2[0-3])(?:[0-5]\d){1,2})\s*$/;

const MERIDIEM = /^\s*[ap]\.?m\.?\s*$/i;

export function isTimeOfDay(text: string): boolean {
  return TIME_OF_DAY.test(text);
}

function holdsTimes({ name }: SampleColumn, values: readonly string[]): boolean {
  if (namesSomethingElse(name)) return false;
  return (
    mostly(values, isTimeOfDay) ||
    (namesTimeOfDay(name) && values.length > 0 && values.every((text) => TIME_WITHOUT_COLONS.test(text)))
  );
}

function holdsDates({ name }: SampleColumn, values: readonly string[]): boolean {
  const named = namesTime(name);
  return mostly(values, (text) => /\d\D+\d|\d{8}/.test(text) && !text.includes(":") && (named || !isPlainNumber(text)));
}

/** How well two columns go together, or 0. Names count for more than places: `Start Time` is `Start Date`'s. */
function affinity(date: SampleColumn, time: SampleColumn, distance: number, isOnlyDate: boolean): number {
  const nearness = distance === 1 ? 2 : distance === -1 ? 1 : 0;
  if (!namesTime(time.name)) return nearness;
  const subjects = [date, time].map(({ name }) => subjectOf(name));
  if (namesTime(date.name) && subjects[0] === subjects[1]) return 6 + nearness;
  const areAtOdds = namesTime(date.name) && !subjects.includes("");
  return (areAtOdds ? nearness > 0 && isOnlyDate : nearness > 0 || isOnlyDate) ? 3 + nearness : 0;
}

interface Pair {
  date: number;
  time: number;
  score: number;
}

/** The likeliest first. A time is held against its neighbours and its namesake only, which keeps a wide file linear. */
function rankPairs(columns: readonly SampleColumn[], dates: ReadonlySet<number>, times: readonly number[]): Pair[] {
  const named = [...dates].filter((at) => namesTime(columns[at].name));
  const onlyDate = named.length === 1 ? named[0] : -1;
  const bySubject = new Map(named.map((at) => [subjectOf(columns[at].name), at]));
  const pairs = times.flatMap((time) =>
    [time - 1, time + 1, bySubject.get(subjectOf(columns[time].name)) ?? onlyDate]
      .filter((date) => dates.has(date))
      .map((date) => ({ date, time, score: affinity(columns[date], columns[time], time - date, date === onlyDate) })),
  );
  return pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
}

/** Each date with its time of day, and with any column of AM and PM after that. With no rows, names alone decide. */
export function datesWithTimes(sample: Sample): Selection[] {
  const { columns } = sample;
  const values = columns.map((column) => glance([column], sample));
  const isEmpty = sample.lines.length === 0;
  const isTime = columns.map((column, at) => (isEmpty ? namesTimeOfDay(column.name) : holdsTimes(column, values[at])));
  const isDate = (at: number): boolean => (isEmpty ? namesDate(columns[at].name) : holdsDates(columns[at], values[at]));
  const times = [...columns.keys()].filter((at) => isTime[at]);
  if (times.length === 0) return [];
  const dates = new Set([...columns.keys()].filter((at) => !isTime[at] && isDate(at)));
  const taken = new Set<number>();
  const chosen: Pair[] = [];
  for (const pair of rankPairs(columns, dates, times)) {
    if (taken.has(pair.date) || taken.has(pair.time)) continue;
    taken.add(pair.date).add(pair.time);
    chosen.push(pair);
  }
  return chosen
    .sort((a, b) => a.date - b.date)
    .map(({ date, time }) => {
      const hasMeridiem = mostly(values[time + 1] ?? [], (text) => MERIDIEM.test(text));
      return [columns[date], columns[time], ...(hasMeridiem ? [columns[time + 1]] : [])];
    });
}

/** A column that by its name is the time of day of a chosen date, and was not joined to it. */
export function timeLeftOut(selection: Selection, sample: Sample): SampleColumn | undefined {
  const [date] = selection;
  if (selection.length > 1 || !namesDate(date.name)) return undefined;
  return sample.columns.find(
    (column) =>
      namesTimeOfDay(column.name) &&
      subjectOf(column.name) === subjectOf(date.name) &&
      glance([column], sample).length > 0,
  );
}

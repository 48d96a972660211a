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
  if (namesTime(date.name) && !subjects.includes("")) return 0;
  return nearness > 0 || isOnlyDate ? 3 + nearness : 0;
}

/** Each date with its time of day, and with any column of AM and PM after that. With no rows, names alone decide. */
export function datesWithTimes(sample: Sample): Selection[] {
  const { columns } = sample;
  const values = columns.map((column) => glance([column], sample));
  const isEmpty = sample.lines.length === 0;
  const times = [...columns.keys()].filter((at) =>
    isEmpty ? namesTimeOfDay(columns[at].name) : holdsTimes(columns[at], values[at]),
  );
  const dates = [...columns.keys()].filter(
    (at) =>
      times.length > 0 &&
      !times.includes(at) &&
      (isEmpty ? namesDate(columns[at].name) : holdsDates(columns[at], values[at])),
  );
  const named = dates.filter((at) => namesTime(columns[at].name));
  const pairs = times.flatMap((time) =>
    dates
      .map((date) => ({
        date,
        time,
        score: affinity(columns[date], columns[time], time - date, named.length === 1 && named[0] === date),
      }))
      .filter(({ score }) => score > 0),
  );
  const taken = new Set<number>();
  const chosen = pairs
    .sort((a, b) => b.score - a.score)
    .filter(({ date, time }) => !taken.has(date) && !taken.has(time) && taken.add(date).add(time));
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

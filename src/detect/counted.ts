// Plain numbers as timestamps: their size gives the unit.

import { expandExponent } from "../formats/counts.js";
import { EPOCHS } from "../formats/named.js";
import { DAY_SECONDS, toEpochDay } from "../time/calendar.js";

/** The counted formats, by the size of their numbers from 1973 on. The first that fits wins. */
const SIZES: [string, number, number][] = [
  ["excel", 20_000, 80_000],
  ["unix", 1e8, 1e10],
  ["unix-ms", 1e11, 1e13],
  ["unix-us", 1e14, 1e16],
  ["filetime", 1.16e17, 1.6e17],
  ["dotnet-ticks", 6.2e17, 6.63e17],
  ["unix-ns", 1e17, 1e19],
];

/** From here on, an epoch read in a coarser unit is past the year 9999, so a list of units can have one reading only. */
const FAR_FROM_1970 = toEpochDay(1979, 1, 1) * DAY_SECONDS;

/** How far the values in a second unit may lie from those in the first. */
const NEAR_SECONDS = 5 * 366 * DAY_SECONDS;

export function isPlainNumber(text: string): boolean {
  return /^\s*[+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?\s*$/i.test(text);
}

/** The seconds since 1970 of the values that have each format's size. Excel's are left as they are. */
function secondsBySize(values: readonly string[]): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const text of values.filter(isPlainNumber)) {
    const size = Number(expandExponent(text.trim()).plain.replace(",", "."));
    const [name] =
      SIZES.find(([own, low, high]) => (own === "excel" ? size : Math.abs(size)) >= low && Math.abs(size) < high) ?? [];
    if (name === undefined) continue;
    const { places = 0, originSeconds = 0 } = EPOCHS.get(name) ?? {};
    const seconds = groups.get(name) ?? [];
    seconds.push(size / 10 ** places + originSeconds);
    groups.set(name, seconds);
  }
  return groups;
}

/**
 * The unit that most of the numbers have, and any other Unix unit in which the rest fall in the same years. Near 1970 a
 * small number may as well be in the main unit, so there a column has only one. The coarser unit comes first.
 */
export function countedFormats(values: readonly string[]): string[] {
  const groups = [...secondsBySize(values)].sort((a, b) => b[1].length - a[1].length);
  if (groups.length === 0) return [];
  const [main, seconds] = groups[0];
  const [first, last] = [Math.min(...seconds), Math.max(...seconds)];
  const isNear = (second: number): boolean =>
    second > Math.max(first - NEAR_SECONDS, FAR_FROM_1970) && second < last + NEAR_SECONDS;
  const mayMix = main.startsWith("unix") && first > FAR_FROM_1970;
  const kept = groups.filter(
    ([name, own]) => name === main || (mayMix && name.startsWith("unix") && own.every(isNear)),
  );
  return SIZES.map(([name]) => name).filter((name) => kept.some(([own]) => own === name));
}

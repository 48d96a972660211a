// Finds the column that says in which zone each row's time is.

import type { ZoneResolver } from "../../value/zone-resolver.js";
import { firstValues, type Sample, type SampleColumn, type Selection } from "../columns/sample.js";
import { setOf, wordsOf } from "../columns/time-names.js";

const ZONE_WORDS = setOf(
  `timezone tz tzid tzname zone offset utcoffset gmtoffset zeitzone fuseau zona tijdzone tidszon
  пояс 时区 時區 タイムゾーン 시간대`,
);

/** Words that any two such names may share, without being about the same thing. */
const COMMON_WORDS = setOf("time date datetime timestamp stamp utc gmt local name cd code at of");

/** A database sets these by its own clock, whatever the zone of the user in that row. */
const DATABASE_WORDS = setOf("created updated modified inserted deleted ctime mtime");

/** Nearly all its values must be zones, or it would make good rows invalid. */
const ZONE_SHARE = 0.9;

export interface ZoneColumn {
  readonly column: SampleColumn;
  /**
   * `apart` and `of_user` could be about something else. `unreadable` is named as a zone, and holds
   * something other than zones, such as a number of minutes.
   */
  readonly standing: "belongs" | "apart" | "of_user" | "unreadable";
}

function namesZone({ name }: SampleColumn): boolean {
  return wordsOf(name).some((word) => ZONE_WORDS.has(word));
}

/** `zone` and `offset` name many things. These words name only one. */
function surelyNamesZone({ name }: SampleColumn): boolean {
  return /time ?zone|zeitzone|\btz|(?:utc|gmt) ?offset/.test(wordsOf(name).join(" "));
}

function holdsZones(column: SampleColumn, sample: Sample, resolver: ZoneResolver): boolean {
  const values = firstValues([column], sample).map((text) => text.trim());
  const isZone = (text: string): boolean => {
    // Under a name such as `offset`, +2 is any number.
    const isBareNumber = /^[+-]\d\d?$/.test(text);
    if (isBareNumber && !surelyNamesZone(column)) return false;
    return text.length < 64 && /^[A-Za-z+\u2212-]/.test(text) && resolver.lookUp(text) !== null;
  };
  return values.length > 0 && values.filter(isZone).length >= values.length * ZONE_SHARE;
}

function ownWords(columns: Selection): string[] {
  const words = columns.flatMap(({ name }) => wordsOf(name));
  return words.filter((word) => !COMMON_WORDS.has(word) && !ZONE_WORDS.has(word));
}

function sharesWord(zone: SampleColumn, time: Selection): boolean {
  // `starttime` has the word of `start_zone` too.
  const isIn = (word: string, other: string): boolean =>
    other === word || (word.length > 3 && other.includes(word));
  return ownWords([zone]).some((word) => ownWords(time).some((other) => isIn(word, other)));
}

/**
 * How many columns away a zone is, if only timestamps lie between. Those before count a half more.
 */
function distanceOf(
  zone: SampleColumn,
  time: Selection,
  times: readonly Selection[],
  sample: Sample,
): number {
  const { columns } = sample;
  const at = columns.indexOf(zone);
  const distances = time.map((column) => {
    const other = columns.indexOf(column);
    const between = columns.slice(Math.min(at, other) + 1, Math.max(at, other));
    const isNext = other >= 0 && between.every((each) => times.flat().includes(each));
    return isNext ? between.length + (at < other ? 0.5 : 0) : Infinity;
  });
  return Math.min(...distances);
}

/** `times` are all the timestamp columns, and `time` is one of them. */
export function findZoneColumn(
  time: Selection,
  times: readonly Selection[],
  sample: Sample,
  resolver: ZoneResolver,
): ZoneColumn | null {
  const named = sample.columns.filter(
    (column) => namesZone(column) && !times.flat().includes(column),
  );
  const zones = named.filter((column) => holdsZones(column, sample, resolver));
  if (zones.length === 0) {
    const column = named.find(
      (each) => surelyNamesZone(each) && firstValues([each], sample).length > 0,
    );
    return column === undefined ? null : { column, standing: "unreadable" };
  }
  const isAnothers = (zone: SampleColumn): boolean =>
    times.some((other) => other !== time && sharesWord(zone, other));
  const distance = (zone: SampleColumn): number => distanceOf(zone, time, times, sample);
  const near = zones
    .filter((zone) => !isAnothers(zone) && distance(zone) < Infinity)
    .sort((a, b) => distance(a) - distance(b));
  const own = zones.find((zone) => sharesWord(zone, time)) ?? near[0];
  const column = own ?? zones.find((zone) => !isAnothers(zone)) ?? zones[0];
  const isDatabases = ownWords(time).some((word) => DATABASE_WORDS.has(word));
  if (isDatabases) return { column, standing: "of_user" };
  return { column, standing: own === undefined ? "apart" : "belongs" };
}

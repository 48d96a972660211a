// Finds the column that says in which zone each row's time is.

import type { ZoneDoubt } from "../../problems/notices.js";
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
const DATABASE_WORDS = setOf(
  "created updated modified inserted deleted ctime mtime joined registered signup login seen",
);

/** Nearly all its values must be zones, or it would make good rows invalid. */
const ZONE_SHARE = 0.9;

export interface ZoneColumn {
  readonly column: SampleColumn;
  /**
   * `apart` and `of_user` could be about something else. `unreadable` is named as a zone, and holds
   * something other than zones, such as a number of minutes.
   */
  readonly standing: "belongs" | ZoneDoubt;
}

function namesZone({ name }: SampleColumn): boolean {
  return wordsOf(name).some((word) => ZONE_WORDS.has(word));
}

/** `zone` and `offset` name many things. These words name only one. */
function surelyNamesZone({ name }: SampleColumn): boolean {
  return /time ?zone|zeitzone|\btz|(?:utc|gmt) ?offset/.test(wordsOf(name).join(" "));
}

/** Under `offset`, +2 is any number. Under `bidding_zone`, GB is a market, and no zone's name. */
const PLAINLY_ZONE = /\/|^[+\u2212-]\d\d?:?\d\d|^(?:UTC|GMT)| Time$/;
const ABBREVIATION = /^(?!WEST$)(?:[A-Z]{2,4}T|MES?Z|MSK|Z)$/;

function holdsZones(
  column: SampleColumn,
  times: readonly Selection[],
  sample: Sample,
  resolver: ZoneResolver,
): boolean {
  const values = firstValues([column], sample).map((text) => text.trim());
  const isNamed = surelyNamesZone(column);
  const isOfTimes = ownWords([column]).length === 0 || sharesWord(column, times.flat());
  const isZone = (text: string): boolean => {
    if (!isNamed && !PLAINLY_ZONE.test(text) && !(isOfTimes && ABBREVIATION.test(text)))
      return false;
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

/** The zone that shares a word with a time, else the one in the same place, else the nearest. */
function ownZone(
  time: Selection,
  times: readonly Selection[],
  zones: readonly SampleColumn[],
  sample: Sample,
): SampleColumn | undefined {
  const named = zones.find((zone) => sharesWord(zone, time));
  if (named !== undefined) return named;
  const free = zones.filter((zone) => !times.some((other) => sharesWord(zone, other)));
  const open = times.filter((other) => !zones.some((zone) => sharesWord(zone, other)));
  const distance = (zone: SampleColumn, passed: readonly Selection[]): number =>
    distanceOf(zone, time, passed, sample);
  const inTurn = free.length === open.length ? free[open.indexOf(time)] : undefined;
  if (inTurn !== undefined && distance(inTurn, [...times, free]) < Infinity) return inTurn;
  return free
    .filter((zone) => distance(zone, times) < Infinity)
    .sort((a, b) => distance(a, times) - distance(b, times))[0];
}

/** `created.date` and `created.timezone` are parts of one value, as PHP writes it. */
function haveOneParent(zone: SampleColumn, [time]: Selection): boolean {
  const parent = zone.name.slice(0, zone.name.lastIndexOf(".") + 1);
  return parent !== "" && time.name === `${parent}date`;
}

/** `times` are all the timestamp columns, and `time` is one of them. */
export function findZoneColumn(
  time: Selection,
  times: readonly Selection[],
  sample: Sample,
  resolver: ZoneResolver,
  hasTime: boolean,
): ZoneColumn | null {
  const named = sample.columns.filter(
    (column) => namesZone(column) && !times.flat().includes(column),
  );
  const zones = named.filter((column) => holdsZones(column, times, sample, resolver));
  if (zones.length === 0) {
    const column = named.find(surelyNamesZone);
    if (column === undefined) return null;
    return { column, standing: firstValues([column], sample).length > 0 ? "unreadable" : "apart" };
  }
  const own = ownZone(time, times, zones, sample);
  const column =
    own ?? zones.find((zone) => !times.some((other) => sharesWord(zone, other))) ?? zones[0];
  const isDatabases = ownWords(time).some((word) => DATABASE_WORDS.has(word));
  if (isDatabases && !haveOneParent(column, time)) return { column, standing: "of_user" };
  // A date with no time, such as a birthday, is no instant in anybody's zone.
  return { column, standing: own !== undefined && hasTime ? "belongs" : "apart" };
}

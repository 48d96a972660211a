// Finds the column that says in which zone each row's time is.

import { memoizeByObject } from "../../base/memoize.js";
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
const DATABASE_WORD =
  /^(?:creat|updat|modif|insert|delet|regist|[cm]time$|joined|signup|login|seen$)/;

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

const ownWordsOf = memoizeByObject(({ name }: SampleColumn) =>
  wordsOf(name).filter((word) => !COMMON_WORDS.has(word) && !ZONE_WORDS.has(word)),
);

function ownWords(columns: Selection): string[] {
  return columns.flatMap(ownWordsOf);
}

function sharesWord(zone: SampleColumn, time: Selection): boolean {
  // `starttime` has the word of `start_zone` too.
  const isIn = (word: string, other: string): boolean =>
    other === word || (word.length > 3 && other.includes(word));
  return ownWords([zone]).some((word) => ownWords(time).some((other) => isIn(word, other)));
}

/** The columns on either side of a time, past those in `passed`. The nearest comes first. */
function columnsBeside(
  time: Selection,
  passed: ReadonlySet<SampleColumn>,
  { columns }: Sample,
): SampleColumn[] {
  const positions = time.map((column) => columns.indexOf(column)).filter((at) => at >= 0);
  const sides = [1, -1].flatMap((step) =>
    positions.map((from) => {
      let at = from + step;
      while (passed.has(columns[at])) at += step;
      return { column: columns[at], distance: Math.abs(at - from) };
    }),
  );
  // In a tie, the one after the time wins.
  return sides.sort((a, b) => a.distance - b.distance).map(({ column }) => column);
}

/** `created.date` and `created.timezone` are parts of one value, as PHP writes it. */
function haveOneParent(zone: SampleColumn, [time]: Selection): boolean {
  const parent = zone.name.slice(0, zone.name.lastIndexOf(".") + 1);
  return parent !== "" && time.name === `${parent}date`;
}

/** Pairs a table's timestamp columns with its columns of zones. */
export class ZoneColumns {
  private readonly sample: Sample;
  private readonly timeColumns: ReadonlySet<SampleColumn>;
  /** Those that are named as zones, and those of them that hold zones. */
  private readonly named: SampleColumn[];
  private readonly zones: SampleColumn[];
  /** The zones and the times whose names have no partner. */
  private readonly freeZones: SampleColumn[];
  private readonly freeTimes: Selection[];

  constructor(times: readonly Selection[], sample: Sample, resolver: ZoneResolver) {
    this.sample = sample;
    this.timeColumns = new Set(times.flat());
    this.named = sample.columns.filter((each) => namesZone(each) && !this.timeColumns.has(each));
    const zones = this.named.filter((each) => holdsZones(each, times, sample, resolver));
    this.zones = zones;
    this.freeZones = zones.filter((zone) => !times.some((time) => sharesWord(zone, time)));
    this.freeTimes = times.filter((time) => !zones.some((zone) => sharesWord(zone, time)));
  }

  /** `hasTime` is false for dates alone. A birthday is no instant in anybody's zone. */
  find(time: Selection, hasTime: boolean): ZoneColumn | null {
    if (this.zones.length === 0) {
      const column = this.named.find(surelyNamesZone);
      if (column === undefined) return null;
      const isBlank = firstValues([column], this.sample).length === 0;
      return { column, standing: isBlank ? "apart" : "unreadable" };
    }
    const own = this.zones.find((zone) => sharesWord(zone, time)) ?? this.byPosition(time);
    const column = own ?? this.freeZones[0] ?? this.zones[0];
    const isDatabases = ownWords(time).some((word) => DATABASE_WORD.test(word));
    if (isDatabases && !haveOneParent(column, time)) return { column, standing: "of_user" };
    return { column, standing: own !== undefined && hasTime ? "belongs" : "apart" };
  }

  /** With as many zones as times, each takes its turn. Otherwise a time takes the nearest. */
  private byPosition(time: Selection): SampleColumn | undefined {
    const { freeZones, freeTimes, timeColumns, sample } = this;
    const nearest = columnsBeside(time, timeColumns, sample).find((each) =>
      freeZones.includes(each),
    );
    const isEven = freeZones.length === freeTimes.length;
    return nearest && isEven ? freeZones[freeTimes.indexOf(time)] : nearest;
  }
}

// The zone data that moment-timezone publishes, read without moment. A zone is one line:
//
//   name | abbreviations | offsets | which of them each period uses | period ends | population
//
// Numbers are minutes in base 60. Offsets count westward, and each end counts from the one before.
// A link, which is another name for a zone, is "name of the zone | other name".

import { lazy, memoize } from "../base/memoize.js";
import { CYCLE_DAYS, DAY_SECONDS, toEpochDay } from "../time/calendar.js";
import type { Transition } from "./zone.js";

/** The time between two transitions of a zone. */
export interface Period extends Transition {
  untilSeconds: number;
  abbreviation: string;
}

/** A string will do. A host may instead decode only the parts that are asked for. */
export interface SearchableText {
  indexOf(text: string, from?: number): number;
  slice(start: number, end?: number): string;
}

interface Entry {
  name: string;
  line: string;
}

/** A zone's periods. It may have a thousand, so they are kept as numbers and not as objects. */
interface History {
  /** When each period ends, in seconds. It is filled only as far as values have needed it. */
  readonly ends: number[];
  /** For each period but the last: the minutes from the end before, or from 1970, in base 60. */
  readonly steps: readonly string[];
  /** For each period, a base 60 digit: its index in the two lists below. */
  readonly uses: string;
  readonly offsets: readonly number[];
  readonly abbreviations: readonly string[];
}

interface PackedData {
  version: string;
  zones: string[];
  links: string[];
}

const BASE_60 = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWX";
const CYCLE_SECONDS = CYCLE_DAYS * DAY_SECONDS;

/**
 * The data ends with 2499. From this time on we look 400 years earlier, where the yearly rules
 * fall on the same days.
 */
const REPEAT_FROM = toEpochDay(2492, 1, 1) * DAY_SECONDS;

/** A search may read all the text, so later names are looked up in an index instead. */
const SEARCHED_NAMES = 4;

function toSeconds(minutes: string): number {
  const [whole, fraction = ""] = minutes.replace("-", "").split(".");
  let size = 0;
  for (const digit of whole + (fraction[0] ?? "0")) size = size * 60 + BASE_60.indexOf(digit);
  return minutes[0] === "-" ? -size : size;
}

function unpack(line: string): History {
  const [, abbreviations, offsets, [uses], steps] = line.split("|").map((part) => part.split(" "));
  return {
    ends: [],
    steps,
    uses,
    offsets: offsets.map((offset) => 0 - toSeconds(offset)),
    abbreviations,
  };
}

/** Works out the ends up to the first that is after a time. */
function unpackEnds({ ends, steps }: History, seconds: number): void {
  while (ends.length === 0 || ends[ends.length - 1] <= seconds) {
    const step = steps[ends.length];
    if (!step) {
      if (ends.at(-1) !== Infinity) ends.push(Infinity);
      return;
    }
    ends.push((ends.at(-1) ?? 0) + toSeconds(step));
  }
}

/** The index of the first period that ends after a time. */
function periodAt({ ends }: History, seconds: number): number {
  let low = 0;
  let high = ends.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ends[middle] > seconds) high = middle;
    else low = middle + 1;
  }
  return low;
}

function periodsBetween(history: History, from: number, until: number): Period[] {
  const { ends, uses, offsets, abbreviations } = history;
  const cycles = until < REPEAT_FROM ? 0 : Math.ceil((until - REPEAT_FROM) / CYCLE_SECONDS);
  const shift = cycles * CYCLE_SECONDS;
  const periods: Period[] = [];
  unpackEnds(history, Math.max(from, until) - shift);
  for (let at = periodAt(history, from - shift); at < ends.length; at++) {
    const epochSeconds = at === 0 ? -Infinity : ends[at - 1] + shift;
    if (epochSeconds >= until) break;
    const use = BASE_60.indexOf(uses[at]);
    periods.push({
      epochSeconds,
      untilSeconds: ends[at] + shift,
      offsetSeconds: offsets[use],
      abbreviation: abbreviations[use],
    });
  }
  return periods;
}

/** Every zone and link, by its name in lower case. */
function indexByName({ zones, links }: PackedData): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const line of zones) {
    const name = line.slice(0, line.indexOf("|"));
    entries.set(name.toLowerCase(), { name, line });
  }
  for (const link of links) {
    const [target, name] = link.split("|");
    const line = entries.get(target.toLowerCase())?.line;
    if (line !== undefined) entries.set(name.toLowerCase(), { name, line });
  }
  return entries;
}

/** The zones that ever used each abbreviation, largest population first. */
function indexByAbbreviation({ zones }: PackedData): Map<string, string[]> {
  const names = new Map<string, string[]>();
  const populationOf = (parts: string[]): number => Number(parts[5] ?? 0);
  const lines = zones.map((line) => line.split("|"));
  for (const [name, abbreviations] of lines.sort((a, b) => populationOf(b) - populationOf(a))) {
    for (const abbreviation of new Set(abbreviations.toUpperCase().split(" "))) {
      names.set(abbreviation, [...(names.get(abbreviation) ?? []), name]);
    }
  }
  return names;
}

export class BundledZones {
  private readonly json: () => SearchableText;
  private readonly data = lazy((): PackedData => JSON.parse(this.json().slice(0)));
  private readonly byName = lazy(() => indexByName(this.data()));
  private readonly byAbbreviation = lazy(() => indexByAbbreviation(this.data()));
  /** The answers for the first few names. */
  private readonly searched = new Map<string, Entry | null>();
  /** By a zone's line. The data has only so many, so all are kept. */
  private readonly historyOf = memoize(Infinity, unpack);

  constructor(readJson: () => SearchableText) {
    this.json = lazy(readJson);
  }

  version(): string {
    return /"version": *"(\w+)"/.exec(this.json().slice(0, 100))?.[1] ?? this.data().version;
  }

  names(): string[] {
    return Array.from(this.byName().values(), (entry) => entry.name);
  }

  /** The name as the database spells it. */
  spelling(name: string): string | undefined {
    return this.entryOf(name)?.name;
  }

  /** The periods of a zone that touch a range of time. None for a name that the data lacks. */
  periods(name: string, from: number, until: number): Period[] {
    const entry = this.entryOf(name);
    return entry === null ? [] : periodsBetween(this.historyOf(entry.line), from, until);
  }

  zonesThatUse(abbreviation: string): readonly string[] {
    return this.byAbbreviation().get(abbreviation.toUpperCase()) ?? [];
  }

  private entryOf(name: string): Entry | null {
    const { searched } = this;
    if (searched.size < SEARCHED_NAMES && !searched.has(name))
      searched.set(name, this.search(name));
    return searched.get(name) ?? this.byName().get(name.toLowerCase()) ?? null;
  }

  /** Most runs need one zone, spelt as in the database. A search for it spares parsing them all. */
  private search(name: string): Entry | null {
    const json = this.json();
    const start = /^[\w/+-]+$/.test(name) ? json.indexOf(`"${name}|`) + 1 : 0;
    const line = start === 0 ? "" : json.slice(start, json.indexOf('"', start));
    const isZoneLine = line.split("|").length > 2;
    return isZoneLine ? { name, line } : null;
  }
}

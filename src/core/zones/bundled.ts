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

/** A zone with daylight saving time unpacks to a thousand periods, so only a few are kept. */
const KEPT_UNPACKED = 64;

function toSeconds(minutes: string): number {
  const [whole, fraction = ""] = minutes.replace("-", "").split(".");
  let size = 0;
  for (const digit of whole + (fraction[0] ?? "0")) size = size * 60 + BASE_60.indexOf(digit);
  return minutes[0] === "-" ? -size : size;
}

function unpack(line: string): Period[] {
  const [, abbreviations, offsets, [uses], ends] = line.split("|").map((part) => part.split(" "));
  const offsetSeconds = offsets.map((offset) => 0 - toSeconds(offset));
  const periods: Period[] = [];
  let epochSeconds = -Infinity;
  let untilSeconds = 0;
  for (let at = 0; at < uses.length; at++) {
    const use = BASE_60.indexOf(uses[at]);
    untilSeconds += ends[at] ? toSeconds(ends[at]) : Infinity;
    const abbreviation = abbreviations[use];
    periods.push({ epochSeconds, untilSeconds, offsetSeconds: offsetSeconds[use], abbreviation });
    epochSeconds = untilSeconds;
  }
  return periods;
}

function periodsBetween(periods: Period[], from: number, until: number): Period[] {
  const cycles = until < REPEAT_FROM ? 0 : Math.ceil((until - REPEAT_FROM) / CYCLE_SECONDS);
  const shift = cycles * CYCLE_SECONDS;
  return periods
    .filter((period) => period.untilSeconds + shift > from && period.epochSeconds + shift < until)
    .map((period) => ({
      ...period,
      epochSeconds: period.epochSeconds + shift,
      untilSeconds: period.untilSeconds + shift,
    }));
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
  private readonly entryOf = memoize(1024, (name: string) => this.findEntry(name));
  private readonly unpacked = memoize(KEPT_UNPACKED, unpack);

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
    return entry === null ? [] : periodsBetween(this.unpacked(entry.line), from, until);
  }

  zonesThatUse(abbreviation: string): readonly string[] {
    return this.byAbbreviation().get(abbreviation.toUpperCase()) ?? [];
  }

  /** Most runs need one zone, spelt as in the database. A search for it spares parsing them all. */
  private findEntry(name: string): Entry | null {
    const json = this.json();
    const start = /^[\w/+-]+$/.test(name) ? json.indexOf(`"${name}|`) + 1 : 0;
    const line = start === 0 ? "" : json.slice(start, json.indexOf('"', start));
    const isZoneLine = line.split("|").length > 2;
    return isZoneLine ? { name, line } : (this.byName().get(name.toLowerCase()) ?? null);
  }
}

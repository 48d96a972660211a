// The zone data that moment-timezone publishes, read without moment. A zone is one line:
//   name | abbreviations | offsets | the one that each period uses | the periods' ends
// Numbers are minutes in base 60. Offsets count westward, and each end counts from the one before.

import { readFileSync } from "node:fs";
import { lazy, memoize } from "../base/memoize.js";
import { load } from "../base/packages.js";
import { CYCLE_DAYS, DAY_SECONDS, toEpochDay } from "../time/calendar.js";
import type { Rules, Transition } from "./zone.js";

export interface Period extends Transition {
  untilSeconds: number;
  abbreviation: string;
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

/** The data ends with 2499. Later times are read 400 years earlier, where the yearly rules fall on the same days. */
const FOLD_FROM = toEpochDay(2492, 1, 1) * DAY_SECONDS;

const file: () => Buffer = lazy(() => readFileSync(load.resolve("moment-timezone/data/packed/latest.json")));

const data: () => PackedData = lazy(() => JSON.parse(file().toString("latin1")));

const index: () => Map<string, Entry> = lazy(() => {
  const entries = new Map<string, Entry>();
  for (const line of data().zones) {
    const name = line.slice(0, line.indexOf("|"));
    entries.set(name.toLowerCase(), { name, line });
  }
  for (const link of data().links) {
    const [target, name] = link.split("|");
    const line = entries.get(target.toLowerCase())?.line;
    if (line !== undefined) entries.set(name.toLowerCase(), { name, line });
  }
  return entries;
});

/** Most runs need one zone, spelt as the database does. Finding its line spares parsing them all. */
const entryOf: (name: string) => Entry | null = memoize(1024, (name) => {
  const start = /^[\w/+-]+$/.test(name) ? file().indexOf(`"${name}|`) + 1 : 0;
  const line = start === 0 ? "" : file().toString("latin1", start, file().indexOf('"', start));
  // A link has only two parts.
  return line.split("|").length > 2 ? { name, line } : (index().get(name.toLowerCase()) ?? null);
});

export function bundledVersion(): string {
  return /"version": *"(\w+)"/.exec(file().toString("latin1", 0, 100))?.[1] ?? data().version;
}

export function bundledNames(): string[] {
  return Array.from(index().values(), (entry) => entry.name);
}

/** The name as the database spells it. */
export function bundledName(name: string): string | undefined {
  return entryOf(name)?.name;
}

function toSeconds(minutes: string): number {
  const [whole, fraction = ""] = minutes.replace("-", "").split(".");
  let size = 0;
  for (const digit of whole + (fraction[0] ?? "0")) size = size * 60 + BASE_60.indexOf(digit);
  return minutes[0] === "-" ? -size : size;
}

function unpack(line: string): Period[] {
  const [, abbreviations, offsets, uses, ends] = line.split("|").map((part) => part.split(" "));
  const offsetSeconds = offsets.map((offset) => 0 - toSeconds(offset));
  const periods: Period[] = [];
  let [epochSeconds, elapsed] = [-Infinity, 0];
  for (let at = 0; at < uses[0].length; at++) {
    const use = BASE_60.indexOf(uses[0][at]);
    elapsed += ends[at] ? toSeconds(ends[at]) : Infinity;
    const abbreviation = abbreviations[use];
    periods.push({ epochSeconds, untilSeconds: elapsed, offsetSeconds: offsetSeconds[use], abbreviation });
    epochSeconds = elapsed;
  }
  return periods;
}

/** A zone with summer time unpacks to a thousand periods, so only the zones in use of late are kept. */
const unpacked: (line: string) => Period[] = memoize(64, unpack);

function between(periods: Period[], from: number, until: number): Period[] {
  const shift = until < FOLD_FROM ? 0 : Math.ceil((until - FOLD_FROM) / CYCLE_SECONDS) * CYCLE_SECONDS;
  return periods
    .filter((period) => period.untilSeconds + shift > from && period.epochSeconds + shift < until)
    .map((period) => ({
      ...period,
      epochSeconds: period.epochSeconds + shift,
      untilSeconds: period.untilSeconds + shift,
    }));
}

/** The periods of a zone that touch a span of time. None for a name that the data lacks. */
export function bundledPeriods(name: string, from: number, until: number): Period[] {
  const entry = entryOf(name);
  return entry === null ? [] : between(unpacked(entry.line), from, until);
}

export function bundledRules(name: string): Rules {
  return (from, until) => bundledPeriods(name, from, until);
}

/** The zones that ever used each abbreviation, largest population first. */
const users: () => Map<string, string[]> = lazy(() => {
  const zones = new Map<string, string[]>();
  const lines = data().zones.map((line) => line.split("|"));
  for (const [name, abbreviations] of lines.sort((a, b) => Number(b[5] ?? 0) - Number(a[5] ?? 0))) {
    for (const abbreviation of new Set(abbreviations.toUpperCase().split(" "))) {
      zones.set(abbreviation, [...(zones.get(abbreviation) ?? []), name]);
    }
  }
  return zones;
});

export function zonesThatUse(abbreviation: string): readonly string[] {
  return users().get(abbreviation.toUpperCase()) ?? [];
}

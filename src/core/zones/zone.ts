import { DAY_SECONDS } from "../time/calendar.js";

/** From `epochSeconds` on, the zone is `offsetSeconds` ahead of UTC. */
export interface Transition {
  epochSeconds: number;
  offsetSeconds: number;
}

/** The offset in force at `from`, then each change before `until`. */
export type ZoneRules = (from: number, until: number) => Transition[];

/** A range of wall times that happened once, never (a gap) or twice (an overlap). */
export interface WallRange {
  readonly kind: "once" | "gap" | "overlap";
  readonly from: number;
  readonly until: number;
  /** The offsets on each side of a gap or an overlap. Elsewhere they are equal. */
  readonly offsetBefore: number;
  readonly offsetAfter: number;
}

/** A range of times in which one offset holds. */
export interface OffsetRange {
  readonly from: number;
  readonly until: number;
  readonly offsetSeconds: number;
}

interface Table {
  readonly index: number;
  readonly transitions: Transition[];
  readonly wallRanges: WallRange[];
}

/**
 * A table covers 388 days: few ranges to step through, and little to build for a file of a year.
 */
const TABLE_SECONDS = 2 ** 25;

/** The tables that are kept for a zone: any 272 years in a row. A power of two. */
const KEPT_TABLES = 256;

/** No offset reaches a day, so a transition further away cannot touch a table's wall times. */
const MARGIN_SECONDS = 2 * DAY_SECONDS;

/** A zone's offsets, as tables that are built when a value first needs them. */
export class Zone {
  readonly name: string;
  private readonly rules: ZoneRules;
  private readonly tables: (Table | null)[] = new Array<Table | null>(KEPT_TABLES).fill(null);
  /** The range that was found last. The next value is most likely in it too. */
  private latest: WallRange;

  constructor(name: string, rules: ZoneRules) {
    this.name = name;
    this.rules = rules;
    this.latest = wallRange("once", Infinity, Infinity, 0, 0);
  }

  static fixed(name: string, offsetSeconds: number): Zone {
    const zone = new Zone(name, (from) => [{ epochSeconds: from, offsetSeconds }]);
    zone.latest = wallRange("once", -Infinity, Infinity, offsetSeconds, offsetSeconds);
    return zone;
  }

  wallRangeAt(wallSeconds: number): WallRange {
    const { latest } = this;
    if (wallSeconds >= latest.from && wallSeconds < latest.until) return latest;
    const { wallRanges } = this.tableAt(wallSeconds);
    let at = 0;
    while (wallSeconds >= wallRanges[at].until) at++;
    this.latest = wallRanges[at];
    return wallRanges[at];
  }

  offsetAt(epochSeconds: number): number {
    const { transitions } = this.tableAt(epochSeconds);
    let at = transitions.length - 1;
    while (epochSeconds < transitions[at].epochSeconds) at--;
    return transitions[at].offsetSeconds;
  }

  /** The ranges that touch the wall times from `from` to `until`. */
  wallRangesBetween(from: number, until: number): WallRange[] {
    const ranges: WallRange[] = [];
    let at = from;
    while (at < until) {
      const found = this.wallRangeAt(at);
      ranges.push(found);
      at = found.until;
    }
    return ranges;
  }

  /** The offsets of the instants from `from` to `until`, which must lie in one table. */
  offsetsBetween(from: number, until: number): OffsetRange[] {
    const { transitions } = this.tableAt(from);
    const ranges = transitions.map(({ epochSeconds, offsetSeconds }, index) => ({
      from: epochSeconds,
      until: transitions[index + 1]?.epochSeconds ?? until,
      offsetSeconds,
    }));
    return ranges.filter((each) => each.until > from && each.from < until);
  }

  /** The overlap within a day of a wall time, if there is one. */
  overlapNear(wallSeconds: number): WallRange | null {
    let found = this.wallRangeAt(wallSeconds - DAY_SECONDS);
    while (found.kind !== "overlap") {
      if (found.until > wallSeconds + DAY_SECONDS) return null;
      found = this.wallRangeAt(found.until);
    }
    return found;
  }

  private tableAt(seconds: number): Table {
    const index = Math.floor(seconds / TABLE_SECONDS) | 0;
    const kept = this.tables[index & (KEPT_TABLES - 1)];
    if (kept !== null && kept.index === index) return kept;
    const from = index * TABLE_SECONDS;
    const until = from + TABLE_SECONDS;
    const transitions = this.rules(from - MARGIN_SECONDS, until + MARGIN_SECONDS);
    const table = { index, transitions, wallRanges: toWallRanges(transitions, from, until) };
    this.tables[index & (KEPT_TABLES - 1)] = table;
    return table;
  }
}

export const UTC: Zone = Zone.fixed("UTC", 0);

function wallRange(
  kind: WallRange["kind"],
  from: number,
  until: number,
  before: number,
  after: number,
): WallRange {
  return { kind, from, until, offsetBefore: before | 0, offsetAfter: after | 0 };
}

function toWallRanges(transitions: Transition[], from: number, until: number): WallRange[] {
  const ranges: WallRange[] = [];
  let start = from;
  let before = transitions[0].offsetSeconds;
  for (const { epochSeconds, offsetSeconds: after } of transitions.slice(1)) {
    if (after === before) continue;
    const changeStart = epochSeconds + Math.min(before, after);
    const changeEnd = epochSeconds + Math.max(before, after);
    const kind = after > before ? "gap" : "overlap";
    ranges.push(wallRange("once", start, changeStart, before, before));
    ranges.push(wallRange(kind, changeStart, changeEnd, before, after));
    start = changeEnd;
    before = after;
  }
  ranges.push(wallRange("once", start, until, before, before));
  return ranges;
}

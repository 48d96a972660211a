import { DAY_SECONDS } from "../time/calendar.js";

/** From `epochSeconds` on, the zone is `offsetSeconds` ahead of UTC. */
export interface Transition {
  epochSeconds: number;
  offsetSeconds: number;
}

/** The offset in force at `from`, then each change before `until`. */
export type Rules = (from: number, until: number) => Transition[];

/** A stretch of wall time that happened once, never (a gap) or twice (an overlap). */
export interface Stretch {
  readonly kind: "one" | "gap" | "overlap";
  readonly from: number;
  readonly until: number;
  /** The offsets on each side of a gap or an overlap. Elsewhere they are equal. */
  readonly offsetBefore: number;
  readonly offsetAfter: number;
}

/** A time in which one offset holds. */
export interface Span {
  readonly from: number;
  readonly until: number;
  readonly offsetSeconds: number;
}

interface Table {
  readonly index: number;
  readonly transitions: Transition[];
  readonly stretches: Stretch[];
}

/** A table covers 388 days: a few stretches to step through, and little to build for a file of one year. */
const TABLE_SECONDS = 2 ** 25;

/** Tables kept for a zone: any 272 years in a row. A power of two. */
const TABLE_SLOTS = 256;

/** No offset reaches a day, so transitions further away than this cannot touch a table's wall times. */
const MARGIN_SECONDS = 2 * DAY_SECONDS;

/** A zone's offsets, as tables that are built when a value first needs them. */
export class Zone {
  readonly name: string;
  private readonly rules: Rules;
  private readonly tables: (Table | null)[] = new Array<Table | null>(TABLE_SLOTS).fill(null);
  private latest: Stretch;

  constructor(name: string, rules: Rules) {
    this.name = name;
    this.rules = rules;
    this.latest = stretch("one", Infinity, Infinity, 0, 0);
  }

  static fixed(name: string, offsetSeconds: number): Zone {
    const zone = new Zone(name, (from) => [{ epochSeconds: from, offsetSeconds }]);
    zone.latest = stretch("one", -Infinity, Infinity, offsetSeconds, offsetSeconds);
    return zone;
  }

  stretchAt(wallSeconds: number): Stretch {
    const { latest } = this;
    if (wallSeconds >= latest.from && wallSeconds < latest.until) return latest;
    const { stretches } = this.tableAt(wallSeconds);
    let at = 0;
    while (wallSeconds >= stretches[at].until) at++;
    this.latest = stretches[at];
    return stretches[at];
  }

  offsetAt(epochSeconds: number): number {
    const { transitions } = this.tableAt(epochSeconds);
    let at = transitions.length - 1;
    while (epochSeconds < transitions[at].epochSeconds) at--;
    return transitions[at].offsetSeconds;
  }

  /** The stretches that touch the wall times between two. */
  stretchesBetween(from: number, until: number): Stretch[] {
    const stretches: Stretch[] = [];
    for (let at = from; at < until; at = stretches[stretches.length - 1].until) stretches.push(this.stretchAt(at));
    return stretches;
  }

  /** The offsets of the instants between two, which must lie in one table. */
  spansOfInstants(from: number, until: number): Span[] {
    return this.tableAt(from)
      .transitions.map(({ epochSeconds, offsetSeconds }, index, all) => ({
        from: epochSeconds,
        until: all[index + 1]?.epochSeconds ?? until,
        offsetSeconds,
      }))
      .filter((span) => span.until > from && span.from < until);
  }

  /** The overlap within a day of a wall time, if there is one. */
  overlapNear(wallSeconds: number): Stretch | null {
    let found = this.stretchAt(wallSeconds - DAY_SECONDS);
    while (found.kind !== "overlap") {
      if (found.until > wallSeconds + DAY_SECONDS) return null;
      found = this.stretchAt(found.until);
    }
    return found;
  }

  private tableAt(seconds: number): Table {
    const index = Math.floor(seconds / TABLE_SECONDS) | 0;
    const kept = this.tables[index & (TABLE_SLOTS - 1)];
    if (kept !== null && kept.index === index) return kept;
    const [from, until] = [index * TABLE_SECONDS, (index + 1) * TABLE_SECONDS];
    const transitions = this.rules(from - MARGIN_SECONDS, until + MARGIN_SECONDS);
    const table = { index, transitions, stretches: toStretches(transitions, from, until) };
    this.tables[index & (TABLE_SLOTS - 1)] = table;
    return table;
  }
}

function stretch(kind: Stretch["kind"], from: number, until: number, before: number, after: number): Stretch {
  return { kind, from, until, offsetBefore: before | 0, offsetAfter: after | 0 };
}

function toStretches(transitions: Transition[], from: number, until: number): Stretch[] {
  const stretches: Stretch[] = [];
  let [start, before] = [from, transitions[0].offsetSeconds];
  for (const { epochSeconds, offsetSeconds: after } of transitions.slice(1)) {
    if (after === before) continue;
    const [low, high] = [epochSeconds + Math.min(before, after), epochSeconds + Math.max(before, after)];
    stretches.push(stretch("one", start, low, before, before));
    stretches.push(stretch(after > before ? "gap" : "overlap", low, high, before, after));
    [start, before] = [high, after];
  }
  stretches.push(stretch("one", start, until, before, before));
  return stretches;
}

// `--overlap infer`: follows each series through the rows near an overlap, in order, and decides
// the pass of the ambiguous ones.

import type { Conversion } from "./conversion.js";
import {
  choosePasses,
  JITTER_SECONDS,
  type Neighbourhood,
  type Pass,
  type PossibleInstants,
} from "./overlap-order.js";

/** A valid row within a day of an overlap. */
export interface OverlapRow extends PossibleInstants {
  /** Where the row is in the input. It only grows, and the look-ahead is measured in it. */
  position: number;
  series: string;
  /** The instant at which the clocks went back. */
  transition: number;
  /** In the overlap, or near enough for jitter to mix it with rows that are. */
  isInside: boolean;
  /** Undefined until it is decided, and null if order told nothing. */
  pass?: Pass | null;
}

/** How many rows on each side of an overlap must agree with its order. */
const NEIGHBOURS = 2;

/** The undecided rows of one series around one transition. */
interface Track extends Neighbourhood<OverlapRow> {
  transition: number;
}

/** Null for the many valid values that are far from any overlap. The caller sets the series. */
export function toOverlapRow(conversion: Conversion, position: number): OverlapRow | null {
  const { wallSeconds, epochSeconds, reason } = conversion;
  const overlap = conversion.zone?.overlapNear(wallSeconds);
  if (!overlap || !conversion.hasTime) return null;
  return {
    position,
    series: "",
    transition: overlap.from - overlap.offsetAfter,
    isInside:
      wallSeconds >= overlap.from - JITTER_SECONDS && wallSeconds < overlap.until + JITTER_SECONDS,
    earlier: epochSeconds,
    later: reason === "ambiguous_earlier" ? wallSeconds - overlap.offsetAfter : epochSeconds,
  };
}

export function applyPass(conversion: Conversion, pass: Pass | null | undefined): void {
  const { wallRange } = conversion;
  if (!pass || wallRange === null) return;
  const offsetSeconds = pass === "later" ? wallRange.offsetAfter : wallRange.offsetBefore;
  conversion.applyOffset(offsetSeconds, "ambiguous_inferred");
}

/** A row that has a pass can be only that one instant. */
function narrowed(row: OverlapRow): OverlapRow {
  return row.pass ? { ...row, earlier: row[row.pass], later: row[row.pass] } : row;
}

/** Sets `pass` on the rows. It depends on their positions alone, never on how they were batched. */
export class OverlapTracker {
  private readonly lookAhead: number;
  /** By series. */
  private readonly tracks = new Map<string, Track>();
  /** The tracks that have inside rows. */
  private readonly undecided = new Set<Track>();

  constructor(lookAhead: number) {
    this.lookAhead = lookAhead;
  }

  add(row: OverlapRow): void {
    const track = this.trackFor(row);
    if (row.isInside) {
      if (track.after.length > 0) this.decide(track);
      track.inside.push(row);
      this.undecided.add(track);
    } else if (track.inside.length === 0) {
      track.before = [...track.before, row].slice(-NEIGHBOURS);
    } else {
      track.after.push(row);
      if (track.after.length === NEIGHBOURS) this.decide(track);
    }
  }

  /** Says that every row before `position` has been added. Infinity decides them all. */
  advance(position: number): void {
    for (const track of this.undecided) this.decideIfOverdue(track, position);
    for (const [series, track] of this.tracks) {
      if (this.isStale(track, position)) this.tracks.delete(series);
    }
  }

  private trackFor({ series, transition, position }: OverlapRow): Track {
    const known = this.tracks.get(series);
    if (known !== undefined) {
      this.decideIfOverdue(known, position);
      if (known.transition === transition && !this.isStale(known, position)) return known;
      this.decide(known);
    }
    const track = { transition, before: [], inside: [], after: [] };
    this.tracks.set(series, track);
    return track;
  }

  private decideIfOverdue(track: Track, position: number): void {
    const { inside } = track;
    if (inside.length > 0 && position - inside[0].position > this.lookAhead) this.decide(track);
  }

  private isStale({ before, inside }: Track, position: number): boolean {
    return inside.length === 0 && position - (before.at(-1)?.position ?? 0) > this.lookAhead;
  }

  private decide(track: Track): void {
    const { inside, after } = track;
    if (inside.length === 0) return;
    for (const [index, pass] of choosePasses(track).entries()) inside[index].pass = pass;
    // If the look-ahead ran out, more inside rows may follow. These are then their neighbours.
    track.before = [...inside.slice(-NEIGHBOURS), ...after].slice(-NEIGHBOURS).map(narrowed);
    track.inside = [];
    track.after = [];
    this.undecided.delete(track);
  }
}

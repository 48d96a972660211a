// `--overlap infer`: follows each series through the rows near an overlap, in order, and settles the ambiguous ones.

import { type Candidate, choosePasses, JITTER_SECONDS, type Pass } from "./overlap-order.js";
import type { Reading } from "./reading.js";

/** A valid row within a day of an overlap. */
export interface Sighting extends Candidate {
  /** Where the row is in the input. It only grows, and the look-ahead is measured in it. */
  position: number;
  series: string;
  /** The instant at which the clocks went back. */
  transition: number;
  /** In the overlap, or near enough for jitter to mix it with rows that are. */
  inside: boolean;
  /** Undefined while it is open, and null if order told nothing. */
  pass?: Pass | null;
}

/** How many rows on each side of a run must agree with its order. */
const NEIGHBOURS = 2;

interface Track {
  transition: number;
  before: Sighting[];
  run: Sighting[];
  after: Sighting[];
}

export function isAmbiguous(row: Candidate): boolean {
  return row.earlier !== row.later;
}

/** The sighting for a valid reading, or null for the many that are far from any overlap. */
export function sight(reading: Reading, position: number): Sighting | null {
  const { wallSeconds, epochSeconds } = reading;
  const overlap = reading.zone?.overlapNear(wallSeconds);
  if (!overlap || !reading.hasTime) return null;
  return {
    position,
    series: "",
    transition: overlap.from - overlap.offsetAfter,
    inside: wallSeconds >= overlap.from - JITTER_SECONDS && wallSeconds < overlap.until + JITTER_SECONDS,
    earlier: epochSeconds,
    later: reading.reason === "ambiguous_earlier" ? wallSeconds - overlap.offsetAfter : epochSeconds,
  };
}

export function applyPass(reading: Reading, pass: Pass | null | undefined): void {
  const { stretch } = reading;
  if (pass && stretch !== null)
    reading.place(pass === "later" ? stretch.offsetAfter : stretch.offsetBefore, "ambiguous_inferred");
}

/** Sets `pass` on the sightings. The outcome depends on their positions alone, never on how they were batched. */
export class OverlapTracker {
  private readonly lookAhead: number;
  private readonly tracks = new Map<string, Track>();
  /** The tracks that have a run. */
  private readonly running = new Set<Track>();

  constructor(lookAhead: number) {
    this.lookAhead = lookAhead;
  }

  add(sighting: Sighting): void {
    let track = this.tracks.get(sighting.series);
    if (track !== undefined) this.expire(track, sighting.position);
    if (track === undefined || track.transition !== sighting.transition || this.isStale(track, sighting.position)) {
      if (track !== undefined) this.settle(track);
      track = { transition: sighting.transition, before: [], run: [], after: [] };
      this.tracks.set(sighting.series, track);
    }
    if (sighting.inside) {
      if (track.after.length > 0) this.settle(track);
      track.run.push(sighting);
      this.running.add(track);
    } else if (track.run.length === 0) track.before = [...track.before, sighting].slice(-NEIGHBOURS);
    else if (track.after.push(sighting) === NEIGHBOURS) this.settle(track);
  }

  /** Says that every row before `position` has been added. Infinity settles all. */
  advance(position: number): void {
    for (const track of this.running) this.expire(track, position);
    for (const [series, track] of this.tracks) if (this.isStale(track, position)) this.tracks.delete(series);
  }

  private expire(track: Track, position: number): void {
    if (track.run.length > 0 && position - track.run[0].position > this.lookAhead) this.settle(track);
  }

  private isStale(track: Track, position: number): boolean {
    return track.run.length === 0 && position - (track.before.at(-1)?.position ?? 0) > this.lookAhead;
  }

  private settle(track: Track): void {
    const { before, run, after } = track;
    if (run.length === 0) return;
    const passes = choosePasses(before, run, after);
    run.forEach((sighting, index) => {
      sighting.pass = passes[index];
    });
    // A run that the look-ahead cut short goes on from its last rows, with what is known of them.
    track.before = [...run.slice(-NEIGHBOURS), ...after].slice(-NEIGHBOURS).map((row) => {
      return row.pass ? { ...row, earlier: row[row.pass], later: row[row.pass] } : row;
    });
    track.run = [];
    track.after = [];
    this.running.delete(track);
  }
}

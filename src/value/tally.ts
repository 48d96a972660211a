import { shorten } from "../base/text.js";
import { MAX_VALUE_LENGTH } from "../formats/clean.js";
import { UNSET } from "../formats/fields.js";
import { ASSUMED_UTC } from "./placer.js";
import type { Reading } from "./reading.js";
import type { Reason } from "./reasons.js";

/** How often something happened, and where first. */
export interface Count {
  count: number;
  line: number;
  value: string;
}

/** Values that fit no format, and look alike. */
export interface ShapeCount extends Count {
  /** A spread of them, from which to work out a format. */
  examples: string[];
}

/** `swapped` is a month out of range that would be a fine day. */
export type Finding = Reason | "swapped" | "ragged" | "stray_quote";

/** The counts of a batch or of a run. Plain data, so that it can cross between threads. */
export interface Tally {
  rows: number;
  valid: number;
  assumedUtc: number;
  findings: Map<Finding, Count>;
  shapes: Map<number, ShapeCount>;
}

const MAX_SHAPES = 128;
const MAX_EXAMPLES = 24;

export function emptyTally(): Tally {
  return { rows: 0, valid: 0, assumedUtc: 0, findings: new Map(), shapes: new Map() };
}

/** `text` is only asked for the first time. */
export function note(tally: Tally, finding: Finding, line: number, text: () => string): void {
  const known = tally.findings.get(finding);
  if (known !== undefined) known.count++;
  else tally.findings.set(finding, { count: 1, line, value: example(text()) });
}

/** A short copy. A plain slice would keep the whole of a huge value alive. */
function example(text: string): string {
  return Buffer.from(shorten(text, MAX_VALUE_LENGTH + 1)).toString();
}

/** A hash that is blind to which digits and letters a text has, and to a missing leading zero. */
export function shapeOf(text: string): number {
  let hash = 0;
  let run = 0;
  let previous = 0;
  for (let at = 0; at < text.length && at < MAX_VALUE_LENGTH; at++) {
    const code = text.charCodeAt(at);
    const kind = code >= 0x30 && code <= 0x39 ? 1 : code > 0x7f || ((code | 0x20) - 0x61) >>> 0 < 26 ? 2 : code;
    run = kind === previous ? run + 1 : 1;
    if (run === 1 || (kind === 1 && run > 2)) hash = (Math.imul(hash, 131) + kind) | 0;
    previous = kind;
  }
  return hash;
}

/** When the table is full, the rarer half goes: the large groups, which are what we report, stay. */
function addShape(shapes: Tally["shapes"], shape: number, group: ShapeCount): void {
  if (shapes.size >= MAX_SHAPES) {
    const rarest = [...shapes].sort((a, b) => a[1].count - b[1].count).slice(0, MAX_SHAPES / 2);
    for (const [key] of rarest) shapes.delete(key);
  }
  shapes.set(shape, group);
}

function noteShape({ shapes }: Tally, line: number, text: string): void {
  const shape = shapeOf(text);
  const group = shapes.get(shape);
  if (group === undefined) addShape(shapes, shape, { count: 1, line, value: example(text), examples: [] });
  // The first few, then each power of two.
  else if (++group.count < 8 || (group.count & (group.count - 1)) === 0) group.examples.push(example(text));
}

export function noteReading(tally: Tally, reading: Reading, line: number, text: () => string): void {
  const { reason, fields } = reading;
  if (reading.valid && reading.zone === ASSUMED_UTC) tally.assumedUtc++;
  if (reason === null) return;
  // A zone from a column of its own is no part of the value's text, and is what the user has to see.
  const isZoneAtFault = (reason === "unknown_zone" || reason === "ambiguous_zone") && fields?.zone === "";
  note(tally, reason, line, isZoneAtFault ? () => `${text()} ${reading.zoneText}` : text);
  if (reason === "no_match") noteShape(tally, line, text());
  else if (reason === "month_out_of_range" && fields !== null && fields.day !== UNSET) {
    if (fields.day >= 1 && fields.day <= 12 && fields.month > 12 && fields.month <= 31)
      note(tally, "swapped", line, text);
  }
}

/** Adds a later part, whose lines count from `firstLine`. */
export function mergeTally(total: Tally, part: Tally, firstLine: number): void {
  total.rows += part.rows;
  total.valid += part.valid;
  total.assumedUtc += part.assumedUtc;
  for (const [finding, found] of part.findings) {
    const known = total.findings.get(finding);
    if (known !== undefined) known.count += found.count;
    else total.findings.set(finding, { ...found, line: firstLine + found.line });
  }
  for (const [shape, group] of part.shapes) {
    const known = total.shapes.get(shape);
    if (known === undefined) addShape(total.shapes, shape, { ...group, line: firstLine + group.line });
    else {
      known.count += group.count;
      known.examples = [...known.examples.slice(0, MAX_EXAMPLES), group.examples.at(-1) ?? group.value];
    }
  }
}

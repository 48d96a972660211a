import { MAX_VALUE_LENGTH } from "../base/sizes.js";
import { shorten } from "../base/text.js";
import type { Fields } from "../parse/fields.js";
import type { Example } from "../problems/formats.js";
import type { Conversion } from "./conversion.js";
import type { Reason } from "./reasons.js";
import { signatureOf } from "./signature.js";
import { ASSUMED_UTC } from "./zone-resolver.js";

/** How often something happened, with the first value that it happened to. */
export interface Occurrences extends Example {
  count: number;
}

/** Values that fit no format, and look alike. */
export interface UnmatchedGroup extends Occurrences {
  /** A spread of them, from which to work out a format. */
  examples: string[];
}

/** What is counted. `swapped` is a month out of range that would be a fine day. */
export type Finding = Reason | "swapped" | "ragged" | "stray_quote" | "hidden_rows";

/** The counts of a batch or of a run. Plain data, so that it can cross between threads. */
export interface Tally {
  rows: number;
  valid: number;
  assumedUtc: number;
  findings: Map<Finding, Occurrences>;
  /** By the signature of their values. */
  unmatched: Map<number, UnmatchedGroup>;
}

const MAX_GROUPS = 128;
const MAX_EXAMPLES = 24;

export function emptyTally(): Tally {
  return { rows: 0, valid: 0, assumedUtc: 0, findings: new Map(), unmatched: new Map() };
}

/** A short copy with no half of a surrogate pair. */
function shortCopy(text: string): string {
  // A slice would keep a huge value alive. To slice a joined text, the engine must copy it first.
  const copy = ` ${shorten(text, MAX_VALUE_LENGTH + 1)}`.slice(1);
  return copy.replace(/\p{Surrogate}/gu, "\ufffd");
}

/** `text` is called only for the first one. */
export function countFinding(
  tally: Tally,
  finding: Finding,
  line: number,
  text: () => string,
): void {
  const known = tally.findings.get(finding);
  if (known !== undefined) known.count++;
  else tally.findings.set(finding, { count: 1, line, value: shortCopy(text()) });
}

/** When there are too many groups, the smaller half goes. Only the largest are reported. */
function addGroup({ unmatched }: Tally, signature: number, group: UnmatchedGroup): void {
  if (unmatched.size >= MAX_GROUPS) {
    const bySize = [...unmatched].sort((a, b) => a[1].count - b[1].count);
    for (const [key] of bySize.slice(0, MAX_GROUPS / 2)) unmatched.delete(key);
  }
  unmatched.set(signature, group);
}

function countUnmatched(tally: Tally, line: number, text: string): void {
  const signature = signatureOf(text);
  const group = tally.unmatched.get(signature);
  if (group === undefined) {
    addGroup(tally, signature, { count: 1, line, value: shortCopy(text), examples: [] });
    return;
  }
  group.count++;
  const isPowerOfTwo = (group.count & (group.count - 1)) === 0;
  if (group.count < 8 || isPowerOfTwo) group.examples.push(shortCopy(text));
}

function looksSwapped({ day, month }: Fields): boolean {
  return day >= 1 && day <= 12 && month > 12 && month <= 31;
}

export function countConversion(
  tally: Tally,
  conversion: Conversion,
  line: number,
  text: () => string,
): void {
  const { reason, fields } = conversion;
  if (conversion.valid && conversion.zone === ASSUMED_UTC) tally.assumedUtc++;
  if (reason === null) return;
  // A zone from a column of its own is no part of the value's text, and the user has to see it.
  const isZoneColumnAtFault =
    (reason === "unknown_zone" || reason === "ambiguous_zone") && fields?.zone === "";
  const shown = isZoneColumnAtFault ? () => `${text()} ${conversion.zoneText}` : text;
  countFinding(tally, reason, line, shown);
  if (reason === "no_match") countUnmatched(tally, line, text());
  if (reason === "month_out_of_range" && fields !== null && looksSwapped(fields)) {
    countFinding(tally, "swapped", line, text);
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
  for (const [signature, group] of part.unmatched) {
    const known = total.unmatched.get(signature);
    if (known === undefined) addGroup(total, signature, { ...group, line: firstLine + group.line });
    else {
      const latest = group.examples.at(-1) ?? group.value;
      known.count += group.count;
      known.examples = [...known.examples.slice(0, MAX_EXAMPLES), latest];
    }
  }
}

import { memoize } from "../base/memoize.js";
import { MAX_VALUE_LENGTH } from "../formats/clean.js";
import { type Fields, UNSET, unbracketed } from "../formats/fields.js";
import { DAY_SECONDS } from "../time/calendar.js";
import { isPossibleOffset } from "../time/offset.js";
import { meaningsInZone, meaningsWorldwide } from "../zones/abbreviations.js";
import { customaryOffset, offsetOfPhrase } from "../zones/customary.js";
import { findZone, isAbbreviation, requireZone, writtenOffset, zoneNamed } from "../zones/names.js";
import { type Stretch, Zone } from "../zones/zone.js";
import type { Reading } from "./reading.js";
import type { Failure } from "./reasons.js";
import type { ValueSettings } from "./settings.js";

/** What a zone's text stands for. A string is an upper-case abbreviation, whose meaning depends on the date. */
type Named = Zone | string | null;

/** The zone of values for which nobody named one. It is its own object, so that such rows can be counted. */
export const ASSUMED_UTC: Zone = Zone.fixed("UTC", 0);

/** Above the number of zone names, so that only junk can fill the cache. */
const KEPT_NAMES = 2048;

const HALF_YEAR_SECONDS = 183 * DAY_SECONDS;

/** What an abbreviation can mean where neither the user nor the zone has a say. */
export function meaningsElsewhere(abbreviation: string, formatOffset: number, wallSeconds: number): number[] {
  return formatOffset === UNSET ? meaningsWorldwide(abbreviation, wallSeconds) : [formatOffset];
}

/** Places a wall time on the time line: finds its zone or offset, and applies the gap and overlap policies. */
export class Placer {
  /** The zone of values that name none. */
  readonly zone: Zone;
  readonly settings: ValueSettings;
  readonly abbreviations: ReadonlyMap<string, Zone>;
  readonly lookUp: (text: string) => Named;

  constructor(settings: ValueSettings) {
    const { zone, tzdb } = settings;
    this.settings = settings;
    this.zone = zone === null ? ASSUMED_UTC : requireZone("--zone", zone, tzdb);
    this.abbreviations = new Map(
      settings.abbreviations.map(([key, name]) => [key, requireZone("--abbreviation", name, tzdb)]),
    );
    this.lookUp = memoize(KEPT_NAMES, (text) => this.identify(text));
  }

  private identify(text: string): Named {
    const { tzdb } = this.settings;
    const bare = unbracketed(text);
    const key = bare.toUpperCase();
    if (this.abbreviations.has(key)) return key;
    const zone = findZone(bare.replaceAll("\u2212", "-"), tzdb) ?? (bare === text ? null : zoneNamed(bare, tzdb));
    const phrased = offsetOfPhrase(key);
    if (zone !== null || phrased !== undefined) return zone ?? Zone.fixed(bare, phrased ?? 0);
    return isAbbreviation(key) || customaryOffset(key) !== undefined ? key : null;
  }

  /** `rowZone` is the text of the row's zone column, or empty. */
  place(fields: Fields, rowZone: string, reading: Reading): void {
    if (fields.zone !== "") this.placeNamed(fields.zone, fields.offsetSeconds, rowZone, reading);
    else if (fields.offsetSeconds !== UNSET) reading.place(fields.offsetSeconds, null);
    else if (rowZone !== "") this.placeNamed(rowZone, UNSET, "", reading);
    else this.placeInZone(this.zone, reading);
  }

  private placeInZone(zone: Zone, reading: Reading): void {
    const stretch = zone.stretchAt(reading.wallSeconds);
    reading.zone = zone;
    reading.stretch = stretch;
    if (stretch.kind === "one") reading.place(stretch.offsetBefore, null);
    else if (stretch.kind === "gap") this.placeInGap(stretch, reading);
    else this.placeInOverlap(stretch, reading);
  }

  private placeInGap(gap: Stretch, reading: Reading): void {
    // A date with no time is the first instant of its day: the end of the gap, unless that takes the whole day.
    if (!reading.hasTime && gap.until < reading.wallSeconds + DAY_SECONDS) {
      reading.wallSeconds = gap.until;
      reading.place(gap.offsetAfter, null);
    } else if (this.settings.gap === "forward") reading.place(gap.offsetBefore, "shifted_forward");
    else if (this.settings.gap === "backward") reading.place(gap.offsetAfter, "shifted_backward");
    else reading.fail("nonexistent_time");
  }

  /** Under `infer`, a later step that sees the rows in order may overrule the earlier pass. */
  private placeInOverlap(overlap: Stretch, reading: Reading): void {
    if (!reading.hasTime) reading.place(overlap.offsetBefore, null);
    else if (this.settings.overlap === "later") reading.place(overlap.offsetAfter, "ambiguous_later");
    else if (this.settings.overlap === "reject") reading.fail("ambiguous_time");
    else reading.place(overlap.offsetBefore, "ambiguous_earlier");
  }

  private placeNamed(text: string, offsetSeconds: number, rowZone: string, reading: Reading): void {
    reading.zoneText = text;
    const named = text.length > MAX_VALUE_LENGTH ? null : this.lookUp(text);
    if (offsetSeconds !== UNSET) {
      const failure = this.checkOffset(named, text, offsetSeconds, reading);
      if (failure === null) reading.place(offsetSeconds, null);
      else reading.fail(failure);
    } else if (typeof named === "string") this.placeAbbreviated(named, rowZone, reading);
    else if (named !== null) this.placeInZone(named, reading);
    else reading.fail(isPossibleOffset(writtenOffset(text) ?? 0) ? "unknown_zone" : "offset_out_of_range");
  }

  private placeAbbreviated(abbreviation: string, rowZone: string, reading: Reading): void {
    const { wallSeconds } = reading;
    const given = this.abbreviations.get(abbreviation);
    const ofRow = rowZone === "" || rowZone.length > MAX_VALUE_LENGTH ? null : this.lookUp(rowZone);
    const zone = given ?? (ofRow === null || typeof ofRow === "string" ? this.zone : ofRow);
    const local = meaningsInZone(abbreviation, zone, wallSeconds);
    const meanings =
      local.length > 0 || given
        ? local
        : meaningsElsewhere(abbreviation, reading.fields?.formatOffset ?? UNSET, wallSeconds);
    if (meanings.length === 1) reading.place(meanings[0], null);
    else if (given !== undefined || local.length > 1) this.placeInZone(zone, reading);
    else reading.fail(meanings.length === 0 ? "unknown_zone" : "ambiguous_zone");
  }

  /** Holds an offset against the zone written beside it. */
  private checkOffset(named: Named, text: string, offsetSeconds: number, reading: Reading): Failure | null {
    // A phrase such as "Central European Summer Time" only comments on the offset.
    if (named === null) return text.includes(" ") ? null : "unknown_zone";
    // In "…Z[Europe/Paris]" the Z gives the instant, and says nothing about the local offset (RFC 9557).
    if (reading.fields?.isZulu && (typeof named !== "string" || text.startsWith("["))) return null;
    if (typeof named === "string") {
      const given = this.abbreviations.get(named);
      const meanings = given
        ? meaningsInZone(named, given, reading.wallSeconds)
        : [...meaningsWorldwide(named, reading.wallSeconds), customaryOffset(named)];
      if (meanings.includes(offsetSeconds)) return null;
      return given ? this.checkOffset(given, text, offsetSeconds, reading) : "offset_mismatch";
    }
    // "Mountain Standard Time" is Windows' name for Denver, and also what Phoenix keeps in summer.
    const shifts = text.includes(" ") ? [0, -HALF_YEAR_SECONDS, HALF_YEAR_SECONDS] : [0];
    const instant = reading.wallSeconds - offsetSeconds;
    return shifts.some((shift) => named.offsetAt(instant + shift) === offsetSeconds) ? null : "offset_mismatch";
  }
}

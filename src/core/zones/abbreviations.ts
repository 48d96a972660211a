import { unique } from "../base/collections.js";
import { memoize } from "../base/memoize.js";
import { DAY_SECONDS } from "../time/calendar.js";
import { formatOffset } from "../time/offset.js";
import type { BundledZones, Period } from "./bundled.js";
import { customaryOffset } from "./customary.js";
import type { Zone } from "./zone.js";

/**
 * Meanings change: MSK was +04 in 2012, and AST was once Alaska's. So time is cut into steps of a
 * year, and only the uses in a value's own step and in the two beside it count.
 */
const STEP_SECONDS = 366 * DAY_SECONDS;

const KEPT_ANSWERS = 4096;

function stepOf(seconds: number): number {
  return Math.floor(seconds / STEP_SECONDS);
}

function offsetsOf(periods: readonly Period[]): number[] {
  return unique(periods.map((period) => period.offsetSeconds));
}

/** What abbreviations mean. The methods take them in upper case. */
export class Abbreviations {
  private readonly bundled: BundledZones;

  private readonly cachedPeriods = memoize(KEPT_ANSWERS, (key: string) => {
    const [step, zoneName, abbreviation] = key.split(" ");
    return this.findPeriods(Number(step), zoneName, abbreviation);
  });

  private readonly cachedOffsets = memoize(KEPT_ANSWERS, (key: string) => {
    const [step, abbreviation] = key.split(" ");
    const zoneNames = this.bundled.zonesThatUse(abbreviation);
    return offsetsOf(zoneNames.flatMap((name) => this.periods(Number(step), name, abbreviation)));
  });

  constructor(bundled: BundledZones) {
    this.bundled = bundled;
  }

  /** The offset that it has in one zone at a wall time. Two offsets mean that it tells nothing. */
  offsetsInZone(abbreviation: string, zone: Zone, wallSeconds: number): number[] {
    const periods = this.periods(stepOf(wallSeconds), zone.name, abbreviation);
    const current = periods.filter(({ epochSeconds, untilSeconds, offsetSeconds }) => {
      const instant = wallSeconds - offsetSeconds;
      return instant >= epochSeconds && instant < untilSeconds;
    });
    return offsetsOf(current.length > 0 ? current : periods);
  }

  /** Every offset that it had in one zone, in the years around a wall time. */
  offsetsAround(abbreviation: string, zone: Zone, wallSeconds: number): number[] {
    return offsetsOf(this.periods(stepOf(wallSeconds), zone.name, abbreviation));
  }

  /** Every offset that it had anywhere, in the years around a wall time. */
  offsetsWorldwide(abbreviation: string, wallSeconds: number): number[] {
    return this.cachedOffsets(`${stepOf(wallSeconds)} ${abbreviation}`);
  }

  /** The same, or else what custom makes of it. For a header, and for hints. */
  likelyOffsets(abbreviation: string, wallSeconds: number): number[] {
    const offsets = this.offsetsWorldwide(abbreviation, wallSeconds);
    return offsets.length > 0 ? offsets : [customaryOffset(abbreviation) ?? []].flat();
  }

  /** The abbreviation to print. Where the zone has none, its offset serves. */
  nameAt(zone: Zone, epochSeconds: number): string {
    const offsetSeconds = zone.offsetAt(epochSeconds);
    const periods = this.periods(stepOf(epochSeconds), zone.name, "");
    const period = periods.find((each) => epochSeconds < each.untilSeconds);
    if (period?.offsetSeconds === offsetSeconds) return period.abbreviation;
    return formatOffset(offsetSeconds);
  }

  /** The periods around a step in which a zone used the abbreviation. For "", all of them. */
  private periods(step: number, zoneName: string, abbreviation: string): Period[] {
    return this.cachedPeriods(`${step} ${zoneName} ${abbreviation}`);
  }

  private findPeriods(step: number, zoneName: string, abbreviation: string): Period[] {
    const from = (step - 1) * STEP_SECONDS;
    const periods = this.bundled.periods(zoneName, from, from + 3 * STEP_SECONDS);
    if (abbreviation === "") return periods;
    const customary = customaryOffset(abbreviation, zoneName);
    return periods.filter(
      (period) =>
        period.abbreviation.toUpperCase() === abbreviation || period.offsetSeconds === customary,
    );
  }
}

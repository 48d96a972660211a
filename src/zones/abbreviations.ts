import { memoize } from "../base/memoize.js";
import { unique } from "../base/text.js";
import { DAY_SECONDS } from "../time/calendar.js";
import { formatOffset } from "../time/offset.js";
import { bundledPeriods, type Period, zonesThatUse } from "./bundled.js";
import { customaryOffset } from "./customary.js";
import type { Zone } from "./zone.js";

/** Meanings change (MSK was +04 in 2012, and AST was once Alaska's), so only uses within about a year count. */
const ERA_SECONDS = 366 * DAY_SECONDS;

function eraOf(seconds: number): number {
  return Math.floor(seconds / ERA_SECONDS);
}

/** The key is an era, a zone's name and an abbreviation. With no abbreviation, it asks for every period. */
const periodsInEra: (key: string) => Period[] = memoize(4096, (key) => {
  const [era, name, abbreviation] = key.split(" ");
  const periods = bundledPeriods(name, (Number(era) - 1) * ERA_SECONDS, (Number(era) + 2) * ERA_SECONDS);
  const customary = customaryOffset(abbreviation, name);
  return periods.filter(
    (period) =>
      abbreviation === "" || period.abbreviation.toUpperCase() === abbreviation || period.offsetSeconds === customary,
  );
});

const meaningsInEra: (key: string) => number[] = memoize(4096, (key) => {
  const [era, abbreviation] = key.split(" ");
  const periods = zonesThatUse(abbreviation).flatMap((name) => periodsInEra(`${era} ${name} ${abbreviation}`));
  return unique(periods.map((period) => period.offsetSeconds));
});

/** The offsets that an upper-case abbreviation has in one zone at a wall time: one, or two if it tells nothing. */
export function meaningsInZone(abbreviation: string, zone: Zone, wallSeconds: number): number[] {
  const periods = periodsInEra(`${eraOf(wallSeconds)} ${zone.name} ${abbreviation}`);
  const current = periods.filter(({ epochSeconds, untilSeconds, offsetSeconds }) => {
    return wallSeconds - offsetSeconds >= epochSeconds && wallSeconds - offsetSeconds < untilSeconds;
  });
  return unique((current.length > 0 ? current : periods).map((period) => period.offsetSeconds));
}

/** Every offset that an upper-case abbreviation stood for, anywhere, around a wall time. */
export function meaningsWorldwide(abbreviation: string, wallSeconds: number): number[] {
  return meaningsInEra(`${eraOf(wallSeconds)} ${abbreviation}`);
}

/** Every offset that an upper-case abbreviation had in one zone around a wall time. */
export function meaningsAround(abbreviation: string, zone: Zone, wallSeconds: number): number[] {
  return unique(
    periodsInEra(`${eraOf(wallSeconds)} ${zone.name} ${abbreviation}`).map((period) => period.offsetSeconds),
  );
}

/** The abbreviation to print. Where the zone has none, its offset serves. */
export function abbreviationAt(zone: Zone, epochSeconds: number): string {
  const offsetSeconds = zone.offsetAt(epochSeconds);
  const period = periodsInEra(`${eraOf(epochSeconds)} ${zone.name} `).find((each) => epochSeconds < each.untilSeconds);
  return period?.offsetSeconds === offsetSeconds ? period.abbreviation : formatOffset(offsetSeconds);
}

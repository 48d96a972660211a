// Holds a column's zone against its rows. A clock that follows daylight saving time skips an hour
// in spring and repeats one in autumn, and a clock that ignores it does neither.

import { countAt, type HourCounts, hourOf } from "../../counts/hours.js";
import type { Warning } from "../../problems/notices.js";
import { HOUR_SECONDS } from "../../time/calendar.js";
import { formatOffset } from "../../time/offset.js";
import type { WallRange, Zone } from "../../zones/zone.js";
import { type HourPattern, type RowsAt, unusualPatternAt } from "./hour-pattern.js";

/**
 * The zones that change at the same wall times make a family. The first of each is the one to
 * suggest, unless another has the offset that the rows were read at.
 */
const FAMILIES: readonly (readonly string[])[] = [
  "America/New_York America/Chicago America/Denver America/Los_Angeles America/Halifax",
  "Europe/Berlin",
  "Europe/London",
  "Europe/Helsinki",
  "Australia/Sydney Australia/Adelaide",
  "Pacific/Auckland",
  "America/Santiago",
  "America/Sao_Paulo",
  "America/Mexico_City",
  "America/Asuncion",
  "America/Havana",
  "Asia/Jerusalem",
  "Asia/Beirut",
  "Asia/Tehran",
  "Africa/Cairo",
  "Atlantic/Azores",
].map((names) => names.split(" "));

/** What the rows show at one of a zone's clock changes. */
interface Sign {
  readonly change: WallRange;
  /** The wall time that was looked at. */
  readonly at: number;
  readonly pattern: HourPattern;
  /** Rows that are labelled by their end may have the gap's first moment. */
  readonly hasRowsInChange: boolean;
}

/** The counts by wall time, whatever the zone and the policies made of it. */
function rowsByWallHour(hours: HourCounts, zone: Zone): RowsAt {
  return (hour) => {
    const wallSeconds = hour * HOUR_SECONDS;
    const { kind, from, offsetBefore } = zone.wallRangeAt(wallSeconds);
    if (kind !== "once") return hours.inChanges.get(from) ?? 0;
    return countAt(hours, hourOf(hours, wallSeconds - offsetBefore));
  };
}

/** The first and the last instant of the hours that have rows. */
function countedRange(hours: HourCounts): { from: number; until: number } {
  const secondsAt = (index: number): number =>
    hours.fromSeconds + (hours.first + index) * HOUR_SECONDS;
  const first = hours.counts.findIndex(Boolean);
  const last = hours.counts.findLastIndex(Boolean);
  // Wall times are less than a day away.
  return { from: secondsAt(first - 24), until: secondsAt(last + 24) };
}

/** `shift` is 1 for rows that are labelled by the end of their hour. */
function signsFor(zone: Zone, hours: HourCounts, rowsAt: RowsAt, shift = 0): Sign[] {
  const { from, until } = countedRange(hours);
  return zone
    .wallRangesBetween(from, until)
    .filter(({ kind, ...range }) => kind !== "once" && range.until - range.from === HOUR_SECONDS)
    .filter((change) => change.from % HOUR_SECONDS === 0)
    .map((change) => {
      const hour = change.from / HOUR_SECONDS;
      const pattern = unusualPatternAt(rowsAt, hour + shift);
      const at = (hour + shift) * HOUR_SECONDS;
      return { change, at, pattern, hasRowsInChange: rowsAt(hour) > 0 };
    });
}

function signsWhere(signs: readonly Sign[], kind: WallRange["kind"], pattern: HourPattern): Sign[] {
  return signs.filter((sign) => sign.change.kind === kind && sign.pattern === pattern);
}

/** One missing hour may be an outage. So a repeated hour, or a second year, must agree. */
function followsChanges(signs: readonly Sign[]): boolean {
  const skipped = signsWhere(signs, "gap", "skipped").length;
  const doubled = signsWhere(signs, "overlap", "doubled").length;
  return skipped > signsWhere(signs, "gap", "single").length && skipped + doubled >= 2;
}

/** Most columns have no hour that could be a skipped one. For those, no other zone is loaded. */
function hasHole({ counts }: HourCounts): boolean {
  for (let hour = 1; hour < counts.length - 1; hour++) {
    if (2 * counts[hour] < Math.min(counts[hour - 1], counts[hour + 1])) return true;
  }
  return false;
}

interface Match {
  readonly names: readonly string[];
  readonly signs: readonly Sign[];
}

function matchingFamily(
  hours: HourCounts,
  rowsAt: RowsAt,
  zoneNamed: (name: string) => Zone,
): Match | undefined {
  const matches = [0, 1].flatMap((shift) =>
    FAMILIES.map((names) => ({
      names,
      signs: signsFor(zoneNamed(names[0]), hours, rowsAt, shift),
    })),
  );
  // Some exports leave out the repeated hour, which could pass for the other hemisphere's gap.
  const agreeing = ({ signs }: Match): number =>
    signs.filter(({ pattern }) => pattern === "skipped" || pattern === "doubled").length;
  return matches
    .filter(({ signs }) => followsChanges(signs))
    .sort((a, b) => agreeing(b) - agreeing(a))[0];
}

function localTimeWarning(
  column: string,
  { names, signs }: Match,
  zone: Zone,
  zoneNamed: (name: string) => Zone,
): Warning {
  const [{ change, at }] = signsWhere(signs, "gap", "skipped");
  const offset = zone.wallRangeAt(change.from - HOUR_SECONDS).offsetBefore;
  const hasOffset = (name: string): boolean =>
    zoneNamed(name).wallRangeAt(change.from).offsetBefore === offset;
  return {
    kind: "looks_like_local_time",
    column,
    readIn: zone.name,
    zone: names.find(hasOffset) ?? names[0],
    hasRelatives: names.length > 1,
    hasRowsInGap: signs.some((sign) => sign.change.kind === "gap" && sign.hasRowsInChange),
    skipped: at,
    repeated: signsWhere(signs, "overlap", "doubled")[0]?.at ?? null,
  };
}

/** `zone` is the one that the column was read in. */
export function zoneWarnings(
  column: string,
  hours: HourCounts,
  zone: Zone,
  zoneNamed: (name: string) => Zone,
): Warning[] {
  if (!hours.counts.some(Boolean)) return [];
  const rowsAt = rowsByWallHour(hours, zone);
  const own = signsFor(zone, hours, rowsAt);
  const ownByEnd = signsFor(zone, hours, rowsAt, 1);
  const through = signsWhere(own, "gap", "single");
  const skips = [own, ownByEnd].map((signs) => signsWhere(signs, "gap", "skipped").length);
  if (Math.max(...skips) >= Math.max(through.length, 1)) return [];
  const match = hasHole(hours) ? matchingFamily(hours, rowsAt, zoneNamed) : undefined;
  if (match !== undefined) return [localTimeWarning(column, match, zone, zoneNamed)];
  const repeats = [...own, ...ownByEnd].some(
    ({ change, pattern }) => change.kind === "overlap" && pattern === "doubled",
  );
  if (through.length === 0 || repeats) return [];
  const [{ change }] = through;
  const offset = formatOffset(change.offsetBefore);
  return [
    { kind: "ignores_clock_changes", column, readIn: zone.name, skipped: change.from, offset },
  ];
}

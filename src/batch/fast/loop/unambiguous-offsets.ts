// The wall times to which the zone resolver gives an offset and no reason. The fast loop takes only
// those. Whatever changes in core/value/zone-resolver.ts may have to change here too.

import { DAY_SECONDS } from "../../../core/time/calendar.js";
import type { Converter } from "../../../core/value/converter.js";
import type { OffsetRange, Zone } from "../../../core/zones/zone.js";
import type { FindOffsets } from "../../../kernel/writers/offset-window.js";

/** The wall times that are outside gaps, and at least `margin` seconds from any overlap. */
function offsetsInZone(zone: Zone, margin: number, from: number, until: number): OffsetRange[] {
  const ranges = zone.wallRangesBetween(from - margin, until + margin);
  const overlaps = ranges.filter(({ kind }) => kind === "overlap");
  return ranges
    .filter(({ kind }) => kind === "once")
    .map((once) => {
      const before = overlaps.findLast((overlap) => overlap.from < once.from);
      const after = overlaps.find((overlap) => overlap.from > once.from);
      return {
        from: Math.max(once.from, (before?.until ?? -Infinity) + margin),
        until: Math.min(once.until, (after?.from ?? Infinity) - margin),
        offsetSeconds: once.offsetBefore,
      };
    })
    .filter((each) => Math.max(each.from, from) < Math.min(each.until, until));
}

/** A range counts only if the abbreviation has one meaning, the same at both of its ends. */
function offsetsOfAbbreviation(
  { zoneResolver, host }: Converter,
  abbreviation: string,
  standardOffset: number,
): FindOffsets {
  // The zone that the user gave it may make the offset depend on the day.
  if (zoneResolver.givenZones.has(abbreviation)) return () => [];
  const offsetsAt = (wallSeconds: number): number[] => {
    const { abbreviations } = host.zones;
    const local = abbreviations.offsetsAround(abbreviation, zoneResolver.defaultZone, wallSeconds);
    if (local.length > 0) return local;
    return zoneResolver.offsetsElsewhere(abbreviation, standardOffset, wallSeconds);
  };
  return (from, until) => {
    const first = offsetsAt(from);
    const last = offsetsAt(until);
    const isSteady = first.length === 1 && last.length === 1 && first[0] === last[0];
    return isSteady ? [{ from, until, offsetSeconds: first[0] }] : [];
  };
}

/** For a zone's text, or for `--zone` if the text is empty. */
export function unambiguousOffsets(
  converter: Converter,
  text: string,
  standardOffset: number,
): FindOffsets {
  const { zoneResolver, settings } = converter;
  const meaning = text === "" ? zoneResolver.defaultZone : zoneResolver.lookUp(text);
  if (meaning === null) return () => [];
  if (typeof meaning === "string") return offsetsOfAbbreviation(converter, meaning, standardOffset);
  // To infer passes, the row loop must see every row within a day of an overlap.
  const margin = settings.overlap === "infer" ? DAY_SECONDS : 0;
  return (from, until) => offsetsInZone(meaning, margin, from, until);
}

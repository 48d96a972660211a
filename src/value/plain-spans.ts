// The wall times that the placer gives an offset and no reason. The express lane works from these.

import { DAY_SECONDS } from "../time/calendar.js";
import { meaningsAround } from "../zones/abbreviations.js";
import type { Span, Zone } from "../zones/zone.js";
import { meaningsElsewhere, type Placer } from "./placer.js";

/** The stretches that happened once, less `margin` on each side of an overlap. */
function spansInZone(zone: Zone, margin: number, from: number, until: number): Span[] {
  const stretches = zone.stretchesBetween(from - margin, until + margin);
  const overlaps = stretches.filter(({ kind }) => kind === "overlap");
  return stretches.flatMap((stretch) => {
    const before = overlaps.findLast((overlap) => overlap.from < stretch.from);
    const after = overlaps.find((overlap) => overlap.from > stretch.from);
    const span = {
      from: Math.max(stretch.from, (before?.until ?? -Infinity) + margin),
      until: Math.min(stretch.until, (after?.from ?? Infinity) - margin),
      offsetSeconds: stretch.offsetBefore,
    };
    return stretch.kind === "one" && Math.max(span.from, from) < Math.min(span.until, until) ? [span] : [];
  });
}

/** The spans between two wall times for a zone's text, or for `--zone` if the text is empty. */
export function plainSpans(placer: Placer, text: string, formatOffset: number, from: number, until: number): Span[] {
  const named = text === "" ? placer.zone : placer.lookUp(text);
  if (named === null) return [];
  // The rows within a day of an overlap are evidence of order.
  if (typeof named !== "string")
    return spansInZone(named, placer.settings.overlap === "infer" ? DAY_SECONDS : 0, from, until);
  const [first, last] = [from, until].map((wallSeconds) => {
    const local = meaningsAround(named, placer.zone, wallSeconds);
    return local.length > 0 ? local : meaningsElsewhere(named, formatOffset, wallSeconds);
  });
  const isSteady = first.length === 1 && last.length === 1 && first[0] === last[0];
  return isSteady && !placer.abbreviations.has(named) ? [{ from, until, offsetSeconds: first[0] }] : [];
}

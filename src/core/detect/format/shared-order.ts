// One program writes all the dates of a file in one order. So a column that shows no order of day
// and month may take it from the others.

import type { WeighedCandidate } from "./evidence.js";

/** A format's day, month and year with what stands between them, such as `d/M/yyyy`. */
function dateShapeOf(format: string): string | undefined {
  const date = /(?:d+|M+|y+)[^dMyHh]*(?:d+|M+|y+)[^dMyHh]*(?:d+|M+|y+)/.exec(format)?.[0];
  return date?.replace(/\b(d|M)\1\b/g, "$1");
}

/** The one candidate that writes dates as some of the other formats do, if there is exactly one. */
export function candidateLike(
  candidates: readonly WeighedCandidate[],
  otherFormats: readonly string[],
): WeighedCandidate | undefined {
  const shapes = otherFormats.flatMap((format) => dateShapeOf(format) ?? []);
  const alike = candidates.filter(({ formats }) => {
    const ordered = formats.filter((format) =>
      candidates.some((other) => !other.formats.includes(format)),
    );
    return ordered.some((format) => shapes.includes(dateShapeOf(format) ?? ""));
  });
  return alike.length === 1 ? alike[0] : undefined;
}

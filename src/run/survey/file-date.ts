// The date of a file, to suggest for values that have no year. Nothing uses it unless it is given
// back as an option: a copy of the file has another date, and must give the same output.

import type { BigIntStats } from "node:fs";
import { ProblemError } from "../../core/problems/problem.js";
import { epochDayOf, formatCivilDate, toCivilDate } from "../../core/time/calendar.js";
import type { Host } from "../../core/value/host.js";
import { UTC } from "../../core/zones/zone.js";

/** The day on which a file was last written, on the clock that its values are read by. */
export function fileDateOf(
  stats: BigIntStats | null | undefined,
  zoneName: unknown,
  { zones }: Host,
): string | undefined {
  if (!stats?.isFile()) return undefined;
  const zone = typeof zoneName === "string" ? zones.find(zoneName, "bundled") : null;
  const seconds = Number(stats.mtimeMs / 1000n);
  return formatCivilDate(toCivilDate(epochDayOf(seconds + (zone ?? UTC).offsetAt(seconds))));
}

/** Adds the date to an error that asks for one. */
export function withFileDate(error: unknown, fileDate: () => string | undefined): unknown {
  if (!(error instanceof ProblemError) || error.problem.kind !== "format_lacks_date") return error;
  return new ProblemError({ ...error.problem, fileDate: fileDate() });
}

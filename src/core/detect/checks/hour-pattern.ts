// Tells whether one hour has no rows, the usual number, or twice that, by the hours around it.

/** The number of rows in the hour that starts at a wall time. */
export type RowsAt = (hour: number) => number;

export type HourPattern = "skipped" | "single" | "doubled" | "unclear";

/** How many hours on each side are compared, and how many there must be in all. */
const REACH = 4;
const MIN_NEIGHBOURS = 4;

/** After this many empty hours, the data has ended. After fewer, it is thin. */
const EDGE_HOURS = 18;

/** Rows at even steps vary by less than this share of their count. Random ones, by all of it. */
const EVEN_VARIANCE = 0.1;

/** How many standard deviations make a count stand out. */
const DEVIATIONS = 3;

/** The counts on one side of an hour, nearest first. Null where the rows are too thin to judge. */
function side(rowsAt: RowsAt, hour: number, step: 1 | -1): number[] | null {
  const counts: number[] = [];
  while (counts.length < REACH && rowsAt(hour + step * (counts.length + 1)) > 0) {
    counts.push(rowsAt(hour + step * (counts.length + 1)));
  }
  if (counts.length === REACH) return counts;
  for (let distance = counts.length + 1; distance <= EDGE_HOURS; distance++) {
    if (rowsAt(hour + step * distance) > 0) return null;
  }
  // The first or the last hour of the data may be a part of one.
  if (counts.length > 1 && (counts.at(-1) ?? 0) < (counts.at(-2) ?? 0)) counts.pop();
  return counts.length === 0 ? null : counts;
}

function meanOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

/** `hour` counts wall hours since 1970. */
export function patternAt(rowsAt: RowsAt, hour: number): HourPattern {
  const before = side(rowsAt, hour, -1);
  const after = before && side(rowsAt, hour, 1);
  if (before === null || after === null) return "unclear";
  const around = [...before, ...after];
  if (around.length < MIN_NEIGHBOURS) return "unclear";
  const usual = meanOf([...before.slice(0, 2), ...after.slice(0, 2)]);
  const mean = meanOf(around);
  const variance = meanOf(around.map((count) => (count - mean) ** 2));
  const isEven = variance <= EVEN_VARIANCE * mean;
  const noise = Math.sqrt(isEven ? variance : Math.max(variance, usual));
  const count = rowsAt(hour);
  const standsOut = Math.abs(count - usual) > DEVIATIONS * noise;
  const ratio = count / usual;
  if (ratio <= 0.35) return standsOut ? "skipped" : "unclear";
  if (ratio < 1.5 || !standsOut) return "single";
  return ratio <= 2.7 ? "doubled" : "unclear";
}

/** The same hour on the days beside it, and in the weeks beside it. */
const HABIT_HOURS = [-168, -24, 24, 168];

/**
 * Like `patternAt`, but a job that pauses or doubles at that hour every night or week is no sign.
 */
export function unusualPatternAt(rowsAt: RowsAt, hour: number): HourPattern {
  const pattern = patternAt(rowsAt, hour);
  if (pattern !== "skipped" && pattern !== "doubled") return pattern;
  const alike = HABIT_HOURS.filter((distance) => patternAt(rowsAt, hour + distance) === pattern);
  return alike.length >= 2 ? "unclear" : pattern;
}

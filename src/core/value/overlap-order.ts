// What the order of rows says about the rows in one repeated hour.

/** The instants that a row could be. Outside the overlap, both are the same. */
export interface PossibleInstants {
  earlier: number;
  later: number;
}

/** The first or the second time that the clocks went through a repeated hour. */
export type Pass = "earlier" | "later";

/** The rows of one series that are in or next to an overlap, with a few rows on each side. */
export interface Neighbourhood<Row extends PossibleInstants = PossibleInstants> {
  before: Row[];
  inside: Row[];
  after: Row[];
}

/** Rows may be out of order by this much, as in a log that several threads write. */
export const JITTER_SECONDS = 60;

const RISING = 1;
const FALLING = -1;

export function isAmbiguous(row: PossibleInstants): boolean {
  return row.earlier !== row.later;
}

function earlierInstants(rows: readonly PossibleInstants[]): number[] {
  return rows.map((row) => row.earlier);
}

function stepsBetween(instants: readonly number[]): number[] {
  return instants.slice(1).map((instant, index) => instant - instants[index]);
}

/**
 * Gives each row the lowest instant that keeps the rows rising, or the highest that keeps them
 * falling. Null if no choice does.
 */
function assignGreedily(rows: readonly PossibleInstants[], direction: number): number[] | null {
  const instants: number[] = [];
  let reached = -Infinity;
  const keepsOrder = (instant: number): boolean => direction * instant >= reached - JITTER_SECONDS;
  for (const { earlier, later } of rows) {
    const choices = direction === RISING ? [earlier, later] : [later, earlier];
    const instant = choices.find(keepsOrder);
    if (instant === undefined) return null;
    reached = Math.max(reached, direction * instant);
    instants.push(instant);
  }
  return instants;
}

/** For each direction that the rows can run in, the two extreme choices of their instants. */
function extremeAssignments(rows: readonly PossibleInstants[]): number[][] {
  return [RISING, FALLING].flatMap((direction) => {
    const fromFirst = assignGreedily(rows, direction);
    const fromLast = assignGreedily(rows.toReversed(), -direction)?.reverse();
    return fromFirst && fromLast ? [fromFirst, fromLast] : [];
  });
}

/**
 * Hourly data has one wall time twice. Order alone allows both rows in one pass, but a steady
 * interval does not.
 */
function assignRepeatedPair({ before, inside, after }: Neighbourhood): number[] | null {
  if (inside.length !== 2) return null;
  const [first, second] = inside;
  if (Math.abs(first.earlier - second.earlier) > JITTER_SECONDS) return null;
  const interval = first.later - first.earlier;
  const isSteady = (pair: number[]): boolean => {
    const instants = [...earlierInstants(before), ...pair, ...earlierInstants(after)];
    return stepsBetween(instants).every((step) => {
      const intervals = Math.round(step / interval);
      const goesSameWay = intervals * (pair[1] - pair[0]) > 0;
      return goesSameWay && Math.abs(step - intervals * interval) <= JITTER_SECONDS;
    });
  };
  const pairs = [
    [first.earlier, second.later],
    [first.later, second.earlier],
  ].filter(isSteady);
  return pairs.length === 1 ? pairs[0] : null;
}

/** The instant of each inside row, where it is certain. Null if the rows are in no order. */
function assignByOrder({ before, inside, after }: Neighbourhood): (number | null)[] | null {
  const assignments = extremeAssignments([...before, ...inside, ...after]);
  if (assignments.length === 0) return null;
  // Inside rows may be just next to the overlap. To a repeated pair, those are neighbours.
  const start = inside.findIndex(isAmbiguous);
  const end = inside.findLastIndex(isAmbiguous) + 1;
  const pair = assignRepeatedPair({
    before: [...before, ...inside.slice(0, start)],
    inside: inside.slice(start, end),
    after: [...inside.slice(end), ...after],
  });
  return inside.map((row, index) => {
    if (pair !== null) return pair[index - start] ?? row.earlier;
    const instants = assignments.map((assignment) => assignment[before.length + index]);
    return instants.every((instant) => instant === instants[0]) ? instants[0] : null;
  });
}

/**
 * For rows whose wider neighbours are in no order, as between two blocks of a file. It looks at
 * one neighbour on each side, and so takes only exactly equal steps as proof.
 */
function assignByEqualSteps(rows: Neighbourhood): (number | null)[] | null {
  const { inside } = rows;
  const before = isAmbiguous(inside[0]) ? rows.before.slice(-1) : [];
  const after = isAmbiguous(inside[inside.length - 1]) ? rows.after.slice(0, 1) : [];
  const instants = assignByOrder({ before, inside, after });
  if (instants === null || !instants.every((instant) => instant !== null)) return null;
  const steps = stepsBetween([...earlierInstants(before), ...instants, ...earlierInstants(after)]);
  return steps.length >= 3 && steps.every((step) => step === steps[0]) ? instants : null;
}

/** The pass of each inside row. Null where order tells nothing. */
export function choosePasses(rows: Neighbourhood): (Pass | null)[] {
  const instants = assignByOrder(rows) ?? assignByEqualSteps(rows) ?? [];
  return rows.inside.map((row, index) => {
    if (instants[index] === row.earlier) return "earlier";
    return instants[index] === row.later ? "later" : null;
  });
}

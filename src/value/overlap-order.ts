// What row order says about the rows in one repeated hour.

/** A row, with the instants that it could be. Outside the overlap, both are the same. */
export interface Candidate {
  earlier: number;
  later: number;
}

export type Pass = "earlier" | "later";

/** Rows may be out of order by this much, as in a log that several threads write. */
export const JITTER_SECONDS = 60;

/** Gives each row the lowest instant that keeps the rows rising (`sign` 1), or the highest that keeps them falling. */
function sweep(rows: readonly Candidate[], sign: 1 | -1): number[] | null {
  const instants: number[] = [];
  let reached = -Infinity;
  for (const { earlier, later } of rows) {
    const [first, second] = sign === 1 ? [earlier, later] : [later, earlier];
    const instant = sign * first >= reached - JITTER_SECONDS ? first : second;
    if (sign * instant < reached - JITTER_SECONDS) return null;
    reached = Math.max(reached, sign * instant);
    instants.push(instant);
  }
  return instants;
}

/** For each direction that the rows can run in, the two extreme ways to read them. A row is certain where all agree. */
function extremes(rows: readonly Candidate[]): number[][] {
  return ([1, -1] as const).flatMap((sign) => {
    const forward = sweep(rows, sign);
    const backward = sweep(rows.toReversed(), sign === 1 ? -1 : 1)?.reverse();
    return forward && backward ? [forward, backward] : [];
  });
}

/** Hourly data has one label twice. Order allows both rows in one pass, but a steady beat does not. */
function readRepeatedLabel(
  before: readonly Candidate[],
  run: readonly Candidate[],
  after: readonly Candidate[],
): number[] | null {
  if (run.length !== 2 || Math.abs(run[0].earlier - run[1].earlier) > JITTER_SECONDS) return null;
  const beat = run[0].later - run[0].earlier;
  const readings = [
    [run[0].earlier, run[1].later],
    [run[0].later, run[1].earlier],
  ].filter((pair) => {
    const instants = [...before.map((row) => row.earlier), ...pair, ...after.map((row) => row.earlier)];
    return stepsOf(instants).every((step) => {
      const beats = Math.round(step / beat);
      return beats * (pair[1] - pair[0]) > 0 && Math.abs(step - beats * beat) <= JITTER_SECONDS;
    });
  });
  return readings.length === 1 ? readings[0] : null;
}

function stepsOf(instants: readonly number[]): number[] {
  return instants.slice(1).map((instant, index) => instant - instants[index]);
}

/** The instant of each row of the run, where it is certain. Null if the rows are in no order. */
function readRun(
  before: readonly Candidate[],
  run: readonly Candidate[],
  after: readonly Candidate[],
): (number | null)[] | null {
  const readings = extremes([...before, ...run, ...after]);
  if (readings.length === 0) return null;
  // A row on the overlap's edge rides along in the run, but is a neighbour to the label's two rows.
  const first = run.findIndex((row) => row.earlier !== row.later);
  const end = run.findLastIndex((row) => row.earlier !== row.later) + 1;
  const pair = readRepeatedLabel([...before, ...run.slice(0, first)], run.slice(first, end), [
    ...run.slice(end),
    ...after,
  ]);
  return run.map((row, index) => {
    if (pair !== null) return pair[index - first] ?? row.earlier;
    const instant = readings[0][before.length + index];
    return readings.every((reading) => reading[before.length + index] === instant) ? instant : null;
  });
}

/** Where the wider neighbourhood is in no order, as between two blocks of a file, only an even beat is proof. */
function readEvenRun(
  before: readonly Candidate[],
  run: readonly Candidate[],
  after: readonly Candidate[],
): (number | null)[] | null {
  const endsOutside = run.at(-1)?.earlier === run.at(-1)?.later;
  const startsOutside = run[0].earlier === run[0].later;
  const [left, right] = [startsOutside ? [] : before.slice(-1), endsOutside ? [] : after.slice(0, 1)];
  const instants = readRun(left, run, right);
  if (instants === null || instants.includes(null)) return null;
  const steps = stepsOf([
    ...left.map((row) => row.earlier),
    ...(instants as number[]),
    ...right.map((row) => row.earlier),
  ]);
  return steps.length >= 3 && steps.every((step) => step === steps[0]) ? instants : null;
}

/** The pass of each row in a run of one series, given the rows around it. Null where order tells nothing. */
export function choosePasses(
  before: readonly Candidate[],
  run: readonly Candidate[],
  after: readonly Candidate[],
): (Pass | null)[] {
  const instants = readRun(before, run, after) ?? readEvenRun(before, run, after) ?? [];
  return run.map((row, index) =>
    instants[index] === row.earlier ? "earlier" : instants[index] === row.later ? "later" : null,
  );
}

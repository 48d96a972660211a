import { expect, test } from "vitest";
import { columnLines } from "../../src/cli/column-lines.js";
import {
  addToSpread,
  bucketsInOrder,
  emptySpread,
  mergeSpread,
} from "../../src/core/counts/spread.js";
import { seeded } from "../support/random.js";

function spreadOf(times) {
  const spread = emptySpread();
  for (const seconds of times) addToSpread(spread, seconds, 0);
  return spread;
}

test("a spread has each time in its bucket, however the times are ordered and split", () => {
  const random = seeded(5);
  for (const reach of [3, 1e4, 6e10]) {
    const times = random.times(500, () => random.int(-reach, reach));
    const merged = emptySpread();
    for (let at = 0; at < times.length; at += 7)
      mergeSpread(merged, spreadOf(times.slice(at, at + 7)));
    expect(merged).toEqual(spreadOf(times.toSorted((a, b) => a - b)));
    const buckets = times.map((seconds) => Math.floor(seconds / merged.bucketSeconds));
    const first = Math.min(...buckets);
    const counts = bucketsInOrder(merged);
    expect(counts).toEqual(
      counts.map((_, index) => buckets.filter((each) => each === first + index).length),
    );
  }
});

test("a terminal gets a chart in which a time with no values is a gap, and a log gets none", () => {
  const column = { name: "ts", valid: 11, invalid: 0, reasons: {}, earliest: "A", latest: "B" };
  const spread = spreadOf([...Array(8).fill(0), 1, 4, 4]);
  const linesFor = (isInteractive) =>
    columnLines([column], [spread], { isInteractive, columns: 80, paint: (_, text) => text });
  expect([linesFor(true), linesFor(false)]).toEqual([["ts: A to B", "    █▁  ▂"], ["ts: A to B"]]);
});

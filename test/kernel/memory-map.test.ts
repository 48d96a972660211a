import { expect, test } from "vitest";
import { threadKernel } from "../../src/kernel/kernel.js";
import { checkRegions, regionsOf } from "../../src/kernel/memory-checks.js";
import * as memoryMap from "../../src/kernel/memory-map.js";
import { writeStruct } from "../../src/kernel/writers/struct.js";

const regions = regionsOf(threadKernel().exports.staticBytes());

test("every region of the map is among those that are checked", () => {
  const starts = Object.entries(memoryMap).filter(([name]) => name.endsWith("_AT"));
  const sorted = starts.map(([, start]) => start).sort((a, b) => a - b);
  expect(regions.map(({ start }) => start)).toEqual([0, ...sorted]);
});

test("a region that reaches into the slack of the next, or is not aligned, is refused", () => {
  const [, digits, next] = regions;
  const fitting = next.start - digits.start - memoryMap.SLACK_BYTES;
  const withDigits = (change) => () => checkRegions(regions.with(1, { ...digits, ...change }));
  expect(withDigits({ size: fitting })).not.toThrow();
  expect(withDigits({ size: fitting + 1 })).toThrow("digits must end before the next region");
  expect(withDigits({ start: digits.start + 4 })).toThrow("digits must be aligned");
});

test("a struct is written by the names of its fields, in whatever order they are defined", () => {
  const written = [
    { Table: 0, Stride: 1, Ints: 2 },
    { Stride: 0, Table: 1, Ints: 2 },
  ].map((struct) => {
    const bytes = Buffer.alloc(12);
    writeStruct(bytes, 4, struct, { Table: 7, Stride: -9 });
    return [0, 4, 8].map((at) => bytes.readInt32LE(at));
  });
  expect(written).toEqual([
    [0, 7, -9],
    [0, -9, 7],
  ]);
});

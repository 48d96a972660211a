// The plans of a thread share the kernel's caches. Each test fills one until it drops an entry, and
// then asks for what was dropped.

import { expect, test } from "vitest";
import { Rewriter } from "../../../src/batch/rewriter.js";
import {
  DATE_ENTRIES,
  PLANS_BYTES,
  SHAPE_ENTRIES,
  WINDOW_ENTRIES,
} from "../../../src/kernel/memory-map.js";
import { WINDOW_BITS } from "../../../src/kernel/structs/offset-window.js";
import {
  csvDialect,
  expectedLines,
  planFor,
  rewriteInTwo,
  rewriteRows,
} from "../../support/batch.js";

const isoAt = (seconds) => new Date(seconds * 1000).toISOString().slice(0, 19);

test("a compiled plan is copied in again after other plans have pushed it out", () => {
  const line = '{"t":"2024-05-01T08:00:00"';
  const input = Buffer.from(`${line}}\n`.repeat(5));
  // The added names are part of a compiled plan, so long ones fill the region quickly.
  const nameLength = 200_000;
  const count = Math.ceil((2.5 * PLANS_BYTES) / nameLength);
  const plans = Array.from({ length: count }, (_, index) => {
    const name = String(index).padEnd(nameLength, "x");
    const hour = String(index % 8).padStart(2, "0");
    const plan = planFor({ type: "ndjson" }, [["t"]], { format: "iso", zone: `-${hour}:00` });
    plan.columns[0].added.normalized = name;
    const result = isoAt(Date.UTC(2024, 4, 1, 8 + (index % 8)) / 1000);
    const expected = `${line},"${name}":"${result}.000Z","r":null}\n`.repeat(5);
    return { rewriter: new Rewriter(plan), expected };
  });
  for (const { rewriter } of plans) rewriteInTwo(rewriter, input);
  const again = [...plans, ...plans.toReversed()].map(({ rewriter, expected }) => {
    const { output, fastRows } = rewriteInTwo(rewriter, input);
    return { isRight: output.toString() === expected, fastRows };
  });
  expect(again).toEqual(again.map(() => ({ isRight: true, fastRows: 5 })));
});

test("a plan learns its shapes again after another plan's junk has emptied the table", () => {
  const rewriter = new Rewriter(planFor(csvDialect(1), 0, { format: "dd/MM/yyyy" }));
  const input = Buffer.from("01/02/2024\n".repeat(10));
  const expected = "01/02/2024,2024-02-01T00:00:00.000Z,\n".repeat(10);
  expect(rewriteInTwo(rewriter, input).output.toString()).toBe(expected);
  const letters = (number) => number.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
  const junk = Array.from({ length: 12 * SHAPE_ENTRIES }, (_, row) => [letters(row), ""]);
  const others = Array.from({ length: 10 }, () => ["01/02/2024", ""]);
  rewriteRows([...junk, ...others], { format: "MM/dd/yyyy" });
  const { output, fastRows } = rewriteInTwo(rewriter, input);
  // One row teaches the shape.
  expect([output.toString(), fastRows]).toEqual([expected, 9]);
});

test.each([
  ["printed date", DATE_ENTRIES * 86_400],
  ["window of offsets", WINDOW_ENTRIES * 2 ** WINDOW_BITS],
])("two times that share the entry for a %s each get their own", (_, distance) => {
  const first = Date.UTC(1850, 0, 15, 12) / 1000;
  const rows = Array.from({ length: 100 }, (_, row) => [isoAt(first + (row % 2) * distance), ""]);
  const options = { format: "iso", zone: "Europe/Berlin" };
  const { lines, fastShare } = rewriteRows(rows, options);
  expect(lines).toEqual(expectedLines(rows, options));
  expect(fastShare).toBeGreaterThan(0.9);
});

test("plans for different zones do not take each other's offsets", () => {
  const input = Buffer.from("2024-07-01 12:00\n".repeat(5));
  const rewriters = ["Asia/Tokyo", "Europe/Berlin"].map(
    (zone) => new Rewriter(planFor(csvDialect(1), 0, { format: "iso", zone, to: "HH" })),
  );
  const outputs = [...rewriters, ...rewriters].map((each) => `${rewriteInTwo(each, input).output}`);
  expect(outputs).toEqual(
    ["03", "10", "03", "10"].map((hour) => `2024-07-01 12:00,${hour},\n`.repeat(5)),
  );
});

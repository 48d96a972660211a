// A type of file that has neither cells nor keys, to show that the row loop needs neither. Its
// timestamp is in brackets somewhere in a line, and its results go in front of the line.

import { expect, test } from "vitest";
import { Rewriter } from "../../src/batch/rewriter.js";
import { FIRST_BOUND, RecordEntry } from "../../src/kernel/structs/record-entry.js";
import { writeStruct } from "../../src/kernel/writers/struct.js";
import { planFor, rewriteInTwo } from "../support/batch.js";

const ENTRY_INTS = FIRST_BOUND + 2;

function scanLines({ bytes, ints }, { end, isLast, table, tableEnd }, from) {
  let entry = table;
  for (let start = from; start < end && entry < tableEnd; entry += 4 * ENTRY_INTS) {
    const lineEnd = bytes.indexOf("\n", start);
    if (lineEnd === end && !isLast) break;
    const next = Math.min(lineEnd + 1, end);
    const stamp = /\[.*?\]/.exec(bytes.toString("latin1", start, lineEnd));
    const opening = start + (stamp?.index ?? 0);
    ints.set(
      [opening, stamp === null ? 0 : opening + stamp[0].length - 1],
      entry / 4 + FIRST_BOUND,
    );
    const fields = { Start: start, End: lineEnd, Next: next, InsertAt: start };
    writeStruct(bytes, entry, RecordEntry, { ...fields, Lines: 1, Flags: 0, Slots: 1 });
    start = next;
  }
  return entry;
}

const BRACKETED = {
  syntax: () => ({
    entryInts: ENTRY_INTS,
    setupBytes: 0,
    slotsOf: () => [0],
    scan: scanLines,
    decode: (bytes, start, end) => bytes.toString("utf8", start, end),
    frameFor: () => ({ before: "", after: "\t" }),
    cell: (text) => text ?? "",
    quoteFor: () => "",
    encode: (text) => Buffer.from(text),
  }),
};

test("a type whose records are plain lines gets its results in front, wherever it is cut", () => {
  const lines = [
    ...Array(5).fill(["2024-05-01T06:00:01.000Z", "", "web1 [2024-05-01 08:00:01] GET /a,b"]),
    ["", "day_out_of_range", "[2024-04-31 08:00:02] GET /"],
    ["", "missing_field", "  at run (job.js:4)"],
    ["2024-05-01T06:00:03.000Z", "", "web22 [2024-05-01 08:00:03]"],
  ];
  const input = Buffer.from(lines.map(([, , line]) => line).join("\n"));
  const plan = planFor({ type: "bracketed" }, "stamp", { format: "iso", zone: "Europe/Berlin" });
  const rewriter = new Rewriter(plan, BRACKETED);
  for (let cut = 0; cut <= input.length; cut++) {
    const { output } = rewriteInTwo(rewriter, input, cut);
    expect(output.toString()).toBe(lines.map((cells) => cells.join("\t")).join("\n"));
  }
  expect(rewriteInTwo(rewriter, input).fastRows).toBe(plan.usesFastPath ? 6 : 0);
});

import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { Rewriter } from "../../../src/batch/rewriter.js";
import { planFor, rewriteInTwo, rewriteRows } from "../../support/batch.js";

test.each([
  ["MMM d HH:mm", "2024-03-10"],
  ["MMM d HH:mm", "2025-01-01"],
  ["EEE dd.MM. HH:mm", "2024-02-28"],
  ["ooo HH:mm", "2023-06-30"],
])("%s stays on the fast loop under the reference date %s", (format, referenceDate) => {
  const last = DateTime.fromISO(`${referenceDate}T23:00Z`, { zone: "UTC", locale: "en-US" });
  const times = Array.from({ length: 360 * 12 }, (_, step) => last.minus({ hours: 2 * step }));
  const rows = times.map((time) => [time.toFormat(format), ""]);
  const { lines, fastShare } = rewriteRows(rows, { format, referenceDate, zone: "UTC" });
  expect(lines.slice(0, -1).map((line) => line.split(",")[2])).toEqual(
    times.map((time) => time.toISO()),
  );
  expect(fastShare).toBeGreaterThan(0.9);
});

test("a bare time stays on the fast loop, and falls on the reference date", () => {
  const options = { format: "HH:mm", referenceDate: "2024-02-29", zone: "UTC" };
  const { lines, fastShare } = rewriteRows(Array(100).fill(["10:30", ""]), options);
  expect([lines[99], fastShare > 0.9]).toEqual(["10:30,,2024-02-29T10:30:00.000Z,", true]);
});

test.each([false, true])(
  "the lines of a stack trace stay on the fast loop (replace: %s)",
  (replace) => {
    const searches = [{ places: "", stamps: "\\d[\\d:T-]+" }];
    const dialect = {
      type: "log",
      searches,
      strays: { places: "[]", stamps: "[]" },
      frame: { before: "", after: "" },
      crEndsLines: false,
    };
    const plan = planFor(dialect, 0, { format: "iso", zone: "UTC" });
    if (replace) plan.columns[0].added.normalized = null;
    const { output, fastRows } = rewriteInTwo(
      new Rewriter(plan),
      Buffer.from("2024-05-01T08:00 a\n  at b\n  at c\n".repeat(100)),
    );
    const value = "2024-05-01T08:00:00.000Z";
    const record = replace
      ? `${value} a\n  at b\n  at c\n`
      : `${value}\t\t2024-05-01T08:00 a\n${value}\tcontinued\t  at b\n${value}\tcontinued\t  at c\n`;
    expect(output.toString()).toBe(record.repeat(100));
    expect(fastRows).toBeGreaterThan(290);
  },
);

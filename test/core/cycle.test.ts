// Values with no year that run over New Year, and the like.

import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { createRecordStream } from "../../src/index.js";
import { resultsOf, toText } from "../support/logs.js";
import { rewrite } from "../support/run.js";

const YEAR = { year: 2024, zone: "UTC" };
const stampsOn = (...days) => days.flatMap((day) => Array(50).fill(`${day} 10:00:00`));

const FILES = {
  csv: (stamps) => toText(["ts", ...stamps]),
  ndjson: (stamps) => toText(["", ...stamps.map((ts) => JSON.stringify({ ts }))]),
  log: (stamps) => toText(["banner", ...stamps.map((stamp) => `${stamp} gate cron: done`)]),
};

test.each(Object.keys(FILES))(
  "under --year, a January after a December is named in %s",
  async (type) => {
    for (const batchBytes of [1, 700, 2 ** 20]) {
      const warningsFor = async (...days) =>
        (await rewrite(FILES[type](stampsOn(...days)), { ...YEAR, batchBytes })).report.warnings;
      expect(await warningsFor("Jan 2", "Dec 1", "Dec 31", "Jan 31", "Jan 1")).toEqual([
        expect.stringMatching(/jump back at "Jan 31 .*line 152.*--reference-date/),
      ]);
      expect(await warningsFor("Jan 1", "Mar 30", "Jan 5", "Dec 31")).toEqual([]);
    }
  },
);

test("a stream of objects is warned too", async () => {
  const stream = createRecordStream(YEAR);
  await Readable.from(stampsOn("Dec 31", "Jan 1").map((ts) => ({ ts })))
    .pipe(stream)
    .toArray();
  expect((await stream.report).warnings).toEqual([expect.stringContaining("December to January")]);
});

test("a log that goes on past its reference date is warned of, and a table is not", async () => {
  const options = { zone: "UTC", referenceDate: "2024-05-01" };
  const warningsFor = async (type, ...days) =>
    (await rewrite(FILES[type](stampsOn(...days)), options)).report.warnings;
  expect(await warningsFor("log", "May 1", "May 2")).toEqual([expect.stringContaining("line 52")]);
  expect(await warningsFor("log", "May 2", "Dec 31", "Jan 1", "May 1")).toEqual([]);
  expect(await warningsFor("log", "May 2")).toEqual([expect.stringContaining("year before")]);
  expect(await warningsFor("log", "May 2", "May 9")).toHaveLength(1);
  expect(await warningsFor("csv", "May 1", "May 2")).toEqual([]);
});

test("a log of bare times that runs past midnight is warned of", async () => {
  const lines = ["[19:59:58] a", "[19:59:59] b", "[06:00:01] c"];
  const { report } = await resultsOf(lines, { zone: "UTC", referenceDate: "2024-05-01" });
  expect(report.warnings).toEqual([expect.stringMatching(/past midnight.*line 3/)]);
});

test("a 29 February just after the reference date goes back four years, with a warning", async () => {
  const options = { zone: "UTC", referenceDate: "2024-02-28" };
  const { report } = await rewrite(FILES.log(stampsOn("Feb 28", "Feb 29")), options);
  expect(report.warnings).toEqual([expect.stringContaining("line 52")]);
});

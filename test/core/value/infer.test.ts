import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { OverlapTracker } from "../../../src/core/value/overlap-tracker.js";
import { seeded } from "../../support/random.js";
import { rewrite } from "../../support/run.js";

const CHANGE = Date.UTC(2022, 9, 30, 1) / 1000;
const OPTIONS = {
  format: "yyyy-MM-dd HH:mm:ss",
  zone: "Europe/Vienna",
  overlap: "infer",
  to: "unix",
  column: "ts",
};
const random = seeded(5);

const every = (step, reach = 4 * 3600) =>
  random.times((2 * reach) / step + 1, (index) => CHANGE - reach + index * step);
const wall = (seconds) =>
  DateTime.fromSeconds(seconds, { zone: OPTIONS.zone }).toFormat(OPTIONS.format);

async function infer(instants, options = {}, seriesOf = () => "a") {
  const input = `meter,ts\n${instants.map((seconds, row) => `${seriesOf(row)},${wall(seconds)}\n`).join("")}`;
  const { text, report } = await rewrite(input, { ...OPTIONS, ...options });
  return {
    instants: text
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => Number(line.split(",")[2])),
    reasons: Object.keys(report.reasons),
  };
}

const SERIES = {
  "15-minute data": every(900),
  "hourly data": every(3600),
  "hourly data with one row on each side": [CHANGE - 7200, CHANGE - 3600, CHANGE, CHANGE + 3600],
  "a log with equal stamps and jitter": every(2, 2 * 3600).flatMap((seconds) =>
    random.times(random.int(0, 2), () => seconds + random.int(-3, 3)),
  ),
  "sparse events": [CHANGE - 50_000, CHANGE - 1200, CHANGE + 600, CHANGE + 30_000],
};

test.each(Object.entries(SERIES))(
  "%s is read right, oldest or newest first, at any batch size",
  async (_, instants) => {
    for (const rows of [instants, instants.toReversed()]) {
      for (const options of [
        {},
        { batchBytes: rows.length > 100 ? 999 : 7 },
        { batchBytes: 4096, workers: 2 },
      ]) {
        expect(await infer(rows, options)).toEqual({
          instants: rows,
          reasons: ["ambiguous_inferred"],
        });
      }
    }
  },
);

test("interleaved series each follow their own order", async () => {
  const rising = every(1800);
  const falling = every(1800).toReversed();
  const rows = rising.flatMap((seconds, index) => [seconds, falling[index]]);
  expect(await infer(rows, { series: "meter", batchBytes: 50 }, (row) => row % 2)).toEqual({
    instants: rows,
    reasons: ["ambiguous_inferred"],
  });
});

test("blocks of one series after another need no --series", async () => {
  const rows = [
    ...SERIES["hourly data with one row on each side"],
    ...SERIES["hourly data with one row on each side"],
  ];
  expect((await infer(rows)).instants).toEqual(rows);
});

test.each([
  ["one pass only", [-7200, -3600, -2700, -1800, 3600]],
  ["equal stamps in a log", [-3700, -3000, -3000, 3700]],
  ["every hourly row twice", [-7200, -7200, -3600, -3600, 3600, 3600]],
  ["rows in no order", [5400, -7200, -900, 900, 7200, -5400]],
])("with %s, order tells nothing", async (_, distances) => {
  expect((await infer(distances.map((distance) => CHANGE + distance))).reasons).toEqual([
    "ambiguous_earlier",
  ]);
});

test("a run is decided once the look-ahead is spent, and the second pass is still told from the first", () => {
  const tracker = new OverlapTracker(50);
  const rows = every(30, 3600)
    .slice(0, -1)
    .map((seconds, position) => {
      const earlier = seconds < CHANGE ? seconds : seconds - 3600;
      return {
        position,
        series: "",
        transition: CHANGE,
        isInside: true,
        earlier,
        later: earlier + 3600,
      };
    });
  for (const row of rows) {
    tracker.add(row);
    expect(rows[row.position - 51]?.pass === undefined).toBe(row.position < 51);
  }
  tracker.advance(Infinity);
  expect(rows.map((row) => row[row.pass ?? "earlier"])).toEqual(every(30, 3600).slice(0, -1));
});

// What a file says about its zone: in a column's name, in a column of zones, or in a title.

import { describe, expect, test } from "vitest";
import { readTable } from "../../support/csv.js";

const NOON = "2024-07-01 12:00";
const at = (time) => `2024-07-01T${time}:00Z`;
const named = (name, options) => readTable([`id,"${name}"`, `1,${NOON}`], options);

describe("a column's name", () => {
  test.each([
    ["time (UTC)", "12:00"],
    ["UTC_Time", "12:00"],
    ["readingTimeUtc", "12:00"],
    ["Date Time, GMT-07:00", "19:00"],
    ["Zeit (UTC+2)", "10:00"],
    ["time [+05:30]", "06:30"],
    ["time (Europe/Lisbon)", "11:00"],
    ["time (CET/CEST)", "10:00"],
    ["time (JST)", "03:00"],
    ["Time (ET)", "16:00"],
    ["Time (Pacific Time)", "19:00"],
  ])("%s gives the zone, with no warning", async (name, time) => {
    expect(await named(name)).toMatchObject({ results: [[at(time)]], warnings: [] });
  });

  test.each(["time_last", "start west", "outcome_time", "test time", "time_cost"])(
    "%s gives none",
    async (name) => {
      const warnings = [expect.stringContaining("read as UTC")];
      expect(await named(name)).toMatchObject({ results: [[at("12:00")]], warnings });
    },
  );

  test.each([
    ["Booked (CET)", /\+01:00.*all year\n.*Europe\/.*daylight saving/],
    ["time_est", /-05:00.*all year\n.*America\/New_York/],
  ])("%s has two meanings, and is refused", async (name, message) => {
    await expect(named(name)).rejects.toThrow(message);
  });

  test("gives each column its own zone", async () => {
    const { results } = await readTable(["sent (UTC),received (GMT+2)", `${NOON},${NOON}`]);
    expect(results).toEqual([[at("12:00")], [at("10:00")]]);
  });

  test.each([
    ["time (UTC)", "Europe/Paris", 1],
    ["time (UTC)", "Africa/Abidjan", 0],
    ["time (CET)", "Europe/Paris", 0],
    ["time (CET)", "America/Lima", 1],
  ])("%s under the zone %s gets %i warnings", async (name, zone, count) => {
    const { results, warnings } = await named(name, { zone });
    expect([results, warnings.length]).toEqual([(await named("time", { zone })).results, count]);
  });
});

describe("a column of zones", () => {
  test.each([
    ["time,tz", `${NOON},Asia/Tokyo`],
    ["Time Zone,time", `JST,${NOON}`],
    ["time,utc_offset", `${NOON},+09:00`],
    ["start_zone,n,start_time", `Tokyo Standard Time,1,${NOON}`],
  ])("is used in %s, with a warning", async (...lines) => {
    const warnings = [expect.stringContaining("was read in the zones of column")];
    expect(await readTable(lines)).toMatchObject({ results: [[at("03:00")]], warnings });
  });

  test("goes with its own time", async () => {
    const { results } = await readTable([
      "arrival_tz,departure_tz,n,departure_time,arrival_time",
      `Europe/Paris,Asia/Tokyo,1,${NOON},${NOON}`,
    ]);
    expect(results).toEqual([[at("03:00")], [at("10:00")]]);
  });

  test.each([
    ["tz,n,time", `Asia/Tokyo,1,${NOON}`],
    ["tz,created_at", `Asia/Tokyo,${NOON}`],
  ])("is only offered in %s", async (...lines) => {
    const warnings = [expect.stringMatching(/read as UTC.*--zone-column tz/)];
    expect(await readTable(lines)).toMatchObject({ results: [[at("12:00")]], warnings });
  });

  test.each([
    ["time_utc,tz", `${NOON},Asia/Tokyo`],
    ["time,zone", `${NOON},North`],
    ["time,offset", `${NOON},+2`],
  ])("is not used in %s", async (...lines) => {
    const { results, warnings } = await readTable(lines);
    expect([results, warnings.join()]).toEqual([
      [[at("12:00")]],
      expect.not.stringContaining("--zone-column"),
    ]);
  });

  test.each([
    ["Europe/Paris", [expect.stringContaining("Asia/Tokyo")]],
    ["Asia/Seoul", []],
  ])("under the zone %s gets a warning only if it differs", async (zone, warnings) => {
    expect((await readTable(["time,tz", `${NOON},Asia/Tokyo`], { zone })).warnings).toEqual(
      warnings,
    );
  });
});

test("a title that speaks of the zone is quoted, and not used", async () => {
  const lines = ["All times are in Pacific Time", "time,v", `${NOON},1`, `${NOON},2`];
  const { results, warnings } = await readTable(lines);
  expect([results[0][0], warnings.at(-1)]).toEqual([
    at("12:00"),
    expect.stringMatching(/read as UTC.*"All times are in Pacific Time"/),
  ]);
});

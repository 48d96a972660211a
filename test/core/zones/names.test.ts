import { createRequire } from "node:module";
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { range } from "../../../src/core/base/collections.js";
import { ZoneDatabase } from "../../../src/core/zones/database.js";
import { createNormalizer } from "../../../src/index.js";
import { NODE_ZONE_DATA } from "../../../src/node/zone-data.js";
import { outcome } from "../../support/run.js";

const require = createRequire(import.meta.url);

test.each([
  ["america/new_york", "16:00"],
  ["US/Eastern", "16:00"],
  ["W. Europe Standard Time", "10:00"],
  ["Europe/Kyiv", "09:00"],
  ["Asia/Kolkata", "06:30"],
  ["+05:30", "06:30"],
  ["-0800", "20:00"],
  ["UTC+2", "10:00"],
  ["Etc/GMT+2", "14:00"],
  ["GMT", "12:00"],
])("--zone %s is understood with either source of rules", (zone, time) => {
  for (const tzdb of ["bundled", "intl"])
    expect(outcome("2024-07-01 12:00", { format: "iso", zone, tzdb })).toBe(
      `2024-07-01T${time}:00.000Z`,
    );
});

test.each([
  ["America/NewYork", "America/New_York"],
  ["Berlin", "Europe/Berlin"],
  ["EST", "America/New_York"],
  ["BST", "Europe/London"],
  ["CET", "abbreviation"],
  ["+25:00", "not a known time zone"],
])("--zone %s is refused, naming %s", (zone, suggestion) => {
  expect(() => createNormalizer({ format: "iso", zone })).toThrow(suggestion);
});

test.each([
  ["2024-11-03 01:30 EDT", { zone: "America/New_York" }, "2024-11-03T05:30:00.000Z"],
  ["2024-11-03 01:30 est", { zone: "America/New_York" }, "2024-11-03T06:30:00.000Z"],
  ["2024-07-01 12:00 CET", {}, "2024-07-01T11:00:00.000Z"],
  ["2024-07-01 12:00 JST", { zone: "Europe/Paris" }, "2024-07-01T03:00:00.000Z"],
  ["2024-07-01 12:00 CST", {}, "ambiguous_zone"],
  ["2024-07-01 12:00 CST", { zone: "Asia/Shanghai" }, "2024-07-01T04:00:00.000Z"],
  ["2024-07-01 12:00 IST", { zone: "Europe/Dublin" }, "2024-07-01T11:00:00.000Z"],
  [
    "2024-07-01 12:00 IST",
    { zone: "Europe/Dublin", abbreviation: "IST=Asia/Kolkata" },
    "2024-07-01T06:30:00.000Z",
  ],
  ["2024-07-01 12:00 ET", { abbreviation: "ET=America/New_York" }, "2024-07-01T16:00:00.000Z"],
  ["2012-07-01 12:00 MSK", { zone: "Europe/Moscow" }, "2012-07-01T08:00:00.000Z"],
  ["2024-07-01 12:00 AST", { zone: "America/Anchorage" }, "2024-07-01T16:00:00.000Z"],
  ["2024-07-01 12:00 ART", { tzdb: "intl" }, "unknown_zone"],
  ["2024-07-01 12:00 GMT+2", {}, "2024-07-01T10:00:00.000Z"],
  ["2024-07-01 12:00 Pacific Standard Time", {}, "2024-07-01T19:00:00.000Z"],
  ["2024-07-01 12:00 constructor", {}, "unknown_zone"],
])("%s with %j is %s", (value, options, expected) => {
  expect(outcome(value, { format: "yyyy-MM-dd HH:mm z", ...options })).toBe(expected);
});

test("every Windows name is the zone that CLDR gives it", () => {
  const { supplemental } = require("cldr-core/supplemental/windowsZones.json");
  const worldwide = supplemental.windowsZones.mapTimezones
    .map(({ mapZone }) => mapZone)
    .filter((zone) => zone._territory === "001");
  const differing = worldwide.filter(({ _other, _type }) =>
    ["2025-01-15 12:00", "2025-07-15 12:00"].some((value) => {
      const expected = DateTime.fromSQL(value, { zone: _type }).toUTC().toISO();
      return outcome(value, { format: "sql", zone: _other, tzdb: "intl" }) !== expected;
    }),
  );
  expect([worldwide.length > 130, differing]).toEqual([true, []]);
  expect(outcome("2025-01-15 12:00", { format: "sql", zone: "Central Asia Standard Time" })).toBe(
    "2025-01-15T06:00:00.000Z",
  );
});

test("unknown names neither search the zone data again, nor push known zones out", () => {
  const json = NODE_ZONE_DATA.bundledJson();
  let searches = 0;
  const indexOf = (text, from) => {
    searches++;
    return json.indexOf(text, from);
  };
  const zones = new ZoneDatabase({ bundledJson: () => ({ ...json, indexOf }) });
  const paris = zones.find("Europe/Paris", "bundled");
  const found = range(0, 5000).filter((index) => zones.find(`A/b${index}`, "bundled") !== null);
  expect([found, searches < 10]).toEqual([[], true]);
  expect(zones.find("europe/paris", "bundled")).toBe(paris);
});

import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { ZoneDatabase } from "../../../src/core/zones/database.js";
import { intlRules } from "../../../src/core/zones/intl.js";
import { NODE_ZONE_DATA } from "../../../src/node/zone-data.js";
import { isFullRun, seeded } from "../../support/random.js";

const zones = new ZoneDatabase(NODE_ZONE_DATA);
const moment = createRequire(import.meta.url)("moment-timezone");
const FROM = Date.UTC(1900, 0, 1) / 1000;
const UNTIL = Date.UTC(2101, 0, 1) / 1000;

/** Zones with short, odd or very large changes. */
const HARD = [
  "Africa/Casablanca",
  "Africa/Cairo",
  "Africa/Monrovia",
  "Asia/Gaza",
  "Australia/Lord_Howe",
  "Pacific/Apia",
  "America/Recife",
];
const ALL = zones.bundled.names().filter((name) => zones.find(name, "intl") !== null);
const random = seeded(2);
const ZONES = isFullRun ? ALL : [...HARD, ...random.times(10, () => random.pick(ALL))];

/** The offset from the wall time that Intl prints, which is not how the tables ask for it. */
function directOffset(timeZone) {
  const format = new Intl.DateTimeFormat("sv-SE", {
    timeZone,
    dateStyle: "short",
    timeStyle: "medium",
  });
  return (seconds) =>
    Date.parse(`${format.format(seconds * 1000).replace(" ", "T")}Z`) / 1000 - seconds;
}

/**
 * Holds a table against true offsets, for the instants around a change and for their wall times.
 */
function disagreements(zone, offsetAt, changes) {
  return changes.flatMap((change) =>
    [-86_400, -3600, -1, 0, 1, 3600, 86_400].filter((distance) => {
      const instant = change + distance;
      const offset = offsetAt(change + distance);
      const { kind, offsetBefore, offsetAfter } = zone.wallRangeAt(instant + offset);
      const claimed = [offsetBefore, offsetAfter];
      const allHold = claimed.every((each) => offsetAt(instant + offset - each) === each);
      return (
        zone.offsetAt(instant) !== offset || kind === "gap" || !claimed.includes(offset) || !allHold
      );
    }),
  );
}

function bundledChanges(name) {
  return zones.bundled
    .periods(name, FROM, UNTIL)
    .slice(1)
    .map((period) => period.epochSeconds);
}

test.each(ZONES)(
  "the Intl table of %s agrees with Intl around every transition from 1900 to 2100",
  (name) => {
    // The bundled transitions are there to catch a pair that sampling Intl would step over.
    const changes = new Set([
      FROM,
      ...intlRules(name)(FROM, UNTIL).map((change) => change.epochSeconds),
      ...bundledChanges(name),
    ]);
    expect(disagreements(zones.find(name, "intl"), directOffset(name), [...changes])).toEqual([]);
  },
);

test.each(ZONES)(
  "the bundled table of %s agrees with moment-timezone's own reading of the data",
  (name) => {
    const reference = moment.tz.zone(name);
    const offsetAt = (seconds) => 0 - Math.round(reference.utcOffset(seconds * 1000) * 60);
    expect(
      disagreements(zones.find(name, "bundled"), offsetAt, [FROM, ...bundledChanges(name)]),
    ).toEqual([]);
  },
);

test.each(["America/New_York", "Europe/Berlin", "Australia/Sydney"])(
  "past the end of the bundled data, %s keeps its yearly rules",
  (name) => {
    const zone = zones.find(name, "bundled");
    const offsetAt = directOffset(name);
    for (const year of [2491, 2492, 2499, 2500, 2893, 9998]) {
      const changes = intlRules(name)(
        Date.UTC(year, 0, 1) / 1000,
        Date.UTC(year + 1, 0, 1) / 1000,
      ).map((change) => change.epochSeconds);
      expect([changes.length, disagreements(zone, offsetAt, changes)]).toEqual([3, []]);
    }
  },
);

test.each([
  ["2025b", "2026a", "intl"],
  ["2025b", "2025c", "intl"],
  ["2025b", "2025b", "bundled"],
  ["2025b", "2024z", "bundled"],
  ["2025b", undefined, "bundled"],
])(
  "with bundled rules of %s and Intl's of %s, the default is %s",
  (version, intlVersion, source) => {
    const bundledJson = () => JSON.stringify({ version, zones: [], links: [] });
    expect(new ZoneDatabase({ bundledJson, intlVersion }).newestSource()).toBe(source);
  },
);

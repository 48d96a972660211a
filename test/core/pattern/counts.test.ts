// Counts since a date, against Luxon's arithmetic.

import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { seeded } from "../../support/random.js";
import { outcome } from "../../support/run.js";

test.each(["days", "hours", "minutes", "seconds", "milliseconds"])(
  "%s since a date are a wall time, and since an instant an instant",
  (unit) => {
    const random = seeded(3);
    for (let round = 0; round < 100; round++) {
      const origin = DateTime.utc(random.int(1600, 2100), random.int(1, 12), random.int(1, 28));
      const count = random.int(-40_000, 40_000);
      const since = (suffix) => ({
        format: `${unit} since ${origin.toISODate()}${suffix}`,
        zone: "+09:00",
      });
      const moved = origin.plus({ [unit]: count });
      expect([outcome(`${count}`, since("")), outcome(`${count}`, since("T00:00-02:00"))]).toEqual([
        moved.minus({ hours: 9 }).toISO(),
        moved.plus({ hours: 2 }).toISO(),
      ]);
    }
  },
);

test.each([
  ["nanoseconds since 2000-01-01T00:00Z", "9007199254740993", "2000-04-14T05:59:59.254740993Z"],
  ["microseconds since 1970-1-1 0:0:0 UTC", "-1", "1969-12-31T23:59:59.999999Z"],
  ["days since 1960-01-01", "0.333333333333", "1960-01-01T08:00:00.000Z"],
  ["days since 1960-01-01", "-0.25", "1959-12-31T18:00:00.000Z"],
  ["days since 1960-01-01", "9999999", "year_out_of_range"],
  ["days since 1960-01-01", "1e3", "no_match"],
])("under %s, %s is %s", (format, value, expected) => {
  expect(outcome(value, { format })).toBe(expected);
});

test.each([
  ["months since 1960-01-01", /the unit must be/],
  ["days since 1960-02-30", /the origin .* must look like 1960-01-01/],
])("%s is refused", (format, message) => {
  expect(() => outcome("1", { format })).toThrow(message);
});

// The plain printers are the kernel's reference, so here they are held to Date and to Luxon.

import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { converterFor } from "../../support/batch.js";
import { randomInstants } from "../../support/values.js";

const INSTANTS = randomInstants(3, 2000);

function printAll(options, instants = INSTANTS) {
  const { printer } = converterFor({ format: "iso", ...options });
  return instants.map((instant) => printer.print(instant));
}

function millisecondsOf({ epochSeconds, nanoseconds }) {
  return epochSeconds * 1000 + Math.floor(nanoseconds / 1e6);
}

test("ISO and SQL in UTC are what Date prints", () => {
  const iso = INSTANTS.map((instant) => new Date(millisecondsOf(instant)).toISOString());
  expect(printAll({ precision: "ms" })).toEqual(iso);
  expect(printAll({ precision: "s" })).toEqual(iso.map((text) => `${text.slice(0, 19)}Z`));
  expect(printAll({ precision: "ms", to: "sql" })).toEqual(
    iso.map((text) => text.replace("T", " ").replace("Z", "")),
  );
});

test.each(["America/St_Johns", "Australia/Lord_Howe", "Europe/London"])(
  "ISO in %s is what Luxon prints",
  (zone) => {
    // Luxon drops the seconds of an offset, and these zones have had none since 1970.
    const instants = INSTANTS.filter(({ epochSeconds }) => epochSeconds > 0);
    expect(printAll({ precision: "ms", toZone: zone, tzdb: "intl" }, instants)).toEqual(
      instants.map((instant) => DateTime.fromMillis(millisecondsOf(instant), { zone }).toISO()),
    );
  },
);

test("an epoch in milliseconds is Date's, and one in seconds is cut towards the past", () => {
  const milliseconds = INSTANTS.map(millisecondsOf);
  expect(printAll({ to: "unix-ms" })).toEqual(milliseconds.map(String));
  expect(printAll({ to: "unix" })).toEqual(milliseconds.map((ms) => `${Math.floor(ms / 1000)}`));
  expect(printAll({ to: "unix", precision: "ms" })).toEqual(
    milliseconds.map((ms) => (ms / 1000).toFixed(3)),
  );
});

test.each([
  [{}, 0, 0, "1970-01-01T00:00:00.000Z"],
  [{}, 120_000_000, 4, "1970-01-01T00:00:00.120000Z"],
  [{}, 123_456_700, 7, "1970-01-01T00:00:00.123456700Z"],
  [{ to: "unix-ns" }, 7, 9, "7"],
  [{ to: "unix-us", precision: "ns" }, 7, 9, "0.007"],
  [{ to: "unix-us", precision: "ms" }, 1_999_999, 9, "1000"],
])("with %j, %i ns written in %i digits is %s", (options, nanoseconds, fractionDigits, text) => {
  expect(printAll(options, [{ epochSeconds: 0, nanoseconds, fractionDigits }])).toEqual([text]);
});

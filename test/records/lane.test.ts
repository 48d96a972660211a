// The express lane against the general parser, with csv-stringify and JSON.stringify to say how cells are written.

import { stringify } from "csv-stringify/sync";
import { afterEach, expect, test, vi } from "vitest";
import { TOKEN_NAMES } from "../../src/formats/tokens.js";
import { settle } from "../../src/options/settle.js";
import { Lane } from "../../src/records/lane.js";
import { Converter } from "../../src/value/converter.js";
import { describe } from "../../src/value/describe.js";
import { resultOf } from "../../src/value/result.js";
import { csvDialect, rewriteInTwo, rewriterFor } from "../support/batch.js";
import { seeded } from "../support/random.js";
import { rewrite } from "../support/run.js";
import { FORMAT_CASES, variants } from "../support/values.js";

afterEach(() => vi.restoreAllMocks());

function generalParser(options) {
  const { converter } = settle(options);
  return (text, zone = "") => converter.parse(text, zone) && { ...resultOf(converter), detail: describe(converter) };
}

/** Checks each row, and returns the share of them that the lane took. */
function checkValues(options, values) {
  const parse = generalParser(options);
  const input = stringify(values.map((text) => ["x", text]));
  const left = vi.spyOn(Converter.prototype, "convertBytes").mockClear();
  const { output } = rewriteInTwo(rewriterFor(csvDialect(2), 1, options), Buffer.from(input));
  const expected = values.map((text) => ["x", text, parse(text).value, parse(text).reason]);
  expect(output.toString().split("\n")).toEqual(stringify(expected).split("\n"));
  return 1 - left.mock.calls.length / values.length;
}

const OUTPUTS = [
  {},
  { toZone: "Africa/Monrovia" },
  { to: "sql", precision: "s", toZone: "Australia/Lord_Howe" },
  { to: "unix-us" },
  { to: "unix", overlap: "later" },
  { to: "rfc2822", toZone: "Asia/Kathmandu" },
];

test.each(FORMAT_CASES)("the lane agrees with the general parser for %s on values like %s", (format, value, more) => {
  OUTPUTS.forEach((output, index) => {
    checkValues(
      { format: [format].flat(), zone: "America/New_York", ...more, ...output },
      variants(value, index + 1, 700),
    );
  });
});

const random = seeded(41);
const isoAt = (milliseconds) => new Date(milliseconds).toISOString();
const INSTANTS = random.times(600, () => isoAt(random.int(-4e12, 8e12)).replace("Z", `${random.pick(["", "456"])}Z`));

test.each([{}, { locale: "pl", toZone: "America/St_Johns" }, { locale: "ja", precision: "s" }])(
  "every token prints the same in the lane, with %o",
  (more) => {
    const tokens = TOKEN_NAMES.filter((token) => !/^[kW]/.test(token));
    const shares = tokens.map((token) =>
      checkValues({ format: ["iso"], to: `'at' ${token.replace(/^m+$/, "H:$&")} y`, ...more }, INSTANTS),
    );
    expect(shares.filter((share) => share > 0.5).length).toBeGreaterThan(TOKEN_NAMES.length / 2);
  },
);

test.each(["EEE, d MMM yyyy", `yyyy'"'MM`, "%e %b %Y %l:%M %P", "DDDD", "http"])(
  "--to %s is quoted where it must be",
  (to) => {
    checkValues({ format: ["iso"], to }, INSTANTS);
  },
);

test.each([
  ["America/New_York", "2024-03-10"],
  ["America/New_York", "2024-11-03"],
  ["Australia/Lord_Howe", "2024-04-07"],
  ["Pacific/Apia", "2011-12-30"],
  ["Africa/Cairo", "2010-09-10"],
  ["Africa/Casablanca", "2021-04-11"],
  ["Europe/Amsterdam", "1937-07-01"],
])("the lane has the offsets of %s around %s, to the second", (zone, day) => {
  const times = random.times(3000, (step) => Date.parse(day) + (step - 1500) * 1_800_000);
  const values = times.flatMap((time) => [time - 1000, time].map((each) => isoAt(each).slice(0, 19)));
  expect(checkValues({ format: ["iso"], zone }, values)).toBeGreaterThan(0.75);
  expect(checkValues({ format: ["iso"], toZone: zone }, values)).toBeGreaterThan(0.75);
});

const STAMPS = ["", "soon", "2024-03-10 02:30", "2024-11-03 01:30", "2024-02-30 10:00", "2024-05-01 08:00+02:00"];
const stamp = () =>
  random.chance(0.05) ? random.pick(STAMPS) : isoAt(random.int(0, 2e12)).slice(0, 16).replace("T", " ");
const RECORDS = random.times(1500, (id) => {
  const [date, time = ""] = stamp().split(" ");
  const zone = random.chance(0.05)
    ? random.pick(["Mars", "IST"])
    : random.pick(["", "Asia/Tokyo", "Europe/Berlin", "+01:00", "+02:00", "JST"]);
  return { id, b: stamp(), date, time, a: stamp(), zone, note: random.pick(["plain", "a, b", "two\nlines"]) };
});

const WRITERS = {
  csv: (records) => stringify(records, { header: true }),
  ndjson: (records) => records.map((record) => `${JSON.stringify(record)}\n`).join(""),
};

const PLANS = [
  { column: ["a", "b"] },
  { column: ["b", "a"], replace: true },
  { column: ["a", "b"], zone: "America/New_York", detail: true },
  { column: ["date+time", "a"], zoneColumn: "zone" },
  { column: ["date+time"], replace: true, to: "d MMM yyyy, HH:mm" },
  { column: ["a"], zone: "Europe/Berlin", zoneColumn: "zone", toZone: "Asia/Kolkata" },
];

test.each(PLANS.flatMap((plan) => Object.keys(WRITERS).map((type) => [plan, type])))(
  "the lane serves %j in %s",
  async (plan, type) => {
    const options = { format: ["iso"], ...plan };
    const parse = generalParser(options);
    const expected = RECORDS.map((record) => {
      const result = { ...record };
      for (const cells of plan.column.map((name) => name.split("+"))) {
        const { value, reason, detail } = parse(
          cells.map((cell) => record[cell]).join(" "),
          plan.zoneColumn ? record.zone : "",
        );
        if (plan.replace) result[cells[0]] = value ?? record[cells[0]];
        else result[`${cells.join("_")}_normalized`] = value;
        result[`${cells.join("_")}_reason`] = reason;
        if (plan.detail) result[`${cells.join("_")}_detail`] = detail;
      }
      return result;
    });
    const left = vi.spyOn(Converter.prototype, "convertBytes");
    const { text, report } = await rewrite(WRITERS[type](RECORDS), options);
    expect(text.split("\n")).toEqual(WRITERS[type](expected).split("\n"));
    expect(left.mock.calls.length / plan.column.length).toBeLessThan(RECORDS.length / 4);

    vi.spyOn(Lane, "for").mockReturnValue(null);
    // Another --as makes another plan, so that no compiled lane is used again.
    const as = plan.column.map((_, index) => `other${index}`);
    const [fast, slow] = [report, (await rewrite(WRITERS[type](RECORDS), { ...options, as })).report];
    expect([fast.valid, fast.examples, fast.warnings]).toEqual([slow.valid, slow.examples, slow.warnings]);
  },
);

test("values are replaced rightly where records have their keys in different orders", async () => {
  const records = RECORDS.map(({ a, b }, row) => (row % 3 ? { a, b } : { b, a }));
  const parse = generalParser({ format: ["iso"] });
  const { text } = await rewrite(WRITERS.ndjson(records), { format: "iso", column: ["a", "b"], replace: true });
  expect(
    text
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject(records.map(({ a, b }) => ({ a: parse(a).value ?? a, b: parse(b).value ?? b })));
});

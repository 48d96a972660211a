import { expect, test } from "vitest";
import { ByteReader } from "../../../src/batch/fast/values/byte-reader.js";
import { FAST_HOST, PLAIN_HOST } from "../../../src/batch/host.js";
import { resultOf } from "../../../src/core/value/result.js";
import { converterFor } from "../../support/batch.js";
import { seeded } from "../../support/random.js";
import { FORMAT_CASES, variants } from "../../support/values.js";

const optionsFor = (format, more) => ({ format, zone: "America/New_York", ...more });

function resultsBy(host, options, values) {
  const converter = converterFor(options, host);
  return values.map((text) => converter.convert(text, "") && resultOf(converter));
}

test.each(FORMAT_CASES)(
  "the byte reader agrees with the regular expression for %s on values like %s",
  (format, value, more) => {
    const options = optionsFor(format, more);
    const values = variants(value, 1, 4000);
    expect(resultsBy(FAST_HOST, options, values)).toEqual(resultsBy(PLAIN_HOST, options, values));
  },
);

test.each(FORMAT_CASES)("the byte reader itself takes %s on %s", (format, value, more) => {
  const reader = new ByteReader(converterFor(optionsFor(format, more)));
  expect(reader.readText(value)).toHaveProperty("dateKind");
});

test.each([
  [["1 Jan 211 (1) 10:00 +0000", "1 Jan 124 (1) 10:00 +0000"], "en-US"],
  [["(1) ١ Jan 2024 10:00 +0000", "(2) ١ Jan 2024 10:00 +0000"], "ar-EG"],
])("a digit that is dropped does not pass for one that is added, in %j", (values, locale) => {
  const results = resultsBy(FAST_HOST, optionsFor("rfc2822", { locale }), values);
  expect(results[1].value).toBe("2024-01-01T10:00:00.000Z");
});

test("a flood of junk changes no result, and does not keep a later shape out", () => {
  const random = seeded(2);
  const options = optionsFor("d MMM yyyy");
  const junk = () => random.times(8, () => random.pick([..."abcdefgh 1"])).join("");
  const date = (row) => `${random.int(1, 31)} ${row < 9000 ? "Jan" : "Feb"} 2024`;
  const values = random.times(80_000, (row) => (row % 2 ? junk() : date(row)));
  expect(resultsBy(FAST_HOST, options, values)).toEqual(resultsBy(PLAIN_HOST, options, values));

  const reader = new ByteReader(converterFor(options));
  for (const text of values) reader.readText(text);
  expect(reader.readText("17 Feb 2023")).toMatchObject({ year: 2023, month: 2, day: 17 });
});

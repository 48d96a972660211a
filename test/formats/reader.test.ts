import { expect, test, vi } from "vitest";
import { settle } from "../../src/options/settle.js";
import { resultOf } from "../../src/value/result.js";
import { seeded } from "../support/random.js";
import { FORMAT_CASES, variants } from "../support/values.js";

function converterFor(format, more) {
  return settle({ format: [format].flat(), zone: "America/New_York", ...more }).converter;
}

function resultsBy(converter, method, values) {
  return values.map((text) => converter[method](text, "") && resultOf(converter));
}

test.each(FORMAT_CASES)(
  "the byte reader agrees with the regular expression for %s on values like %s",
  (format, value, more) => {
    const converter = converterFor(format, more);
    const values = variants(value, 1, 4000);
    expect(resultsBy(converter, "convert", values)).toEqual(resultsBy(converter, "parse", values));
  },
);

test.each(FORMAT_CASES)("the byte reader itself takes %s on %s", (format, value, more) => {
  expect(converterFor(format, more).reader.readText(value)).toHaveProperty("dating");
});

test.each([
  [["1 Jan 211 (1) 10:00 +0000", "1 Jan 124 (1) 10:00 +0000"], "en-US"],
  [["(1) ١ Jan 2024 10:00 +0000", "(2) ١ Jan 2024 10:00 +0000"], "ar-EG"],
])("a digit that is dropped does not pass for one that is added, in %j", (values, locale) => {
  const results = resultsBy(converterFor("rfc2822", { locale }), "convert", values);
  expect(results[1].value).toBe("2024-01-01T10:00:00.000Z");
});

test("a flood of junk changes no result, and does not keep a later shape out", () => {
  const random = seeded(2);
  const converter = converterFor("d MMM yyyy");
  const junk = () => random.times(8, () => random.pick([..."abcdefgh 1"])).join("");
  const values = random.times(80_000, (row) =>
    row % 2 ? junk() : `${random.int(1, 31)} ${row < 9000 ? "Jan" : "Feb"} 2024`,
  );
  expect(resultsBy(converter, "convert", values)).toEqual(resultsBy(converter, "parse", values));

  const parse = vi.spyOn(converter, "parse");
  expect(resultsBy(converter, "convert", ["17 Feb 2023"])[0].value).toBe("2023-02-17T05:00:00.000Z");
  expect(parse).not.toHaveBeenCalled();
});

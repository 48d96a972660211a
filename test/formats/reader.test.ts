import { expect, test } from "vitest";
import { settle } from "../../src/options/settle.js";
import { resultOf } from "../../src/value/result.js";
import { csvDialect, rewriteInTwo, rewriterFor } from "../support/batch.js";
import { seeded } from "../support/random.js";

/** Each format, with a value that the byte reader takes. */
const CASES = [
  ["dd/MM/yyyy HH:mm:ss", "03/11/2024 01:30:59"],
  ["d.M.yy H:m", "9.3.24 2:5"],
  ["MM-dd-yyyy hh:mm:ss a", "02-29-2024 12:00:00 AM"],
  ["yyyy-MM-dd hh:mm", "2024-03-10 12:30"],
  ["yyyyMMddHHmmssSSS", "20241231235959999"],
  ["yyyyMMdd Hmm", "20240310 1230"],
  ["yyyy-MM-dd", "0000-01-01"],
  ["y-M-d H:m:s S", "9999-12-31 23:59:59 7"],
  ["dd/MMM/yyyy:HH:mm:ss ZZZ", "30/Sep/2024:23:59:60 +0000"],
  ["EEE, d MMMM yyyy HH:mm", "Sun, 10 March 2024 03:00"],
  ["EEE MMM d HH:mm:ss z yyyy", "Sun Nov  3 01:30:00 EST 2024"],
  ["yyyy-MM-dd HH:mm:ss.u ZZ z", "2024-07-01 12:00:00.1234 +02:00 Europe/Paris"],
  ["yyyy-MM-dd'T'HH:mm:ss.SSSSSS'Z'", "1969-12-31T23:59:59.000001Z"],
  ["kkkk-WW-E HH", "2020-53-7 24"],
  ["yyyy ooo G", "2024 366 AD"],
  ["d MMMM yyyy HH:mm", "29 février 2024 10:00", "fr"],
  ["d MMM yyyy", "5 сент. 2024", "ru"],
  ["iso", "2024-11-03T01:30:00.123456789-05:00"],
  ["iso", "2024-11-03 01:30Z[America/New_York]"],
  ["sql", "2024-03-10 02:30:00.5 UTC"],
  ["rfc2822", "Tue, 1 Nov 2016 13:23:12 +0630"],
  ["http", "Sun, 06 Nov 1994 08:49:37 GMT"],
  ["clf", "[06/Aug/2014:13:07:00 -0400]"],
  ["unix", "1650000000.007"],
  ["unix-ms", "86400123"],
  ["unix-ns", "1712345678901234567"],
  ["filetime", "133444736001234567"],
];

const OUTPUTS = [
  {},
  { toZone: "Africa/Monrovia" },
  { to: "sql", precision: "s", toZone: "Australia/Lord_Howe" },
  { to: "unix-us" },
  { to: "unix" },
  { overlap: "later" },
];
const ALPHABET = [..."0123456789012345 :-+./TZzaM[]é\u00a0"];

function variants(value, seed) {
  const random = seeded(seed);
  const digit = (text) => text.replace(/\d/g, (own) => (random.chance(0.12) ? random.int(0, 9) : own));
  return [
    value,
    ...random.times(1500, () => (random.chance(0.5) ? digit(value) : random.mutate(digit(value), ALPHABET))),
  ];
}

test.each(CASES)(
  "the byte reader and the express lane agree with the regular expression for %s",
  (format, value, locale = "en-US") => {
    OUTPUTS.forEach((output, index) => {
      const options = { format: [format], zone: "America/New_York", locale, ...output };
      const { converter } = settle(options);
      const values = variants(value, index + 1);
      const resultsBy = (method) => values.map((text) => converter[method](text, "") && resultOf(converter));
      const expected = resultsBy("parse");
      expect(resultsBy("convert")).toEqual(expected);

      const input = Buffer.from(values.map((text) => `x\t${text}\n`).join(""));
      const lines = rewriteInTwo(rewriterFor(csvDialect(2, "\t"), 1, options), input)
        .output.toString()
        .split("\n");
      expect(lines.slice(0, -1)).toEqual(
        expected.map((result, row) => `x\t${values[row]}\t${result.value ?? ""}\t${result.reason ?? ""}`),
      );
    });
  },
);

test.each(CASES.filter(([, , locale]) => locale === undefined))("the byte reader itself takes %s", (format, value) => {
  expect(settle({ format: [format] }).converter.reader.readText(value)).not.toBeNull();
});

import { expect, test } from "vitest";
import { createNormalizer } from "../../../src/index.js";
import { outcome } from "../../support/run.js";

test.each([
  [
    "2024-10-06 02:15",
    "Australia/Lord_Howe",
    { gap: "forward" },
    "2024-10-05T15:45:00.000Z shifted_forward",
  ],
  [
    "2024-10-06 02:15",
    "Australia/Lord_Howe",
    { gap: "backward" },
    "2024-10-05T15:15:00.000Z shifted_backward",
  ],
  ["2024-03-10 02:00", "America/New_York", {}, "nonexistent_time"],
  ["2024-03-10 03:00", "America/New_York", {}, "2024-03-10T07:00:00.000Z"],
  [
    "2024-11-03 01:00",
    "America/New_York",
    { overlap: "later" },
    "2024-11-03T06:00:00.000Z ambiguous_later",
  ],
  ["2024-11-03 02:00", "America/New_York", { overlap: "reject" }, "2024-11-03T07:00:00.000Z"],
  ["2024-11-03 01:59", "America/New_York", { overlap: "reject" }, "ambiguous_time"],
  ["2018-11-04", "America/Sao_Paulo", {}, "2018-11-04T03:00:00.000Z"],
  ["2024-11-03", "America/Havana", { overlap: "reject" }, "2024-11-03T04:00:00.000Z"],
  ["2011-12-30", "Pacific/Apia", {}, "nonexistent_time"],
  ["2026-12-15 12:00", "America/Vancouver", {}, "2026-12-15T19:00:00.000Z"],
])("%s in %s with %j is %s", (value, zone, options, expected) => {
  expect(outcome(value, { format: "iso", zone, ...options })).toBe(expected);
});

test("explain shows where matching stopped, and the token that was meant", () => {
  const { formats, suggestions, reason } = createNormalizer({ format: "MMMM d yyyy" }).explain(
    "Aug 6 1982",
  );
  expect([reason, suggestions]).toEqual(["no_match", ["MMM d yyyy"]]);
  expect(formats[0].stopped).toMatchObject({ position: 0, token: "MMMM", found: "Aug 6 1982" });
});

test("explain shows what each token matched, the fields and the offset", () => {
  const explanation = createNormalizer({ format: "d.M.yyyy", zone: "Asia/Tokyo" }).explain(
    "6.8.1982",
  );
  expect(explanation.formats[0].tokens.map((token) => token.matched)).toEqual([
    "6",
    ".",
    "8",
    ".",
    "1982",
  ]);
  expect(new RegExp(explanation.formats[0].regex).test("31.12.2000")).toBe(true);
  expect(explanation).toMatchObject({
    fields: { year: 1982, month: 8, day: 6 },
    offset: "+09:00",
    offsetSource: "Asia/Tokyo",
  });
});

test("no value throws, whatever its type", () => {
  const { normalize } = createNormalizer({ format: "unix-ns" });
  const results = [
    null,
    undefined,
    " ",
    {},
    true,
    Number.NaN,
    Symbol("x"),
    1712345678901234567n,
  ].map((value) => normalize(value));
  expect(results.map((result) => result.reason ?? result.value)).toEqual([
    "empty",
    "empty",
    "empty",
    "no_match",
    "no_match",
    "no_match",
    "no_match",
    "2024-04-05T19:34:38.901234567Z",
  ]);
});

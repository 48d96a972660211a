// Runs `timestamp-normalizer/core`, bundled for a browser, where there is nothing but the language
// itself: no Node, no WebAssembly, no clock.

import { createContext, runInContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../support/run.js";

const { outputFiles } = buildSync({
  stdin: { contents: 'export * from "timestamp-normalizer/core";', resolveDir: ROOT },
  bundle: true,
  platform: "browser",
  globalName: "core",
  write: false,
});
const context = createContext();
runInContext("delete globalThis.WebAssembly; Date.now = undefined;", context);
runInContext(`${outputFiles[0].text} const { createNormalizer, detectFormat } = core;`, context);

const evaluate = (expression) => JSON.parse(runInContext(`JSON.stringify(${expression})`, context));

test("the place that it runs in has nothing of Node", () => {
  const types = evaluate("[typeof process, typeof Buffer, typeof require, typeof WebAssembly]");
  expect(new Set(types)).toEqual(new Set(["undefined"]));
});

test.each([
  [{}, "2024-08-06T11:07:00.000Z"],
  [{ to: "sql", toZone: "Tokyo Standard Time" }, "2024-08-06 20:07:00.000+09:00"],
  [{ to: "unix" }, "1722942420"],
  [{ to: "unix-ms" }, "1722942420000"],
  [{ to: "unix-us" }, "1722942420000000"],
  [{ to: "unix-ns", tzdb: "intl" }, "1722942420000000000"],
  [{ to: "rfc2822" }, "Tue, 06 Aug 2024 11:07:00 +0000"],
  [{ to: "http" }, "Tue, 06 Aug 2024 11:07:00 GMT"],
  [{ to: "EEEE HH:mm ZZZZ", toZone: "America/New_York" }, "mardi 07:07 EDT"],
])("it reads a value and prints it with %j", (more, expected) => {
  const options = { format: "d MMMM yyyy HH:mm", locale: "fr", zone: "Europe/Paris", ...more };
  const call = `createNormalizer(${JSON.stringify(options)}).normalize("6 août 2024 13:07")`;
  expect(evaluate(call)).toEqual({ valid: true, value: expected, reason: null });
});

test("it explains a value, and words an error", () => {
  const explanation = evaluate('createNormalizer({ format: "MMMM d yyyy" }).explain("Aug 6 1982")');
  expect(explanation).toMatchObject({ reason: "no_match", suggestions: ["MMM d yyyy"] });
  expect(() => evaluate('createNormalizer({ format: "iso", zone: "Europe/Berln" })')).toThrow(
    "Did you mean Europe/Berlin?",
  );
});

test("it detects a format", () => {
  expect(evaluate('detectFormat(["25.12.2024 10:00"])').formats).toEqual(["dd.MM.yyyy HH:mm"]);
});

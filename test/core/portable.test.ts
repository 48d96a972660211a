// Runs the core where there is nothing but the language itself: no Node, no WebAssembly, no clock.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createContext, runInContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../support/run.js";

const ENTRY = `
  export { normalizerFor } from "./src/core/api/normalizer.js";
  export { resolveOptions } from "./src/core/options/resolve.js";
  export { ObjectSurvey } from "./src/core/plan/object-survey.js";
  export { ZoneDatabase } from "./src/core/zones/database.js";`;

const SET_UP = `
  delete globalThis.WebAssembly;
  Date.now = undefined;
  const windowsZones = () => [{ windowsName: "Home Standard Time", ianaName: "Asia/Tokyo" }];
  const zones = new core.ZoneDatabase({ bundledJson: () => zoneJson, windowsZones });
  const host = { zones, accelerator: null, fileTypes: [] };
  const normalizerFor = (options) => core.normalizerFor(options, "createNormalizer", host);`;

const { outputFiles } = buildSync({
  stdin: { contents: ENTRY, resolveDir: ROOT },
  bundle: true,
  platform: "browser",
  globalName: "core",
  write: false,
});
const zonePath = createRequire(import.meta.url).resolve("moment-timezone/data/packed/latest.json");
const context = createContext({ zoneJson: readFileSync(zonePath, "latin1") });
runInContext(outputFiles[0].text + SET_UP, context);

const evaluate = (expression) => JSON.parse(runInContext(`JSON.stringify(${expression})`, context));

test("the place that it runs in has nothing of Node", () => {
  const types = evaluate("[typeof process, typeof Buffer, typeof require, typeof WebAssembly]");
  expect(new Set(types)).toEqual(new Set(["undefined"]));
});

test.each([
  [{}, "2024-08-06T11:07:00.000Z"],
  [{ to: "sql", toZone: "Home Standard Time" }, "2024-08-06 20:07:00.000+09:00"],
  [{ to: "unix" }, "1722942420"],
  [{ to: "unix-ms" }, "1722942420000"],
  [{ to: "unix-us" }, "1722942420000000"],
  [{ to: "unix-ns", tzdb: "intl" }, "1722942420000000000"],
  [{ to: "rfc2822" }, "Tue, 06 Aug 2024 11:07:00 +0000"],
  [{ to: "http" }, "Tue, 06 Aug 2024 11:07:00 GMT"],
  [{ to: "EEEE HH:mm ZZZZ", toZone: "America/New_York" }, "mardi 07:07 EDT"],
])("it reads a value and prints it with %j", (more, expected) => {
  const options = { format: "d MMMM yyyy HH:mm", locale: "fr", zone: "Europe/Paris", ...more };
  const call = `normalizerFor(${JSON.stringify(options)}).normalize("6 août 2024 13:07")`;
  expect(evaluate(call)).toEqual({ valid: true, value: expected, reason: null });
});

test("it explains a value, and words an error", () => {
  const explanation = evaluate('normalizerFor({ format: "MMMM d yyyy" }).explain("Aug 6 1982")');
  expect(explanation).toMatchObject({ reason: "no_match", suggestions: ["MMM d yyyy"] });
  expect(() => evaluate('normalizerFor({ format: "iso", zone: "Europe/Berln" })')).toThrow(
    "Did you mean Europe/Berlin?",
  );
});

test("it finds a column and its format, and makes a plan", () => {
  const plan = evaluate(`(() => {
    const survey = new core.ObjectSurvey(core.resolveOptions({}, "createRecordStream", host));
    survey.add({ id: 1, at: { day: "25.12.2024 10:00" } });
    return survey.finish().plan;
  })()`);
  expect(plan.columns).toMatchObject([{ formats: ["dd.MM.yyyy HH:mm"], detected: true }]);
});

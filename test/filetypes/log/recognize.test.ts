import { expect, test } from "vitest";
import { detect } from "../../../src/index.js";
import { toText } from "../../support/logs.js";
import { rewrite } from "../../support/run.js";

const A = "2024-05-01 08:00:01";
const B = "2024-05-01 08:00:02";

const typeOf = async (lines, options) =>
  (await detect({ input: Buffer.from(toText(lines)), ...options })).type;

test.each([
  ["a list of timestamps", [A, B]],
  ["timestamps with zones", [`${A} +0200 CEST m=+0.004`, `${B} +0200 CEST m=+1.004`]],
  ["timestamps with a word", ["01.05.2024 08:00 Uhr", "25.05.2024 08:15 Uhr"]],
  ["spans", [`${A} - ${B}`, `${A} - ${B}`]],
  ["a number after the comma", [`${A},456`, `${B},789`]],
  ["a decimal number after the comma", [`${A},123.5,on or off`, `${B},456.5,on or off`]],
  ["a number and its unit", [`${A},250 W`, `${B},300 W`]],
  ["a header, and a code after the comma", ["a,b", `${A},404 not found`, `${B},200 all is well`]],
  ["cells between bars", [`${A},456 | INFO | a, b`, `${B},789 | WARN | c`]],
  ["a comma after each stamp", [`${A}, Info  a, b`, `${B}, Info  c`]],
  ["a date and a time in two cells", ["2024-05-01,08:00:01,a", "2024-05-01,08:00:02,b"]],
  ["a title with a stamp", [`${A} export of meters`, "day;kWh", "2024-04-01;7", "2024-04-02;8"]],
  ["dates, and stamps in remarks", [`2024-05-01,[${A}] called`, `2024-05-02,[${B}] wrote`]],
  [
    "a log in a cell",
    ["a,b", `2024-05-01,"`, `${A},456 INFO a`, `${B},789 INFO b"`, "2024-05-02,c"],
  ],
  ["epochs", ["1714550401,a b", "1714550402,c d"], { format: "unix" }],
])("a table with %s stays CSV", async (_, lines, options) => {
  expect(await typeOf(lines, options)).toBe("csv");
});

test.each([
  ["a banner with a comma", ["Starting app, version 2", `${A},456 INFO a`, `${B},789 INFO b`]],
  ["one line", [`${A} started the job`]],
  ["dumps of JSON", [`${A} INFO a`, '{"a":1}', `${B} INFO b`]],
  ["bars in every line", ["web  | starting", `db   | ${A} up`, `db   | ${B} ready`]],
  ["long traces", [`${A} WARN a`, ...Array(60).fill("\tat a.B(B.java)"), `${B} WARN b`, "\tat a"]],
  ["NULs at its start", [`${"\0".repeat(2000)}${A} INFO a`, `${B} INFO b`]],
])("a log with %s is one", async (_, lines) => {
  expect(await typeOf(lines)).toBe("log");
});

test("JSON lines below a line with a stamp stay NDJSON", async () => {
  expect(await typeOf([`${A} starting up`, `{"ts":"${A}"}`, `{"ts":"${B}"}`])).toBe("ndjson");
});

test.each([{ type: "csv" }, { delimiter: "," }, { noHeader: true }, { column: "1" }])(
  "%j says that a file is a table",
  async (options) => {
    expect(await typeOf([`${A},456 INFO a`, `${B},789 INFO b`], options)).toBe("csv");
  },
);

test("an option for cells is refused beside the type log", async () => {
  await expect(typeOf([`${A} a`], { type: "log", delimiter: "," })).rejects.toThrow("no effect");
});

test("ragged rows with no header get a hint that the file may be a log", async () => {
  const { report } = await rewrite(toText([`${A}|a`, `${A}|a`, "  at b", `${B}|c|d`]), {
    zone: "UTC",
  });
  expect(report.hints).toContainEqual(expect.stringContaining("--type log"));
});

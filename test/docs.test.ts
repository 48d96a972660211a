// Runs the examples in the README and in docs/. `npm run docs` writes the flag reference anew.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parseArguments } from "../src/cli/arguments.js";
import { EXITS, usageOf } from "../src/cli/help.js";
import { OPTIONS } from "../src/core/options/table.js";
import { MACRO_NAMES } from "../src/core/pattern/macros.js";
import { FORMAT_NAMES } from "../src/core/pattern/named-formats.js";
import { TOKEN_NAMES } from "../src/core/pattern/tokens.js";
import { REASONS } from "../src/core/value/reasons.js";
import { projectWith } from "./support/bundle.js";
import { CLI, cli, folderWith, IS_POSIX, outcome, ROOT, rewrite } from "./support/run.js";

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const INSTANT = "2014-08-06T13:07:04.054321-04:00";

const read = (page) => readFileSync(join(ROOT, page), "utf8").replaceAll("\r\n", "\n");
const blocks = (language) =>
  PAGES.flatMap((page) =>
    Array.from(
      read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")),
      ([, text]) => [page, text],
    ),
  );
const split = (command) =>
  Array.from(command.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word);
const optionsOf = (flags = "") => parseArguments(split(flags)).options;

/** The rows of the table under a heading. A cell is its code spans, or its text if it has none. */
function table(page, heading) {
  const lines = read(page).split(`## ${heading}\n`)[1].split("\n## ")[0].split("\n");
  const spans = (cell) =>
    cell.includes("`") ? Array.from(cell.matchAll(/`([^`]+)`/g), ([, span]) => span) : cell.trim();
  return lines
    .filter((line) => line.startsWith("| `"))
    .map((line) => line.split("|").slice(1, -1).map(spans));
}

test.each(blocks("console"))("a command in %s prints what is shown", (_, text) => {
  const [command, ...output] = text.split("\n");
  expect(cli(split(command).slice(2), { cwd: ROOT }).stdout).toBe(output.join("\n"));
});

test.runIf(IS_POSIX).each(blocks("bash"))("a recipe in %s prints what is shown", (_, text) => {
  const cwd = folderWith();
  cpSync(join(ROOT, "samples"), join(cwd, "samples"), { recursive: true });
  const commands = Array.from(text.matchAll(/^\$ (.*)\n/gm), ([, command]) => command);
  const script = ['normalize() { "$NODE" "$CLI" "$@"; }', ...commands].join("\n");
  const env = { ...process.env, NODE: process.execPath, CLI };
  const run = spawnSync("bash", ["-e", "-o", "pipefail", "-c", script], { cwd, env });
  expect([run.status, run.stdout.toString()]).toEqual([0, text.replace(/^\$ .*\n/gm, "")]);
});

test.each(blocks("js"))("a program in %s prints what its comments say", (_, text) => {
  const cwd = projectWith({ "example.mjs": text }, ["csv-parse"]);
  cpSync(join(ROOT, "samples"), join(cwd, "samples"), { recursive: true });
  const { stdout, stderr } = spawnSync(process.execPath, ["example.mjs"], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, FORCE_COLOR: "0" },
  });
  expect(stdout + stderr).toBe(
    Array.from(text.matchAll(/; \/\/ (.*\n)/g), ([, printed]) => printed).join(""),
  );
});

test("the table of named formats is whole and true", () => {
  const rows = table("docs/formats.md", "Named formats");
  expect(rows.map(([[name]]) => name).sort()).toEqual(FORMAT_NAMES.toSorted());
  for (const [[format], [value], [result]] of rows)
    expect(outcome(value, { format, year: format === "syslog" ? 2024 : undefined })).toBe(result);
});

test("the token table is whole and true", () => {
  const rows = table("docs/formats.md", "Tokens");
  expect(rows.flatMap(([tokens]) => tokens).sort()).toEqual(
    [...TOKEN_NAMES, ...MACRO_NAMES].sort(),
  );
  for (const [tokens, , examples] of rows)
    expect(
      tokens.map((to) => outcome(INSTANT, { format: "iso", to, toZone: "America/New_York" })),
    ).toEqual(examples);
});

test.each(table("docs/formats.md", "Printing"))("%s prints %s", ([flags], [printed]) => {
  expect(outcome(INSTANT, { format: "iso", ...optionsOf(flags) })).toBe(printed);
});

test("the reason table is whole and true", async () => {
  const rows = table("docs/zones-and-reasons.md", "Reasons");
  expect(rows.map(([[reason]]) => reason)).toEqual(REASONS);
  for (const [[reason], valid, , [value, flags]] of rows.filter((row) => Array.isArray(row[3]))) {
    const input = `{"ts":""}\n${value.startsWith("{") ? value : JSON.stringify({ ts: value })}\n`;
    const { text } = await rewrite(input, {
      format: "iso",
      zone: "America/New_York",
      detail: true,
      ...optionsOf(flags),
    });
    const expected = {
      ts_normalized: valid === "yes" ? expect.any(String) : null,
      ts_reason: reason,
      ts_detail: expect.stringMatching(/^[A-Z](?!.*(?:undefined|NaN|null))/),
    };
    expect(JSON.parse(text.split("\n")[1])).toMatchObject(expected);
  }
});

test.each(["docs/architecture.md", "src/kernel/README.md"])("every path in %s exists", (page) => {
  const paths = read(page).match(/\b(?:src|test|workers)\/[\w./-]*[\w/]/g);
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test("the flag reference is the one that --help is made from", async () => {
  const groups = [...new Set(OPTIONS.map((option) => option.group))].map((group) => {
    const rows = OPTIONS.filter((option) => option.group === group).map(
      (option) => `| \`${usageOf(option).replaceAll("|", "\\|")}\` | ${option.help} |\n`,
    );
    return `## ${group}\n\n| Flag | Meaning |\n|---|---|\n${rows.join("")}`;
  });
  const intro = `# Flags

This page is made from \`src/core/options/table.ts\`, as \`normalize --help\` is.

Most flags that would have no effect are refused with exit 2, such as \`--series\` without \`--overlap infer\`.
For the flags below, it depends on whether you give the formats:

| Flag with no effect | Every format is given | A format is detected |
|---|---|---|
| \`--year\`, \`--reference-date\`, \`--pivot\`, \`--abbreviation\`, \`--gap\`, \`--overlap\` | Refused | Accepted. \`--year\` gets a warning if the detected format has a two-digit year |
| \`--locale\` with named formats, and \`--zone\` with Unix time | A warning | Accepted |
`;
  const exits = `## Exit status\n\n| Exit | Meaning |\n|---|---|\n${EXITS.map((row) => `| ${row.join(" | ")} |\n`).join("")}`;
  await expect([intro, ...groups, exits].join("\n")).toMatchFileSnapshot(
    join(ROOT, "docs", "flags.md"),
  );
});

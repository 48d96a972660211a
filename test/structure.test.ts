import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/run.js";

/** A folder imports only from those before it. */
const LAYERS = [
  "base",
  "kernel",
  "time",
  "zones",
  "formats",
  "value",
  "detect",
  "explain",
  "records",
  "options",
  "io",
  "plan",
  "pipeline",
  "api",
  "cluster",
  "index.ts",
  "bullmq.ts",
  "cli",
];

/** Above `io`, only these touch a file, and each reads one of our own packages. */
const READS_OWN_DATA = ["kernel/kernel.ts", "zones/bundled.ts"];

const layerOf = (path) => LAYERS.indexOf(path.split("/")[0].replace(/\.js$/, ".ts"));
const sources = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path: path.replaceAll(sep, "/"), text: readFileSync(join(ROOT, "src", path), "utf8") }));

test("imports run one way", () => {
  const imports = sources.flatMap(({ path, text }) =>
    Array.from(text.matchAll(/(?:from |import\()"(\.[^"]+)"/g), ([, target]) => [
      path,
      posix.join(posix.dirname(path), target),
    ]),
  );
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(imports.filter(([from, to]) => layerOf(to) < 0 || layerOf(to) > layerOf(from))).toEqual([]);
});

test("the core touches no file, no thread and no clock", () => {
  const core = sources.filter(({ path }) => layerOf(path) < LAYERS.indexOf("io"));
  const touching = core.filter(({ text }) =>
    /node:(?:fs|worker_threads|stream)|Date\.now|new Date\(\)|performance\./.test(text),
  );
  expect(touching.map(({ path }) => path).sort()).toEqual(READS_OWN_DATA);
});

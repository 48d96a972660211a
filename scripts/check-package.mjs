// Packs the project, installs it in an empty folder, and uses it there as each kind of user would.
import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

const folder = mkdtempSync(join(tmpdir(), "normalize-package-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

const shell = (command, cwd = ".") =>
  execSync(command, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });

const [{ filename, files }] = JSON.parse(
  shell(`npm pack --json --silent --pack-destination "${folder}"`),
);
const tarball = join(folder, filename);
const others = files.map((file) => file.path).filter((path) => !path.startsWith("dist/"));
assert.deepEqual(others.sort(), ["LICENSE", "README.md", "package.json"]);
console.log(shell(`npx --no publint run --strict "${tarball}"`));
console.log(shell(`npx --no -- attw "${tarball}"`));

const USE = `normalizeFile({ input: "in.csv", output: "out.csv", workers: 1 }).then((report) => console.log(report.valid, report.workers));`;
const FILES = {
  "package.json": "{}",
  "in.csv": "ts\n2024-05-01T08:00:00+02:00\n",
  "esm.mjs": `import { normalizeFile } from "timestamp-normalizer"; ${USE}`,
  "common.cjs": `const { normalizeFile } = require("timestamp-normalizer"); ${USE}`,
  "typed.mts": `import { createNormalizer, createRecordStream } from "timestamp-normalizer";
    import { startWorker } from "timestamp-normalizer/bullmq";
    const result = createNormalizer({ format: "iso" }).normalize("2024-05-01");
    export const text: string = result.valid ? result.value : result.reason;
    // @ts-expect-error
    startWorker({ redis: 1 });
    const found = createNormalizer({ format: "iso" }).instant(new Date());
    export const nanoseconds: bigint = found.valid ? found.epochNanoseconds : 0n;
    const stream = createRecordStream<{ id: number; at: string }>();
    // @ts-expect-error
    stream.write({ id: "1", at: "" });
    for await (const row of stream) {
      const typed: [number, string | null] = [row.id, row.at_normalized];
      // @ts-expect-error
      if (row.at_reason === "no_such_reason" || typed) row.other;
    }
    for await (const row of createRecordStream()) row.anything.goes;
    export const plain: import("node:stream").Transform = stream;`,
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
shell(`npm install "${tarball}" @types/node@20`, folder);

assert.match(
  shell("npx --no -- normalize --in in.csv --workers 2 --quiet", folder),
  /2024-05-01T06:00:00.000Z/,
);
assert.equal(node("esm.mjs").stdout, "1 1\n");
if (process.features.require_module) assert.equal(node("common.cjs").stdout, "1 1\n");
const typed = node(
  resolve("node_modules/typescript/bin/tsc"),
  ..."--strict --noEmit --module nodenext --types node typed.mts".split(" "),
);
assert.deepEqual([typed.status, typed.stdout], [0, ""]);
const startWorkerWithNoRedis = () =>
  node(
    "node_modules/timestamp-normalizer/dist/cli.cjs",
    "worker",
    "--redis",
    "redis://127.0.0.1:1",
  );
assert.match(startWorkerWithNoRedis().stderr, /npm install bullmq ioredis/);

// The oldest peers that package.json allows must load, and get as far as to connect.
const { peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const oldest = Object.entries(peerDependencies).map(
  ([name, range]) => `${name}@${/[\d.]+/.exec(range)[0]}`,
);
shell(`npm install --ignore-scripts ${oldest.join(" ")}`, folder);
assert.match(startWorkerWithNoRedis().stderr, /Cannot reach Redis/);
console.log("The package works from the command line, ESM, CommonJS and TypeScript.");

import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { createByteStream, createNormalizer } from "../../src/index.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist", "cli.cjs");
export const IS_POSIX = process.platform !== "win32";

/** Options for `cli`, under which permissions count even if the tests run as root. */
export const UNPRIVILEGED = {
  // It stays root, so that it can still read this checkout, but loses root's powers over files.
  through:
    process.getuid?.() === 0
      ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search,-chown,-fowner"]
      : [],
};

export const NEW_YORK = { format: "dd/MM/yyyy HH:mm", zone: "America/New_York" };
export const NEW_YORK_FLAGS = ["--format", NEW_YORK.format, "--zone", NEW_YORK.zone];

/** Neither the host's zone nor its locale may matter. */
const env = { ...process.env, TZ: "Pacific/Chatham", LC_ALL: "tr_TR.UTF-8" };

/** A folder with some files in it, removed after the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "normalize-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** Runs the built command to its end. `through` is a command that starts it. */
export function cli(args, { node = [], through = [], ...options } = {}) {
  const [program, ...rest] = [...through, process.execPath, ...node, CLI, ...args];
  return spawnSync(program, rest, {
    env,
    encoding: "utf8",
    input: "",
    maxBuffer: 2 ** 28,
    timeout: 60_000,
    ...options,
  });
}

/** Starts the built command. */
export function startCli(args, { node = [], ...options } = {}) {
  const child = spawn(process.execPath, [...node, CLI, ...args], { env, ...options });
  const seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].on("data", (chunk) => {
      seen[name] += chunk;
    });
  }
  child.stdin.on("error", () => {});
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = new Promise((resolve) =>
    child.on("close", (status, signal) => resolve({ status, signal })),
  );
  return { child, seen, ended };
}

export async function until(holds) {
  for (let tries = 0; !(await holds()); tries++) {
    if (tries > 6000) throw new Error(`never came true: ${holds}`);
    await sleep(10);
  }
}

/** Sends bytes through `createByteStream`. */
export async function rewrite(input, options, chunkBytes = Infinity) {
  const bytes = Buffer.from(input);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunkBytes)
    chunks.push(bytes.subarray(at, at + chunkBytes));
  const stream = createByteStream(options);
  const parts = [];
  await pipeline(Readable.from(chunks), stream, async (source) => {
    for await (const part of source) parts.push(part);
  });
  const output = Buffer.concat(parts);
  return { output, text: output.toString(), report: await stream.report };
}

/** The value, with the reason after it if there is one; or the reason alone. */
export function outcome(value, options) {
  const result = createNormalizer(options).normalize(value);
  return [result.value, result.reason].filter(Boolean).join(" ");
}

/** Rows for `NEW_YORK`, about 30 bytes each. */
export function manyRows(count) {
  return `id,ts\n${Array.from({ length: count }, (_, id) => `${id},${10 + (id % 19)}/07/2024 18:${10 + (id % 50)}\n`).join("")}`;
}

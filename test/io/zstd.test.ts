// Which half of this file runs depends on the Node that runs it. .ci/run runs both.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import zlib from "node:zlib";
import { describe, expect, test } from "vitest";
import { settingsFor } from "../../src/api/options.js";
import { toJobData } from "../../src/cluster/job.js";
import { JobRunner } from "../../src/cluster/job-runner.js";
import { detect, normalizeFile } from "../../src/index.js";
import { unzstd, zstdWorks } from "../../src/io/compression/zstd.js";
import { Input } from "../../src/io/input.js";
import { bytesSource } from "../../src/io/sources.js";
import {
  cli,
  folderWith,
  manyRows,
  NEW_YORK,
  NEW_YORK_FLAGS,
  rewrite,
  startCli,
  until,
} from "../support/run.js";

const hex = (text) => Buffer.from(text, "hex");

/** This and the next two are from the zstd program, so a Node without zstd has inputs too. */
const FIRST = hex("28b52ffd0458c9000069642c74730a312c32352f31322f323032342030393a33300aba228104");
const SECOND = hex("28b52ffd0458990000322c32362f31322f323032342031303a33300a58586e7d");
/** FIRST's text under `--long=31`. */
const HUGE_WINDOW = hex(
  "28b52ffd04a8c9000069642c74730a312c32352f31322f323032342030393a33300aba228104",
);
const FIRST_TEXT = "id,ts\n1,25/12/2024 09:30\n";
const SECOND_TEXT = "2,26/12/2024 10:30\n";
const SKIPPABLE = hex("5e2a4d1803000000616263");

/** Byte 4 of a frame says which fields follow it, and byte 5 is the size of the window. */
const DESCRIPTOR_AT = 4;
const WINDOW_AT = 5;
const HAS_CHECKSUM = 0b100;
const HAS_DICTIONARY = 0b1;

const WORKS = zlib.zstdDecompressSync?.(Buffer.concat([FIRST, SECOND])).includes(SECOND_TEXT);
const ROWS = manyRows(60_000);

const compress = (text) => zlib.zstdCompressSync(text);
const textIn = (...path) => zlib.zstdDecompressSync(readFileSync(join(...path))).toString();
const normalized = async (input, chunkBytes) => (await rewrite(input, NEW_YORK, chunkBytes)).text;
const run = (args, options) => cli([...NEW_YORK_FLAGS, ...args], options);
const jobFor = (paths) =>
  toJobData({ input: "in.csv", output: "out.csv", ...paths }, settingsFor({}, "submitFiles"));

function withByte(bytes, at, value) {
  const changed = Buffer.from(bytes);
  changed[at] = value;
  return changed;
}

/** Sends the magic number in two parts, with a longer pause than any wait for an encoding. */
async function startSlowly() {
  const started = startCli(NEW_YORK_FLAGS);
  started.child.stdin.write(FIRST.subarray(0, 2));
  await sleep(1000);
  started.child.stdin.write(FIRST.subarray(2));
  return started;
}

test("the probe passes where zlib reads a second frame, and only there", async () => {
  expect(await zstdWorks()).toBe(WORKS === true);
});

test.each(["output", "rejects", "reasons"])("a job with its %s in .zst has version 2", (key) => {
  expect(jobFor({ [key]: "a.ZST" }).version).toBe(2);
  expect(jobFor({ [key]: "a.gz" }).version).toBe(1);
});

test("detect names gzip in both keys, and no compression as null", async () => {
  const plain = Buffer.from(FIRST_TEXT);
  expect(await detect({ input: plain })).toMatchObject({ compression: null, gzip: false });
  const input = zlib.gzipSync(plain);
  expect(await detect({ input })).toMatchObject({ compression: "gzip", gzip: true });
});

test("text that starts like a magic number is text", async () => {
  expect(await normalized(FIRST_TEXT.replace("id", "P*M"), 1)).toMatch(/^P\*M,ts,ts_normalized/);
});

describe.skipIf(WORKS)("on a Node that cannot do zstd", () => {
  const FILES = { "in.csv": FIRST_TEXT, "in.csv.zst": FIRST };
  const READ_PIPE = "zstd -dc FILE | normalize ...";
  const WRITE_PIPE = "normalize ... | zstd > NEW_FILE.zst";

  test.each([
    ["--in in.csv.zst --out in.csv", READ_PIPE],
    ["--in in.csv --out out.csv.zst", WRITE_PIPE],
    ["--in missing.csv --out out.csv.zst", WRITE_PIPE],
    ["--in in.csv.zst --out in.csv.zst", WRITE_PIPE],
    ["--in in.csv --in in.csv.zst --out-dir clean", `zstd -dc FILE | ${WRITE_PIPE}`],
    ["--in in.csv --out in.csv --rejects bad.zst", "a name without .zst"],
    ["--in in.csv --reasons why.zst", "a name without .zst"],
    ["--in in.csv --out-dir clean --report report.zst", "a name without .zst"],
  ])("%s is refused with advice, and no file is touched", (args, advice) => {
    const cwd = folderWith(FILES);
    const stderr = expect.stringContaining(advice);
    expect(run(args.split(" "), { cwd })).toMatchObject({ status: 2, stdout: "", stderr });
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(FILES));
    for (const [name, contents] of Object.entries(FILES)) {
      expect(readFileSync(join(cwd, name))).toEqual(Buffer.from(contents));
    }
  });

  test("the stream and detect refuse it, even after a skippable frame", async () => {
    const refusal = { code: "unsupported_input", message: expect.stringContaining(READ_PIPE) };
    await expect(normalized(Buffer.concat([SKIPPABLE, FIRST]), 1)).rejects.toMatchObject(refusal);
    await expect(detect({ input: FIRST })).rejects.toMatchObject(refusal);
  });

  test("a slow pipe is refused too", async () => {
    const { seen, ended } = await startSlowly();
    expect(await ended).toMatchObject({ status: 2 });
    expect(seen.stderr).toContain(READ_PIPE);
  });

  test("a queue worker refuses the job before it makes a folder", async () => {
    const cwd = folderWith(FILES);
    const data = jobFor({ input: join(cwd, "in.csv"), output: join(cwd, "clean/out.csv.zst") });
    await expect(new JobRunner(0, undefined).run({ data })).rejects.toThrow("node_cannot_compress");
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(FILES));
  });
});

describe.runIf(WORKS)("zstd input", () => {
  const FRAMES = [SKIPPABLE, FIRST, SKIPPABLE, SECOND, SKIPPABLE];
  const WHOLE = Buffer.concat(FRAMES);

  test("has all its frames read, in chunks of any size", async () => {
    const expected = await normalized(FIRST_TEXT + SECOND_TEXT);
    for (let size = 1; size <= WHOLE.length; size++) {
      expect(await normalized(WHOLE, size)).toBe(expected);
    }
  });

  test.each([-1, 0, 1])("may have frames that end %i bytes past zlib's buffer", async (past) => {
    const size = 256 * 1024 + past;
    const parts = [0, 1, 2].map((index) => ROWS.slice(index * size, (index + 1) * size));
    const frames = Buffer.concat(parts.map(compress));
    expect(await normalized(frames)).toBe(await normalized(parts.join("")));
    await expect(normalized(frames.subarray(0, -1))).rejects.toThrow("cut off");
  });

  test("is refused if it is cut anywhere but between frames", async () => {
    const ends = FRAMES.map((_, index) => Buffer.concat(FRAMES.slice(0, index + 1)).length);
    for (let length = DESCRIPTOR_AT; length < WHOLE.length; length++) {
      if (ends.includes(length)) continue;
      await expect(normalized(WHOLE.subarray(0, length))).rejects.toThrow("zstd input is cut off");
    }
  });

  test.each([
    ["a changed byte", [withByte(FIRST, 20, 0x30)]],
    ["a damaged start of its second frame", [FIRST, withByte(SECOND, 1, 0)]],
    ["text after it", [FIRST, Buffer.from(SECOND_TEXT)]],
    ["zeros after it", [FIRST, Buffer.alloc(9)]],
    ["half a magic number between frames", [FIRST, FIRST.subarray(0, 2), SECOND]],
  ])("is refused as damaged with %s", async (_, parts) => {
    for (const size of [1, FIRST.length, Infinity]) {
      await expect(normalized(Buffer.concat(parts), size)).rejects.toMatchObject({
        code: "corrupt_input",
        message: expect.stringContaining("zstd input is damaged"),
      });
    }
  });

  test("may have the window of --long, and a larger one is refused with its pipe", async () => {
    const window128Mib = withByte(HUGE_WINDOW, WINDOW_AT, (27 - 10) << 3);
    expect(await normalized(window128Mib)).toBe(await normalized(FIRST_TEXT));
    await expect(normalized(HUGE_WINDOW)).rejects.toMatchObject({
      code: "limit_exceeded",
      message: expect.stringContaining("zstd -dc --long=31 FILE | normalize"),
    });
  });

  test("that needs a dictionary is refused with its pipe", async () => {
    const header = withByte(FIRST, DESCRIPTOR_AT, HAS_CHECKSUM | HAS_DICTIONARY);
    const parts = [header.subarray(0, WINDOW_AT + 1), hex("07"), FIRST.subarray(WINDOW_AT + 1)];
    await expect(normalized(Buffer.concat(parts))).rejects.toThrow("zstd -dc -D DICTIONARY");
  });

  test("is decompressed no further than it is read", async () => {
    const frame = compress(Buffer.alloc(2 ** 24, "a"));
    const gibibyte = Buffer.concat(Array(64).fill(frame));
    const before = process.memoryUsage().arrayBuffers;
    await unzstd(new Input(bytesSource(gibibyte))).next(false);
    await sleep(300);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 23);
  });

  test("from a slow pipe gives its rows before the pipe ends", async () => {
    const { child, seen, ended } = await startSlowly();
    await until(() => seen.stdout.includes("2024-12-25T14:30"));
    child.stdin.end(SECOND);
    expect(await ended).toMatchObject({ status: 0 });
    expect(seen.stdout).toBe(await normalized(FIRST_TEXT + SECOND_TEXT));
  });

  test("is named by detect and by the report", async () => {
    const keys = { compression: "zstd", gzip: false };
    expect(await detect({ input: WHOLE })).toMatchObject(keys);
    expect((await rewrite(WHOLE, NEW_YORK)).report.settings).toMatchObject(keys);
    expect(cli(["detect"], { input: WHOLE }).stdout).toContain("a header, zstd");
  });
});

describe.runIf(WORKS)("zstd output", () => {
  test("has a checksum, and so have rejects and reasons", async () => {
    const input = `${ROWS}x,bad\n`;
    const cwd = folderWith({ "in.csv": input });
    const args = "--in in.csv --out out.csv.zst --rejects bad.zst --reasons why.zst".split(" ");
    const { status, stderr } = run(args, { cwd });
    expect(status).toBe(0);
    expect(stderr).not.toContain("warning");
    const { stdout } = run("--in in.csv --rejects bad --reasons why".split(" "), { cwd });
    expect(textIn(cwd, "out.csv.zst")).toBe(stdout);
    expect(textIn(cwd, "bad.zst")).toBe("id,ts\nx,bad\n");
    expect(textIn(cwd, "why.zst")).toBe(readFileSync(join(cwd, "why"), "utf8"));
    for (const name of ["out.csv.zst", "bad.zst", "why.zst"]) {
      expect(readFileSync(join(cwd, name))[DESCRIPTOR_AT] & HAS_CHECKSUM).toBe(HAS_CHECKSUM);
    }
  });

  test("keeps its input's name under --out-dir, and is a frame even if empty", async () => {
    const cwd = folderWith({ "x.csv.zst": FIRST });
    const paths = { outDir: join(cwd, "clean"), reasons: join(cwd, "why") };
    await normalizeFile({ ...NEW_YORK, ...paths, input: join(cwd, "*.zst") });
    expect(textIn(cwd, "clean/x.csv.zst")).toContain("1,25/12/2024 09:30,2024-12-25T14:30");
    expect(readFileSync(join(cwd, "why/x.csv.zst"), "hex")).toMatch(/^28b52ffd/);
    expect(textIn(cwd, "why/x.csv.zst")).toBe("");
  });

  test("replaces its input only if all of that was read", async () => {
    const cut = Buffer.concat([compress(ROWS), SECOND.subarray(0, 2)]);
    const cwd = folderWith({ "cut.zst": cut, "whole.zst": compress(ROWS) });
    expect(run(["--in", "cut.zst", "--out", "cut.zst"], { cwd }).status).toBe(1);
    expect(readFileSync(join(cwd, "cut.zst"))).toEqual(cut);
    expect(run(["--in", "whole.zst", "--out", "whole.zst"], { cwd }).status).toBe(0);
    expect(textIn(cwd, "whole.zst")).toBe(await normalized(ROWS));
    expect(readdirSync(cwd).sort()).toEqual(["cut.zst", "whole.zst"]);
  });
});

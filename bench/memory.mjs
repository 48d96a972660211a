// The peak memory of a process that does what a server does. Each job runs in a process of its own.
// Streams are measured beside Node's PassThrough, which shows what Node itself takes.

import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const CHUNK_BYTES = 65_536;
const YEAR_MS = 365.25 * 86_400_000;

/** Fills a buffer row by row, since a list of rows would itself raise the peak. */
function table(header, rowCount, rowAt) {
  const bytes = Buffer.alloc(60 * rowCount + header.length);
  let length = bytes.write(header);
  for (let index = 0; index < rowCount; index++) length += bytes.write(rowAt(index), length);
  return bytes.subarray(0, length);
}

const wallTime = (milliseconds) => new Date(milliseconds).toISOString().slice(0, 19);
const upload = (rows) => table("id,ts\n", rows, (id) => `${id},${wallTime(1.7e12 + id * 1000)}Z\n`);

function* chunksOf(bytes) {
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    yield Buffer.from(bytes.subarray(at, at + CHUNK_BYTES));
  }
}

function send(bytes, stream) {
  const discard = new Writable({ write: (_chunk, _encoding, done) => done() });
  return pipeline(Readable.from(chunksOf(bytes)), stream, discard);
}

const JOBS = {
  async "10,000 small streams in a row"(newStream) {
    const bytes = upload(1);
    for (let count = 0; count < 10_000; count++) {
      await send(bytes, newStream({ format: "iso" }));
      await nextTurn();
    }
  },
  async "200 streams of 3 MB at once"(newStream) {
    const bytes = upload(110_000);
    await Promise.all(Array.from({ length: 200 }, () => send(bytes, newStream({ format: "iso" }))));
  },
  async "300,000 rows over all zones and 200 years"(newStream) {
    const { zones, links } = createRequire(import.meta.url)(
      "moment-timezone/data/packed/latest.json",
    );
    const names = [
      ...zones.map((line) => line.split("|")[0]),
      ...links.map((line) => line.split("|")[1]),
    ];
    // Steps of the golden ratio spread the times evenly, and in no order.
    const timeAt = (index) => Date.UTC(1900, 0, 1) + ((index * 0.618_034) % 1) * 200 * YEAR_MS;
    const rowAt = (index) => `${wallTime(timeAt(index))},${names[index % names.length]}\n`;
    await send(
      table("ts,zone\n", 300_000, rowAt),
      newStream({ format: "iso", zoneColumn: "zone" }),
    );
  },
};

const [job, contender] = process.argv.slice(2);
if (job === undefined) {
  const peakOf = (...args) =>
    Number(execFileSync(process.execPath, [fileURLToPath(import.meta.url), ...args]));
  console.log(`Node ${process.version}: peak MB with our stream, and with a PassThrough`);
  for (const name of Object.keys(JOBS)) {
    console.log(`${name}: ${peakOf(name, "ours")}, ${peakOf(name, "plain")}`);
  }
} else {
  const { createByteStream } = await import("../dist/index.js");
  await JOBS[job](contender === "ours" ? createByteStream : () => new PassThrough());
  console.log(String(Math.round(process.resourceUsage().maxRSS / 1024)));
}

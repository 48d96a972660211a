// createRecordStream beside the same objects with no stream of ours: npm run bench:records
//
// Each run is a process of its own, which sends a million objects down a pipeline.

import { PassThrough, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { timeProcess } from "./contenders.mjs";
import { inTurns, median, printRow } from "./harness.mjs";

const ROWS = 1_000_000;
const DIFFERENT_ROWS = 10_000;
const TURNS = 7;

function lineOf(id) {
  const [date, time] = new Date(Date.UTC(2024, 0, 1) + id * 3_153_000).toISOString().split(/[T.]/);
  const timestamp = `${date.split("-").reverse().join("/")} ${time}`;
  return JSON.stringify({
    id,
    timestamp,
    level: "INFO",
    service: "api",
    ms: id % 2000,
    text: "ok",
  });
}

function* repeated(items, toRecord) {
  for (let row = 0; row < ROWS; row++) yield toRecord(items[row % items.length]);
}

/** The first is how programs use it. In the second, next to nothing but our own work is timed. */
const ENDS = {
  "JSON.parse to for await": (lines, see) => [
    Readable.from(repeated(lines, JSON.parse)),
    async (records) => {
      for await (const record of records) see(record);
    },
  ],
  "Ready objects to a Writable": (lines, see) => [
    Readable.from(repeated(JSON.parse(`[${lines}]`), (record) => record)),
    new Writable({ objectMode: true, write: (record, _, done) => done(see(record)) }),
  ],
};

const MIDDLES = {
  nothing: async () => [],
  PassThrough: async () => [new PassThrough({ objectMode: true })],
  async createRecordStream() {
    const { createRecordStream } = await import("../dist/index.js");
    return [createRecordStream({ format: "dd/MM/yyyy HH:mm:ss", zone: "America/New_York" })];
  },
};

async function sendRecords(ends, middle) {
  const key = middle === "createRecordStream" ? "timestamp_normalized" : "timestamp";
  const lines = Array.from({ length: DIFFERENT_ROWS }, (_, id) => lineOf(id));
  let seen = 0;
  const [source, sink] = ENDS[ends](lines, (record) => {
    if (typeof record[key] === "string") seen++;
  });
  await pipeline(source, ...(await MIDDLES[middle]()), sink);
  if (seen < 0.99 * ROWS) throw new Error(`Only ${seen} records have a value.`);
}

async function compare() {
  const script = fileURLToPath(import.meta.url);
  const middles = Object.keys(MIDDLES);
  printRow("Pipeline", ...middles.map((name) => `Through ${name}, s`), "Times the faster");
  for (const ends of Object.keys(ENDS)) {
    const runners = middles.map((middle) => () => timeProcess([script, ends, middle]));
    const results = await inTurns(TURNS, runners);
    const seconds = results.map((times) => median(times.map((time) => time.seconds)));
    const figures = [...seconds, seconds.at(-1) / Math.min(...seconds.slice(0, -1))];
    printRow(ends, ...figures.map((figure) => figure.toFixed(2)));
  }
}

const job = process.argv.slice(2);
await (job.length === 0 ? compare() : sendRecords(...job));

// createRecordStream beside the same objects with no stream of ours: npm run bench:records
//
// Each is a process of its own, which makes a million objects and sends them down a pipeline.

import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { timeProcess } from "./contenders.mjs";
import { inTurns, median, printRow } from "./harness.mjs";

const ROWS = 1_000_000;
const TURNS = 7;

const pad = (number) => String(number).padStart(2, "0");

function* records() {
  for (let id = 0; id < ROWS; id++) {
    const date = `${pad(1 + (id % 28))}/${pad(1 + (id % 12))}/2024`;
    const timestamp = `${date} ${pad(id % 24)}:${pad(id % 60)}:${pad(id % 59)}`;
    yield {
      id,
      timestamp,
      level: "INFO",
      service: "api",
      latency_ms: id % 2000,
      message: "served",
    };
  }
}

async function sendRecords(usesOurs) {
  const steps = [];
  if (usesOurs) {
    const { createRecordStream } = await import("../dist/index.js");
    steps.push(createRecordStream({ format: "dd/MM/yyyy HH:mm:ss", zone: "America/New_York" }));
  }
  let seen = 0;
  const write = (record, _, done) => {
    if (!usesOurs || "timestamp_normalized" in record) seen++;
    done();
  };
  await pipeline(Readable.from(records()), ...steps, new Writable({ objectMode: true, write }));
  if (seen !== ROWS) throw new Error(`Only ${seen} records came out right.`);
}

async function compare() {
  const runner = (job) => () => timeProcess([fileURLToPath(import.meta.url), job]);
  const results = await inTurns(TURNS, [runner("bare"), runner("ours")]);
  const [bare, ours] = results.map((times) => median(times.map(({ seconds }) => seconds)));
  printRow("No stream of ours, s", "createRecordStream, s", "Times as long");
  printRow(bare.toFixed(2), ours.toFixed(2), (ours / bare).toFixed(2));
}

const [job] = process.argv.slice(2);
await (job === undefined ? compare() : sendRecords(job === "ours"));

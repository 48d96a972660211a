// One value against Luxon, and a whole file, inside one process: npm run bench

import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DateTime } from "luxon";
import { Bench } from "tinybench";
import { createNormalizer, normalizeFile } from "../dist/index.js";
import { WORKLOADS, writeWorkload } from "./workloads.mjs";

const [logs] = WORKLOADS;
const { format, zone } = logs;

async function medianMilliseconds(options, tasks) {
  const bench = new Bench({ throws: true, ...options });
  for (const [name, task] of Object.entries(tasks)) bench.add(name, task);
  return (await bench.run()).map((task) => task.result.latency.p50);
}

async function oneValue() {
  // A thousand different values to a sample, so that neither the timer nor a cache is what is
  // measured.
  const values = Array.from({ length: 1000 }, (_, index) =>
    DateTime.fromMillis(1.7e12 + index * 31_607_000, { zone }).toFormat(format),
  );
  const { normalize } = createNormalizer({ format, zone });
  const parser = DateTime.buildFormatParser(format);
  const ours = () => values.map((value) => normalize(value).value);
  const luxon = () =>
    values.map((value) => DateTime.fromFormatParser(value, parser, { zone }).toUTC().toISO());
  const luxonParsing = () =>
    values.map((value) => DateTime.fromFormatParser(value, parser, { zone }));
  if (ours().join() !== luxon().join()) throw new Error("Luxon and we disagree");
  const [own, printed, parsed] = await medianMilliseconds(
    { time: 1500 },
    { ours, luxon, luxonParsing },
  );
  console.log(`One value in ${zone}, to ISO text: ${(own * 1000).toFixed(0)} ns`);
  console.log(
    `  Luxon's fromFormatParser alone: ${(parsed * 1000).toFixed(0)} ns, ${(parsed / own).toFixed(0)} times as long`,
  );
  console.log(
    `  and with toISO: ${(printed * 1000).toFixed(0)} ns, ${(printed / own).toFixed(0)} times as long`,
  );
}

async function wholeFile(folder) {
  const rows = 2_000_000;
  const input = join(folder, "logs.csv");
  const output = join(folder, "out.csv");
  writeWorkload(logs, rows, input);
  const run = (workers) => () => normalizeFile({ format, zone, input, output, workers });
  const tasks = { default: run(undefined), inline: run(0), "2 workers": run(2) };
  const times = await medianMilliseconds(
    { time: 0, iterations: 7, warmupTime: 0, warmupIterations: 1 },
    tasks,
  );
  console.log(`A file of ${rows} rows through normalizeFile:`);
  Object.keys(tasks).forEach((name, index) => {
    console.log(
      `  ${name}: ${times[index].toFixed(0)} ms, ${(statSync(input).size / 1000 / times[index]).toFixed(0)} MB/s`,
    );
  });
  await mainThreadShare({ format, zone, input, output });
}

/**
 * The share of the time that the main thread is busy while it keeps one worker busy, once both have
 * warmed up.
 */
async function mainThreadShare(options) {
  const shares = [];
  for (let turn = 0; turn < 7; turn++) {
    let warm;
    let share;
    const onProgress = ({ bytes, totalBytes }) => {
      if (bytes > totalBytes / 4) warm ??= performance.eventLoopUtilization();
      share = performance.eventLoopUtilization(warm).utilization;
    };
    await normalizeFile({ ...options, workers: 1, onProgress });
    shares.push(share);
  }
  console.log(
    `  Feeding one worker takes ${(100 * shares.sort((a, b) => a - b)[3]).toFixed(0)}% of the main thread's time`,
  );
}

const folder = mkdtempSync(
  join(existsSync("/dev/shm") ? "/dev/shm" : tmpdir(), "normalize-bench-"),
);
try {
  await oneValue();
  await wholeFile(folder);
} finally {
  rmSync(folder, { recursive: true });
}

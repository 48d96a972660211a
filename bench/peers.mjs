// Whole processes against the peers: npm run bench:peers -- [--runs N] [--scale S] [--dir DIR] [WORKLOAD...]
// With no workload named, it runs them all, adds start-up and memory, and redraws docs/speed.svg.

import { existsSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { drawChart } from "./chart.mjs";
import { differences, resultsIn } from "./compare.mjs";
import { BENCH, CONTENDERS, installPeers, ourArguments, timeProcess } from "./contenders.mjs";
import { WORKLOADS, writeWorkload } from "./workloads.mjs";

const CHARTED = ["logs", "shuffled", "names", "ndjson"];

/** The values are compared on a file of this share of the rows, which is also the one that Luxon is timed on. */
const FEW = 1 / 100;

const text = (fallback) => ({ type: "string", default: fallback });
const options = { runs: text("3"), scale: text("1"), dir: text(existsSync("/dev/shm") ? "/dev/shm" : tmpdir()) };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const folder = mkdtempSync(join(values.dir, "normalize-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true })).on("SIGINT", () => process.exit(130));

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

function makeFile(workload, name, share) {
  const [rows, path] = [
    Math.ceil(workload.rows * Number(values.scale) * share),
    join(folder, `${name}.${workload.type}${workload.isGzipped ? ".gz" : ""}`),
  ];
  writeWorkload(workload, rows, path);
  return { rows, path, bytes: statSync(path).size };
}

const outputOf = (workload) => join(folder, `output.${workload.type}`);

function run(contender, workload, { path }) {
  const output = outputOf(workload);
  return timeProcess(contender.args(workload, path, output), {
    output,
    pipedFile: workload.isPiped ? path : undefined,
  });
}

/** The contenders that can do the workload, each with how its values differ from ours. */
async function qualify(workload, few) {
  const entries = [];
  let ours;
  const contenders = workload.flags ? CONTENDERS.slice(0, 1) : CONTENDERS;
  for (const contender of contenders.filter(({ skips }) => !skips?.includes(workload.name))) {
    try {
      await run(contender, workload, few);
      const results = contender.isFloor ? null : resultsIn(outputOf(workload), workload);
      ours ??= results;
      const differing = results === null || results === ours ? null : differences(ours, results);
      if (differing?.other > few.rows / 5) throw new Error(`${differing.other} of ${few.rows} values differ from ours`);
      entries.push({ contender, differing, times: [] });
    } catch (error) {
      if (ours === undefined) throw error;
      printRow(workload.name, contender.name, `not timed: ${error.message.slice(0, 100)}`);
    }
  }
  return entries;
}

async function measure(workload) {
  const [few, all] = [makeFile(workload, "few", FEW), makeFile(workload, "all", 1)];
  const fileOf = ({ usesFewRows }) => (usesFewRows ? few : all);
  const entries = await qualify(workload, few);
  for (let turn = 0; turn < Number(values.runs); turn++) {
    for (const { contender, times } of entries) times.push(await run(contender, workload, fileOf(contender)));
  }
  for (const { path } of [few, all]) rmSync(path);
  let ourSpeed;
  return entries.map(({ contender, differing, times }) => {
    const [{ rows, bytes }, seconds] = [fileOf(contender), times.map((time) => time.seconds)];
    const rowsPerSecond = rows / median(seconds);
    ourSpeed ??= rowsPerSecond;
    const spread = `${Math.min(...seconds).toFixed(2)} to ${Math.max(...seconds).toFixed(2)}`;
    const speeds = [
      (rowsPerSecond / 1e6).toFixed(3),
      (bytes / 1e6 / median(seconds)).toFixed(0),
      (ourSpeed / rowsPerSecond).toFixed(2),
    ];
    const peak = Math.max(...times.map((time) => time.peakMegabytes)).toFixed(0);
    printRow(
      workload.name,
      contender.name,
      median(seconds).toFixed(2),
      spread,
      ...speeds,
      peak,
      differing ? Object.values(differing).join(" / ") : "",
    );
    return { contender: contender.name, isFloor: contender.isFloor, rowsPerSecond };
  });
}

async function measureStartAndMemory() {
  const [logs] = WORKLOADS;
  const ours = (rows) => {
    const path = join(folder, `${rows}.csv`);
    writeWorkload(logs, rows, path);
    return () => timeProcess(ourArguments(logs, path, outputOf(logs)), { output: outputOf(logs) });
  };
  const inTurns = async (turns, key, ...runners) => {
    const figures = runners.map(() => []);
    for (let turn = 0; turn < turns; turn++)
      for (const [index, runner] of runners.entries()) figures[index].push((await runner())[key]);
    return figures.map(median);
  };
  const [small, bare] = await inTurns(31, "seconds", ours(100), () => timeProcess(["-e", "0"]));
  console.log(
    `\n100 rows: ${(small * 1000).toFixed(0)} ms, ${(small / bare).toFixed(2)} times node -e 0 (${(bare * 1000).toFixed(0)} ms)`,
  );
  const [low, high] = await inTurns(3, "peakMegabytes", ours(1_000_000), ours(10_000_000));
  console.log(
    `Peak memory: ${low.toFixed(0)} MB at 1,000,000 rows, ${high.toFixed(0)} MB at 10,000,000, ${(high / low).toFixed(2)} times as much`,
  );
}

installPeers();
console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}; ${CONTENDERS.map(({ name, version }) => `${name} (${version()})`).join(", ")}\n`,
);
printRow(
  "Workload",
  "Contender",
  "Median s",
  "Spread",
  "M rows/s",
  "MB/s",
  "Our speed, times",
  "Peak MB",
  "Rows differing: DST policy / cut digits / other",
);
const groups = [];
for (const workload of WORKLOADS.filter(({ name }) => positionals.length === 0 || positionals.includes(name))) {
  groups.push({ name: workload.name, results: (await measure(workload)).filter((result) => !result.isFloor) });
}
if (positionals.length === 0 && values.scale === "1") {
  await measureStartAndMemory();
  writeFileSync(join(BENCH, "..", "docs", "speed.svg"), drawChart(groups.filter(({ name }) => CHARTED.includes(name))));
}

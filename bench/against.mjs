// This checkout beside a past commit, on the same workloads:
//
//   npm run bench:against -- COMMIT [--runs N] [--scale S] [--dir DIR] [WORKLOAD...]
//
// It fails if any output differs. The times are for a person to judge.

import { execFileSync, execSync } from "node:child_process";
import { createHash } from "node:crypto";
import { createReadStream, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createGunzip } from "node:zlib";
import { BENCH, CLI, ourArguments, timeProcess } from "./contenders.mjs";
import {
  inTurns,
  makeInput,
  median,
  outputIn,
  printRow,
  ratiosByTurn,
  startBenchmark,
  temporaryFolder,
  turnsFor,
  workloadsNamed,
} from "./harness.mjs";
import { WORKLOADS } from "./workloads.mjs";

const { runs, scale, folder, positionals } = startBenchmark(9);
const [commit, ...names] = positionals;

/** Builds the commit, with its own dependencies, and returns the path of its command. */
function buildCommit() {
  // Not under --dir, since a disk in memory often forbids running programs.
  const checkout = temporaryFolder(tmpdir());
  const archive = join(checkout, "source.tar");
  execFileSync("git", ["archive", "--output", archive, commit], { cwd: join(BENCH, "..") });
  execFileSync("tar", ["-xf", archive], { cwd: checkout });
  execSync("npm ci --silent", { cwd: checkout, stdio: ["ignore", "ignore", "inherit"] });
  const { bin } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  return join(checkout, bin.normalize);
}

/** Of a gzip file, it is the content that must be the same. */
async function hashOf(path) {
  const hash = createHash("sha256");
  const stored = createReadStream(path);
  const chunks = path.endsWith(".gz") ? stored.pipe(createGunzip()) : stored;
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

async function compare(label, workload, rows, commands) {
  const turns = turnsFor(rows, runs);
  const { path } = makeInput(workload, rows, folder);
  const output = outputIn(folder, workload);
  const runners = commands.map((command) => () => {
    const args = ourArguments(workload, path, output).with(0, command);
    // A commit that knows no logs must refuse one, and not read it as a table.
    if (workload.type === "log") args.push("--type", "log");
    return timeProcess(args, { output, pipedFile: workload.isPiped ? path : undefined });
  });
  const isKnown = await runners[0]().then(
    () => true,
    () => false,
  );
  if (!isKnown) {
    printRow(label, `not run: it fails at ${commit}`);
    return rmSync(path);
  }
  const hashes = [];
  for (const runner of runners) {
    await runner();
    hashes.push(await hashOf(output));
  }
  const [past, ours] = await inTurns(turns, runners);
  rmSync(path);

  const isSame = hashes[0] === hashes[1];
  if (!isSame) process.exitCode = 1;
  const ratios = ratiosByTurn(ours, past);
  const quartiles = [1 / 4, 3 / 4].map((share) => ratios[Math.floor(turns * share)].toFixed(2));
  const medianOf = (results, key) => median(results.map((result) => result[key]));
  printRow(
    label,
    isSame ? "same" : "DIFFERENT",
    ...[past, ours].map((results) => medianOf(results, "seconds").toFixed(3)),
    median(ratios).toFixed(2),
    quartiles.join(" to "),
    ...[past, ours].map((results) => medianOf(results, "peakMegabytes").toFixed(0)),
  );
}

if (commit === undefined) throw new Error("Name a commit: npm run bench:against -- COMMIT");
const workloads = workloadsNamed(names);
const commands = [buildCommit(), CLI];
printRow(
  "Workload",
  "Output",
  `${commit} s`,
  "Now s",
  "Time ratio",
  "Middle half",
  `${commit} MB`,
  "Now MB",
);
for (const workload of workloads) {
  await compare(workload.name, workload, Math.ceil(workload.rows * scale), commands);
}
if (names.length === 0) await compare("100 rows", WORKLOADS[0], 100, commands);

// The rows of one input, from the first to the last. There are two routes, with the same output.
// Between plain files, threads read and write their batches themselves, as far as they can. All
// else goes through the main thread's loop.

import { NOTHING_ABOVE } from "../../batch/continuations.js";
import type { WrittenPart } from "../../batch/direct/task.js";
import type { Checkpoint } from "../../batch/direct/turns.js";
import { toJsonLines } from "../../batch/reason-list.js";
import { MIB } from "../../core/base/sizes.js";
import { emptyTally, mergeTally, type Tally } from "../../core/counts/tally.js";
import type { Settings } from "../../core/options/resolve.js";
import type { Progress } from "../../core/options/types.js";
import { infersPasses, type Plan } from "../../core/plan/plan.js";
import type { Input } from "../../io/input.js";
import type { Sink } from "../../io/sink.js";
import type { RawSource } from "../../io/sources.js";
import type { Pool } from "../pool/pool.js";
import type { BatchConsumer } from "./batch-joiner.js";
import { runBatches } from "./batches.js";
import { type DirectSetup, runDirectBatches } from "./direct-run.js";
import { OverlapInference } from "./overlap-inference.js";
import { withWaitingRecords } from "./waiting-records.js";

/** Several are under way at once, each with its output, so they are smaller than direct ones. */
const LOOP_BATCH_BYTES = MIB;

/** What the inputs of one call share. */
export interface RunContext {
  readonly settings: Settings;
  readonly pool: Pool;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((progress: Progress) => void) | undefined;
  /** The main thread must not wait for a disk, as in a queue worker, which renews its locks. */
  readonly mustStayResponsive?: boolean;
}

export interface Run extends RunContext {
  readonly source: RawSource;
  readonly output: Sink;
  readonly rejects: Sink | null;
  readonly reasons: Sink | null;
  /** Where it runs between files. */
  readonly paths: { readonly input?: string; readonly output?: string };
}

export interface FirstRow {
  /** It stands at that row. */
  readonly input: Input;
  readonly line: number;
  /** In the source. Null if that is compressed, or in an encoding that must be decoded. */
  readonly position: number | null;
}

/** Null unless every one is a file that threads may write. */
function sharedOutputs({ output, rejects, reasons }: Run): DirectSetup["outputs"] | null {
  const sinks = Object.entries({ output, rejects, reasons }).filter(([, sink]) => sink !== null);
  const files = sinks.map(([name, sink]) => [name, sink?.shared]);
  return files.every(([, file]) => file !== undefined) ? Object.fromEntries(files) : null;
}

function needsMainThread({ settings, pool, mustStayResponsive }: Run, plan: Plan): boolean {
  // A thread that takes direct batches blocks while it reads and writes.
  if (mustStayResponsive && pool.mainThreadGoesDirect) return true;
  return infersPasses(plan) || settings.options.onReason !== undefined;
}

/** Adds the next part of the rows to the counts. `bytes` of the source have been read by then. */
type PartCounter = (part: Tally, firstLine: number, bytes: number) => void;

function partCounter({ pool, source, onProgress }: Run, tally: Tally): PartCounter {
  let bytesBefore = 0;
  return (part, firstLine, bytes) => {
    mergeTally(tally, part, firstLine);
    pool.noteProgress(bytes - bytesBefore);
    bytesBefore = bytes;
    onProgress?.({ rows: tally.rows, bytes, totalBytes: source.size });
  };
}

/** Returns where the main thread's loop must go on. */
async function goDirect(
  run: Run,
  first: FirstRow,
  plan: Plan,
  count: PartCounter,
): Promise<Checkpoint> {
  const { source, settings, pool, signal } = run;
  const start = { position: first.position ?? 0, line: first.line, above: NOTHING_ABOVE, parts: 0 };
  pool.prepare();
  const input = first.position === null ? undefined : source.shared;
  const outputs = sharedOutputs(run);
  if (input === undefined || outputs === null || needsMainThread(run, plan)) return start;
  const onPart = (part: WrittenPart): void => count(part.tally, part.firstLine, part.end);
  const { batchBytes } = settings;
  const setup = { plan, input, outputs, start, batchBytes, pool, signal, onPart };
  const reached = await runDirectBatches(setup);
  if (reached.position > start.position) first.input.forgetBuffered();
  return reached;
}

async function passOnReasons({ reasons, settings, paths }: Run, lines: string[]): Promise<void> {
  const { onReason, outDir } = settings.options;
  const file: [string?] = outDir === undefined ? [] : [paths.input];
  if (onReason !== undefined) for (const line of lines) onReason(JSON.parse(line), ...file);
  await reasons?.write(Buffer.from(lines.join("")));
}

export async function rewriteRows(run: Run, first: FirstRow, plan: Plan): Promise<Tally> {
  const { source, output, rejects, settings, pool } = run;
  const tally = emptyTally(plan.columns);
  const count = partCounter(run, tally);
  const { line, above } = await goDirect(run, first, plan, count);
  const write: BatchConsumer = async ({ result, firstLine }) => {
    if (result.output.length > 0) await output.write(result.output);
    if (result.rejects.length > 0) await rejects?.write(result.rejects);
    if (result.reasons.length > 0) await passOnReasons(run, toJsonLines(result.reasons, firstLine));
    count(result.tally, firstLine, source.bytesRead);
  };
  const inOrder = withWaitingRecords(plan, pool, above, write);
  const inference = infersPasses(plan) ? new OverlapInference(plan, pool, inOrder) : null;
  const emit = inference?.add ?? inOrder;
  const batchBytes = settings.batchBytes ?? LOOP_BATCH_BYTES;
  await runBatches({ input: first.input, plan, firstLine: line, batchBytes, pool, emit });
  await inference?.finish();
  return tally;
}

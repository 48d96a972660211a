// One input from its first byte to its last: survey, plan, rewrite in batches, and count.

import type { Settings } from "../core/options/resolve.js";
import type { Progress } from "../core/options/types.js";
import { addedNames, type Plan, type RowPlan } from "../core/plan/plan.js";
import type { Planner } from "../core/plan/planner.js";
import type { Warning } from "../core/problems/notices.js";
import { emptyTally, mergeTally, type Tally } from "../core/value/tally.js";
import { Input } from "../io/input.js";
import type { Sink } from "../io/sink.js";
import type { RawSource } from "../io/sources.js";
import { BOM } from "../node/bytes.js";
import { type BatchConsumer, BatchJoiner } from "./batch-joiner.js";
import { runBatches } from "./batches.js";
import { OverlapInference } from "./overlap-inference.js";
import type { Pool } from "./pool.js";
import { dialectOf, type Outcome, type RunResult, toOutcome } from "./report.js";
import { type Survey, survey } from "./survey/survey.js";
import { refuseUnwritable } from "./survey/unwritable.js";

/** What the inputs of one call share. */
export interface RunContext {
  readonly settings: Settings;
  readonly pool: Pool;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((progress: Progress) => void) | undefined;
}

export interface Run extends RunContext {
  readonly source: RawSource;
  readonly output: Sink;
  readonly rejects: Sink | null;
}

/**
 * Gives `work` the source's bytes. On the signal it stops at once, even if `work` waits to write.
 */
export async function withInput<Value>(
  source: RawSource,
  signal: AbortSignal | undefined,
  work: (raw: Input) => Promise<Value>,
): Promise<Value> {
  const raw = new Input(source);
  let onAbort = (): void => {};
  try {
    signal?.throwIfAborted();
    return await new Promise<Value>((resolve, reject) => {
      onAbort = () => reject(signal?.reason);
      signal?.addEventListener("abort", onAbort);
      work(raw).then(resolve, reject);
    });
  } finally {
    signal?.removeEventListener("abort", onAbort);
    raw.abort(new Error("the run has ended"));
    source.close();
  }
}

async function writePreambles(
  run: Run,
  { sniffed, encoding }: Survey,
  extended: Buffer,
): Promise<void> {
  const { output, rejects, settings } = run;
  if (extended.length > 0) await output.write(extended);
  // The rejects are UTF-8 now. A BOM says so, and lets the same flags read them again.
  if (settings.file.encoding !== undefined && encoding !== null) await rejects?.write(BOM);
  if (sniffed.preamble.length > 0) await rejects?.write(sniffed.preamble);
}

async function rewriteRows(run: Run, { input, sniffed }: Survey, rows: RowPlan): Promise<Tally> {
  const { source, output, rejects, settings, pool } = run;
  const plan: Plan = {
    ...rows,
    dialect: sniffed.dialect,
    keepsRejects: rejects !== null,
    maxRecordBytes: settings.file.maxRecordBytes,
    usesFastPath: settings.host.accelerator !== null,
  };
  const tally = emptyTally();
  const write: BatchConsumer = async ({ result, firstLine }) => {
    mergeTally(tally, result.tally, firstLine);
    if (result.output.length > 0) await output.write(result.output);
    if (result.rejects.length > 0) await rejects?.write(result.rejects);
    run.onProgress?.({ rows: tally.rows, bytes: source.bytesRead, totalBytes: source.size });
  };
  const inference = plan.value.overlap === "infer" ? new OverlapInference(plan, pool, write) : null;
  const joiner = new BatchJoiner(plan, sniffed.firstLine, pool, inference?.add ?? write);
  await runBatches(input, plan.dialect, settings.batchBytes, pool, joiner);
  await inference?.finish();
  return tally;
}

async function normalizeRecords(run: Run, surveyed: Survey, planner: Planner): Promise<RunResult> {
  const { sniffed } = surveyed;
  const planned = planner.finish();
  refuseUnwritable(sniffed, planned.plan, run.settings.host);
  await writePreambles(run, surveyed, sniffed.extendPreamble(addedNames(planned.plan)));
  const tally = await rewriteRows(run, surveyed, planned.plan);
  return { tally, planned, warnings: sniffed.warnings };
}

/** For an input that has only blank lines after its preamble. */
async function passThrough(run: Run, surveyed: Survey): Promise<RunResult> {
  const { input, sniffed } = surveyed;
  await writePreambles(run, surveyed, sniffed.preamble);
  for (let chunk = await input.take(); chunk !== null; chunk = await input.take()) {
    await run.output.write(chunk);
  }
  const warning: Warning = { kind: "no_records", skippedLines: run.settings.file.skip ?? 0 };
  return { tally: emptyTally(), planned: null, warnings: [warning] };
}

export function normalizeInput(run: Run): Promise<Outcome> {
  const { source, settings } = run;
  return withInput(source, run.signal, async (raw) => {
    const surveyed = await survey(source, raw, settings, "one");
    const { planner } = surveyed;
    const result = await (planner === null
      ? passThrough(run, surveyed)
      : normalizeRecords(run, surveyed, planner));
    return toOutcome(result, settings, { bytes: source.bytesRead, dialect: dialectOf(surveyed) });
  });
}

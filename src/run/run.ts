// One input from its first byte to its last: survey, plan, rewrite in batches, and count.

import { toJsonLines } from "../batch/reason-list.js";
import { emptyTally, mergeTally, type Tally } from "../core/counts/tally.js";
import type { Settings } from "../core/options/resolve.js";
import type { Progress } from "../core/options/types.js";
import {
  addedNames,
  type Dialect,
  infersPasses,
  type Plan,
  type RowPlan,
} from "../core/plan/plan.js";
import type { PlannedRows } from "../core/plan/planner.js";
import type { Warning } from "../core/problems/notices.js";
import { Input } from "../io/input.js";
import type { Sink } from "../io/sink.js";
import type { RawSource } from "../io/sources.js";
import { BOM, NO_BYTES } from "../node/bytes.js";
import type { BatchConsumer } from "./batch-joiner.js";
import { runBatches } from "./batches.js";
import { OverlapInference } from "./overlap-inference.js";
import type { Pool } from "./pool/pool.js";
import { dialectOf, type Outcome, toOutcome } from "./report.js";
import type { FileDialect } from "./report-types.js";
import { fileDateOf, withFileDate } from "./survey/file-date.js";
import { misnamedOutput } from "./survey/output-name.js";
import { type Survey, survey } from "./survey/survey.js";
import { refuseUnwritable } from "./survey/unwritable.js";
import { refuseColumnOptions } from "./survey/without-columns.js";
import { withWaitingRecords } from "./waiting-records.js";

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
  readonly reasons: Sink | null;
  /** Where it runs between files. */
  readonly paths: { readonly input?: string; readonly output?: string };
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

/** What is kept of a survey while the rows go through. It has neither the sample nor the head. */
interface Start {
  /** It stands at the first row. */
  readonly input: Input;
  readonly dialect: Dialect;
  readonly fileDialect: FileDialect;
  readonly firstLine: number;
  /** Null for an input that has only blank lines after its preamble. */
  readonly planned: PlannedRows | null;
  readonly warnings: readonly Warning[];
  readonly outputPreamble: Buffer;
  readonly rejectsPreamble: Buffer;
}

function toStart(surveyed: Survey, { settings, paths }: Run): Start {
  const { file, host } = settings;
  const { input, sniffed, planner, encoding } = surveyed;
  const { dialect, firstLine, preamble } = sniffed;
  const planned = planner?.finish() ?? null;
  if (planned !== null) {
    refuseColumnOptions(planned.plan, dialect);
    refuseUnwritable(sniffed, planned.plan, host);
  }
  const extended = planned === null ? preamble : sniffed.extendPreamble(addedNames(planned.plan));
  // The rejects are UTF-8 now. A BOM says so, and lets the same flags read them again.
  const rejectsNeedBom = file.encoding !== undefined && encoding !== null;
  const noRecords: Warning = { kind: "no_records", skippedLines: file.skip ?? 0 };
  return {
    input,
    dialect,
    fileDialect: dialectOf(surveyed),
    firstLine,
    planned,
    warnings: [
      ...(planned === null ? [noRecords] : sniffed.warnings),
      ...misnamedOutput(paths, dialect),
    ],
    outputPreamble: Buffer.from(extended),
    rejectsPreamble: Buffer.concat([rejectsNeedBom ? BOM : NO_BYTES, preamble]),
  };
}

async function passOnReasons({ reasons, settings, paths }: Run, lines: string[]): Promise<void> {
  const { onReason, outDir } = settings.options;
  const file: [string?] = outDir === undefined ? [] : [paths.input];
  if (onReason !== undefined) for (const line of lines) onReason(JSON.parse(line), ...file);
  await reasons?.write(Buffer.from(lines.join("")));
}

async function rewriteRows(run: Run, start: Start, rows: RowPlan): Promise<Tally> {
  const { source, output, rejects, settings, pool } = run;
  const plan: Plan = {
    ...rows,
    dialect: start.dialect,
    keepsRejects: rejects !== null,
    maxRecordBytes: settings.file.maxRecordBytes,
    usesFastPath: settings.host.accelerator !== null,
  };
  const tally = emptyTally(plan.columns);
  const write: BatchConsumer = async ({ result, firstLine }) => {
    mergeTally(tally, result.tally, firstLine);
    if (result.output.length > 0) await output.write(result.output);
    if (result.rejects.length > 0) await rejects?.write(result.rejects);
    if (result.reasons.length > 0) await passOnReasons(run, toJsonLines(result.reasons, firstLine));
    run.onProgress?.({ rows: tally.rows, bytes: source.bytesRead, totalBytes: source.size });
  };
  const inOrder = withWaitingRecords(plan, pool, write);
  const inference = infersPasses(plan) ? new OverlapInference(plan, pool, inOrder) : null;
  const emit = inference?.add ?? inOrder;
  const { input, firstLine } = start;
  await runBatches({ input, plan, firstLine, batchBytes: settings.batchBytes, pool, emit });
  await inference?.finish();
  return tally;
}

async function passThrough({ output }: Run, { input }: Start): Promise<Tally> {
  for (let chunk = await input.take(); chunk !== null; chunk = await input.take()) {
    await output.write(chunk);
  }
  return emptyTally([]);
}

export function normalizeInput(run: Run): Promise<Outcome> {
  const { source, output, rejects, settings } = run;
  return withInput(source, run.signal, async (raw) => {
    const fileDate = (): string | undefined =>
      fileDateOf(source.stats, settings.value.zone, settings.host);
    const start = await survey(source, raw, settings)
      .then((surveyed) => toStart(surveyed, run))
      .catch((error) => Promise.reject(withFileDate(error, fileDate)));
    const { planned, outputPreamble, rejectsPreamble, fileDialect } = start;
    if (outputPreamble.length > 0) await output.write(outputPreamble);
    if (rejectsPreamble.length > 0) await rejects?.write(rejectsPreamble);
    const tally = await (planned === null
      ? passThrough(run, start)
      : rewriteRows(run, start, planned.plan));
    const warnings = [...start.warnings];
    if (fileDialect.compression === null && source.mayEndInHalfLine?.()) {
      warnings.push({ kind: "still_being_written" });
    }
    const file = { bytes: source.bytesRead, dialect: fileDialect };
    return toOutcome({ tally, planned, warnings }, settings, file);
  });
}

// One input from its first byte to its last: survey, plan, rewrite in batches, count.

import { BOM } from "../base/bytes.js";
import { count } from "../base/text.js";
import { Input } from "../io/input.js";
import type { Origin } from "../io/origin.js";
import type { Sink } from "../io/sink.js";
import type { Settings } from "../options/settle.js";
import type { Progress } from "../options/types.js";
import type { PlannedRows } from "../plan/row-planner.js";
import { type Survey, survey } from "../plan/survey.js";
import { refuseUnwritable } from "../plan/unwritable.js";
import { addedNames, type Plan } from "../records/plan.js";
import { extendHeader } from "../records/sniff.js";
import { emptyTally, mergeTally, type Tally } from "../value/tally.js";
import { runBatches } from "./batches.js";
import { Inference } from "./inference.js";
import type { Pool } from "./pool.js";
import { type Counts, dialectOf, toCounts } from "./report.js";
import { type Piece, Stitcher } from "./stitcher.js";

export interface Run {
  readonly origin: Origin;
  readonly output: Sink;
  readonly rejects: Sink | null;
  readonly settings: Settings;
  readonly pool: Pool;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((progress: Progress) => void) | undefined;
}

/** Gives `work` the origin's bytes, and stops at once on the signal, even if the work is waiting to write. */
export async function withInput<Value>(
  origin: Origin,
  signal: AbortSignal | undefined,
  work: (raw: Input) => Promise<Value>,
): Promise<Value> {
  const raw = new Input(origin);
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
    origin.close();
  }
}

async function rewriteRows(run: Run, { input, sniffed }: Survey, planned: PlannedRows): Promise<Tally> {
  const { origin, output, rejects, settings, pool } = run;
  const plan: Plan = {
    ...planned.plan,
    dialect: sniffed.dialect,
    keepsRejects: rejects !== null,
    maxRecordBytes: settings.file.maxRecordBytes,
  };
  const tally = emptyTally();
  const write = async ({ result, firstLine }: Piece): Promise<void> => {
    mergeTally(tally, result.tally, firstLine);
    if (result.output.length > 0) await output.write(result.output);
    if (result.rejects.length > 0) await rejects?.write(result.rejects);
    run.onProgress?.({ rows: tally.rows, bytes: origin.bytesRead, totalBytes: origin.size });
  };
  const inference = plan.value.overlap === "infer" ? new Inference(plan, pool, write) : null;
  const stitcher = new Stitcher(
    plan,
    sniffed.firstLine,
    pool,
    inference === null ? write : (piece) => inference.add(piece),
  );
  await runBatches(input, plan.dialect, settings.batchBytes, pool, stitcher);
  await inference?.finish();
  return tally;
}

function surveyWarnings({ sniffed, planner }: Survey, { file }: Settings): string[] {
  if (planner === null)
    return [`The input has no records${file.skip ? ` after the ${count(file.skip, "line")} of --skip` : ""}.`];
  const { dialect, headerEnd, firstLine, titleLines, preamble } = sniffed;
  if (dialect.type !== "csv" || file.noHeader) return [];
  if (headerEnd === null) return [`No header was found, so line ${firstLine} is the first row.`];
  const hasTitles =
    titleLines > 0 &&
    file.skip === undefined &&
    /\w/.test(
      preamble
        .toString("latin1")
        .split(/\r\n?|\n/, titleLines)
        .join("")
        .replace(/sep=/i, ""),
    );
  return hasTitles
    ? [`Line ${titleLines + 1} was taken as the header, and the lines above it as titles. --skip overrides that.`]
    : [];
}

export function normalizeInput(run: Run): Promise<Counts> {
  const { origin, output, rejects, settings } = run;
  return withInput(origin, run.signal, async (raw) => {
    const surveyed = await survey(origin, raw, settings);
    const { input, sniffed } = surveyed;
    const planned = surveyed.planner?.finish() ?? null;
    const header = planned === null ? sniffed.preamble : extendHeader(sniffed, addedNames(planned.plan.columns));
    if (planned !== null) refuseUnwritable(sniffed.dialect, planned.plan);
    if (header.length > 0) await output.write(header);
    if (settings.encoding !== undefined && surveyed.encoding !== null) await rejects?.write(BOM);
    if (header.length > 0) await rejects?.write(sniffed.preamble);
    // With nothing to plan for, what is left is blank lines.
    for (let chunk = planned ? null : await input.take(); chunk !== null; chunk = await input.take())
      await output.write(chunk);
    const counts = toCounts(
      planned === null ? emptyTally() : await rewriteRows(run, surveyed, planned),
      settings,
      planned,
    );
    return {
      ...counts,
      warnings: [...surveyWarnings(surveyed, settings), ...counts.warnings],
      bytes: origin.bytesRead,
      settings: { ...dialectOf(surveyed), ...counts.settings },
    };
  });
}

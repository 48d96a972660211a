import { optionError } from "../base/errors.js";
import type { Destination } from "../io/sink.js";
import { checkOptions } from "../options/check.js";
import { type Settings, settle } from "../options/settle.js";
import type { FileOptions } from "../options/types.js";
import { isGlob } from "../pipeline/file-list.js";
import { normalizePaths, publishing, refuseSharedPaths, writeReport } from "../pipeline/file-run.js";
import { localExecutor, normalizeMany } from "../pipeline/many-files.js";
import { Pool } from "../pipeline/pool.js";
import { type Report, toReport } from "../pipeline/report.js";

async function normalizeOne(settings: Settings, startedAt: number): Promise<Report> {
  const { input = [], output, rejects, report, workers, signal, onProgress } = settings.options;
  if (input.length > 1 || input.some(isGlob))
    throw optionError("Several inputs, or a glob, need --out-dir for their outputs.");
  if (/[\\/]$/.test(output ?? "")) throw optionError("--out takes a file. For a folder, use --out-dir.");
  const paths = { input: input[0], output, rejects };
  refuseSharedPaths(paths, report);
  const pool = new Pool(workers);
  try {
    return await publishing(signal, async (open) => {
      let reportFile: Destination | null = null;
      const counts = await normalizePaths(paths, open, { settings, pool, signal, onProgress }, async (size) => {
        if (report !== undefined) reportFile = await open(report);
        pool.expect(size);
      });
      // The threads end while the files are put in place.
      void pool.close();
      return writeReport(toReport(counts, settings, pool.workers, startedAt), reportFile);
    });
  } finally {
    await pool.close();
  }
}

/** Does what the command does: one file, or with `outDir` many. A file that fails among many is a row of the report. */
export async function normalizeFile(options: FileOptions): Promise<Report> {
  const startedAt = performance.now();
  const scopes = ["value", "record", "dialect", "stream", "file"] as const;
  const settings = settle(checkOptions(options, { caller: "a local run", scopes, also: ["signal", "onProgress"] }));
  const { outDir, signal } = settings.options;
  signal?.throwIfAborted();
  return outDir === undefined
    ? normalizeOne(settings, startedAt)
    : normalizeMany(settings, outDir, localExecutor(settings), startedAt);
}

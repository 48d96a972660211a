import { throwPublicError } from "../core/messages/errors.js";
import { localExecutor, normalizeMany } from "../run/files/many-files.js";
import { normalizeOne } from "../run/files/one-file.js";
import type { Report } from "../run/report-types.js";
import { type FileOptions, settingsFor } from "./options.js";

/**
 * Does what the command does, for one file or, with `outDir`, for many. A file that fails among
 * many is a row of the report.
 */
export async function normalizeFile(options: FileOptions): Promise<Report> {
  const startedAt = performance.now();
  const settings = settingsFor(options, "normalizeFile");
  const { outDir, signal } = settings.options;
  signal?.throwIfAborted();
  const running =
    outDir === undefined
      ? normalizeOne(settings, startedAt)
      : normalizeMany(settings, outDir, localExecutor(settings), startedAt);
  return running.catch(throwPublicError);
}

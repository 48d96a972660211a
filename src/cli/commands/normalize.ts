import { normalizeFile } from "../../api/normalize-file.js";
import type { FileOptions } from "../../api/options.js";
import { type SubmitOptions, submitFiles } from "../../cluster/submit.js";
import { flagOf } from "../../core/messages/command-line.js";
import { problemOf } from "../../core/messages/errors.js";
import { isUsageCode } from "../../core/messages/normalize-error.js";
import { describeNotice } from "../../core/messages/notices.js";
import { listOf } from "../../core/messages/wording.js";
import { isStandardOutput } from "../../io/output-file.js";
import type { Report } from "../../run/report-types.js";
import { ProgressBar } from "../progress.js";
import { dieOnSignal } from "../signals.js";
import { failureLines, summaryLines } from "../summary.js";
import { Terminal } from "../terminal.js";
import { type Command, EXIT, type GivenOptions, refuseOperands } from "./command.js";

async function submit(
  options: GivenOptions,
  stderr: Terminal,
  bar: ProgressBar | null,
): Promise<Report> {
  const stop = new AbortController();
  const onEvent: SubmitOptions["onEvent"] = ({ address }) => {
    bar?.clear();
    const advice = "Start one with: normalize worker --redis URL";
    stderr.printNote("yellow", "waiting", `No worker is connected to ${address}. ${advice}`);
  };
  const running = submitFiles({ ...options, signal: stop.signal, onEvent } as SubmitOptions);
  dieOnSignal(() => {
    bar?.clear();
    stop.abort();
    return running;
  });
  // After a signal, this never settles: the handler above ends the process.
  return running.catch((error) =>
    stop.signal.aborted ? new Promise(() => {}) : Promise.reject(error),
  );
}

function runLocally(options: GivenOptions, bar: ProgressBar | null): Promise<Report> {
  dieOnSignal(() => void bar?.clear());
  return normalizeFile(options as FileOptions);
}

/** Whether the reader of standard output has gone, as `head` does once it has enough. */
function isClosedPipe(error: unknown): boolean {
  const problem = problemOf(error);
  return (
    problem?.kind === "system_error" && problem.systemCode === "EPIPE" && problem.path === null
  );
}

function warnOfUnwrittenFiles(options: GivenOptions, stderr: Terminal): void {
  const flags = ["rejects", "report"].filter((name) => options[name] !== undefined).map(flagOf);
  if (flags.length === 0) return;
  const warning = `The reader closed the pipe, so nothing went to ${listOf(flags)}.`;
  stderr.printNote("yellow", "warning", warning);
}

function describeTooManyInvalid({ invalid, rows }: Report, maxInvalid: unknown): string {
  if (maxInvalid === undefined) return describeNotice({ kind: "no_valid_row" });
  return `Invalid rows: ${invalid} of ${rows}, which is past --max-invalid ${maxInvalid}.`;
}

function exitFor({ files = [], tooManyInvalid }: Report): number {
  const failed = files.filter((file) => file.status === "failed");
  if (failed.length === 0) return tooManyInvalid ? EXIT.invalid : EXIT.finished;
  // When every file refuses the flags, as with a misspelt column, it is the call that is wrong.
  const allRefuse = failed.length === files.length && failed.every(({ code }) => isUsageCode(code));
  return allRefuse ? EXIT.wrongCall : EXIT.failed;
}

export const normalizeCommand: Command = async ({ quiet, ...given }, operands) => {
  refuseOperands(operands, "normalize");
  const stderr = new Terminal(2);
  const writesToStdout =
    isStandardOutput(given.output as string | undefined) && given.outDir === undefined;
  // Rows on the screen and a bar under them would overwrite each other.
  const showsRows = writesToStdout && new Terminal(1).isInteractive;
  const bar = stderr.isInteractive && !quiet && !showsRows ? new ProgressBar(stderr) : null;
  const options = { ...given, onProgress: bar?.update.bind(bar) };
  let report: Report;
  try {
    const running =
      given.redis === undefined ? runLocally(options, bar) : submit(options, stderr, bar);
    report = await running.finally(() => bar?.clear());
  } catch (error) {
    if (!writesToStdout || !isClosedPipe(error)) throw error;
    warnOfUnwrittenFiles(given, stderr);
    return EXIT.finished;
  }
  if (!quiet) stderr.print(summaryLines(report, stderr));
  stderr.print(failureLines(report, stderr));
  if (report.tooManyInvalid) {
    stderr.printNote("red", "error", describeTooManyInvalid(report, given.maxInvalid));
  }
  return exitFor(report);
};

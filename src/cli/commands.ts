import { detect } from "../api/detect.js";
import { normalizeFile } from "../api/normalize-file.js";
import { normalizerFor } from "../api/normalizer.js";
import { isUsageCode, NormalizeError, optionError, systemCode } from "../base/errors.js";
import { didYouMean, nearest } from "../base/nearest.js";
import { count, flag, list, printable, quote } from "../base/text.js";
import type { SubmitOptions, WorkerEvent, WorkerOptions } from "../bullmq.js";
import { isStandardOutput } from "../io/output-file.js";
import type { FileOptions, Progress } from "../options/types.js";
import type { Report } from "../pipeline/report.js";
import { detectionLines } from "./detection.js";
import { explanationLines } from "./explanation.js";
import { ProgressBar } from "./progress.js";
import { dieOnSignal } from "./signals.js";
import { failureLines, note, summaryLines } from "./summary.js";
import { Terminal } from "./terminal.js";

export const EXIT = { finished: 0, failed: 1, wrongCall: 2, invalid: 3 } as const;

type Options = Record<string, unknown>;
type Command = (options: Options, operands: string[]) => Promise<number>;

function printJson(value: unknown): void {
  // JSON.stringify leaves some control characters as they are.
  new Terminal(1).print(JSON.stringify(value, null, 2).split("\n").map(printable));
}

function refuseOperands([extra]: string[], command: string): void {
  if (extra === undefined) return;
  const meant = command === "normalize" ? nearest(extra, Object.keys(COMMANDS)) : undefined;
  const mend =
    command === "worker"
      ? ""
      : ` To read a file, write ${flag("in", [extra])}; put a glob, or text with spaces, in quotes.`;
  throw optionError(`${command} does not take ${quote(extra)}.${didYouMean(meant) || mend}`);
}

async function submit(options: Options, stderr: Terminal, bar: ProgressBar | null): Promise<Report> {
  const { submitFiles } = await import("../bullmq.js");
  const stop = new AbortController();
  const onEvent: SubmitOptions["onEvent"] = ({ address }) => {
    bar?.clear();
    stderr.print([
      note(
        stderr,
        "yellow",
        "waiting",
        `No worker is connected to ${address}. Start one with: normalize worker --redis URL`,
      ),
    ]);
  };
  const running = submitFiles({ ...options, signal: stop.signal, onEvent } as SubmitOptions);
  dieOnSignal(() => {
    bar?.clear();
    stop.abort();
    return running;
  });
  // After a signal, the handler above ends the process.
  return running.catch((error) => (stop.signal.aborted ? new Promise(() => {}) : Promise.reject(error)));
}

/** The reader of the rows has what it wanted, as with `| head`. */
function isClosedPipe(error: unknown): boolean {
  return (
    error instanceof NormalizeError && systemCode(error.cause) === "EPIPE" && error.message.includes("standard output")
  );
}

/** When every file refuses the flags, as with a misspelt column, it is the call that is wrong. */
function exitFor({ files = [], tooManyInvalid }: Report): number {
  if (!files.some((file) => file.status === "failed")) return tooManyInvalid ? EXIT.invalid : EXIT.finished;
  return files.every((file) => file.status === "failed" && isUsageCode(file.code)) ? EXIT.wrongCall : EXIT.failed;
}

export const normalize: Command = async ({ quiet, ...given }, operands) => {
  refuseOperands(operands, "normalize");
  const stderr = new Terminal(2);
  const toStdout = isStandardOutput(given.output as string | undefined) && given.outDir === undefined;
  // Rows on the screen and a bar under them would overwrite each other.
  const showsRows = toStdout && new Terminal(1).isInteractive;
  const bar = stderr.isInteractive && !quiet && !showsRows ? new ProgressBar(stderr) : null;
  const options = { ...given, onProgress: bar === null ? undefined : (progress: Progress) => bar.update(progress) };
  if (given.redis === undefined) dieOnSignal(() => void bar?.clear());
  const running = given.redis === undefined ? normalizeFile(options as FileOptions) : submit(options, stderr, bar);
  const report = await running
    .finally(() => bar?.clear())
    .catch((error) => (toStdout && isClosedPipe(error) ? null : Promise.reject(error)));
  if (report === null) {
    const unwritten = ["rejects", "report"].filter((name) => given[name] !== undefined).map((name) => `--${name}`);
    if (unwritten.length > 0)
      stderr.print([
        note(stderr, "yellow", "warning", `The reader closed the pipe, so nothing went to ${list(unwritten)}.`),
      ]);
    return EXIT.finished;
  }

  const failures = failureLines(report, stderr);
  const limit =
    given.maxInvalid === undefined
      ? "No row is valid."
      : `Invalid rows: ${report.invalid} of ${report.rows}, which is past --max-invalid ${given.maxInvalid}.`;
  const lines = [
    ...(quiet ? [] : summaryLines(report, stderr)),
    ...failures,
    ...(report.tooManyInvalid ? [note(stderr, "red", "error", limit)] : []),
  ];
  if (lines.length > 0) stderr.print(lines);
  return exitFor(report);
};

function refuseQuiet(options: Options, command: string): void {
  if (options.quiet) throw optionError(`--quiet has no effect on ${command}.`);
}

const explain: Command = async ({ json, ...options }, [value, ...others]) => {
  if (value === undefined || others.length > 0)
    throw optionError('explain takes one value, in quotes: normalize explain "25/12/2024" --format dd/MM/yyyy');
  refuseQuiet(options, "explain");
  const normalizer = normalizerFor(options, "explain");
  const explanation = normalizer.explain(value);
  const [stdout, stderr] = [new Terminal(1), new Terminal(2)];
  if (json) printJson(explanation);
  else stdout.print(explanationLines(explanation, stdout));
  for (const warning of normalizer.warnings) stderr.print([note(stderr, "yellow", "warning", warning)]);
  return explanation.valid ? EXIT.finished : EXIT.invalid;
};

const detectCommand: Command = async ({ json, ...options }, operands) => {
  refuseOperands(operands, "detect");
  refuseQuiet(options, "detect");
  const detection = await detect(options);
  const stdout = new Terminal(1);
  if (json) printJson(detection);
  else stdout.print(detectionLines(detection, stdout));
  return detection.columns.every((column) => column.status === "settled") ? EXIT.finished : EXIT.wrongCall;
};

function eventText(event: WorkerEvent): string {
  if (event.type === "ready") return `Taking files from ${event.address}.`;
  if (event.type === "trouble") return event.error;
  const outcome =
    event.type === "done" ? `: ${count(event.rows, "row")}` : event.type === "failed" ? `: ${event.error}` : "";
  return printable(event.input) + outcome;
}

const worker: Command = async ({ quiet, ...options }, operands) => {
  refuseOperands(operands, "worker");
  const { startWorker } = await import("../bullmq.js");
  const stderr = new Terminal(2);
  let latest = "";
  const onEvent = (event: WorkerEvent): void => {
    const isBad = event.type === "failed" || event.type === "trouble";
    const line = note(stderr, isBad ? "red" : "cyan", event.type, eventText(event));
    // A Redis that is away fails in the same words twice a second.
    if ((isBad || !quiet) && line !== latest) stderr.print([line]);
    latest = line;
  };
  const running = await startWorker({ ...options, onEvent } as WorkerOptions);
  if (options.root === undefined)
    stderr.print([
      note(
        stderr,
        "yellow",
        "warning",
        "With no --root, whoever can write to the queue can read and write this user's files.",
      ),
    ]);
  return new Promise((resolve, reject) => {
    dieOnSignal(() => {
      if (!quiet)
        stderr.print([
          note(stderr, "cyan", "stopping", "Finishing the files under way. A second signal stops at once."),
        ]);
      running.close().then(() => resolve(EXIT.finished), reject);
      return new Promise(() => {});
    });
  });
};

export const COMMANDS: Readonly<Record<string, Command>> = { explain, detect: detectCommand, worker };

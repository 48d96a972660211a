import { type Detection, detectWith } from "../../api/detect.js";
import { configOf } from "../../api/options.js";
import type { DetectedColumn } from "../../core/api/detect-columns.js";
import { flagsFor } from "../../core/messages/command-line.js";
import { describeNotice } from "../../core/messages/notices.js";
import { countOf, listOf, printable, quote, typeName } from "../../core/messages/wording.js";
import { labelled, labelledProse } from "../labels.js";
import { Terminal } from "../terminal.js";
import {
  type Command,
  EXIT,
  printJson,
  refuseQuiet,
  settingsForCommand,
  withOperands,
} from "./command.js";

const ADVICE: Record<DetectedColumn["status"], string | null> = {
  settled: null,
  open: "The data does not settle the order of the fields. Choose one.",
  mixed: "The data has both orders of day and month. Choose one.",
  unknown: "No format was found. Give --format, or --locale if the names are not English.",
};

function describeDialect(detection: Detection): string {
  const { type, delimiter, header, skip, encoding, compression } = detection;
  const parts = [typeName(type)];
  if (delimiter !== null) {
    parts.push(`delimiter ${delimiter === "\t" ? "tab" : quote(delimiter)}`);
    parts.push(header ? "a header" : "no header");
  }
  if (skip > 0)
    parts.push(`${countOf(skip, "line")} ${delimiter === null ? "skipped" : "above the table"}`);
  if (encoding !== null) parts.push(encoding);
  if (compression !== null) parts.push(compression);
  return parts.join(", ");
}

function columnLines(
  { name, status, candidates, example }: DetectedColumn,
  terminal: Terminal,
): string[] {
  const suchAs = example === null ? "" : terminal.paint("dim", `, such as ${quote(example)}`);
  const candidateLines = candidates.flatMap(({ formats, evidence }) => {
    const shown = formats.map((format) => terminal.paint("cyan", printable(format)));
    return [...labelled(terminal, "Format", shown), ...labelledProse(terminal, "", evidence)];
  });
  return [
    "",
    ...labelled(terminal, "Column", [printable(name) + suchAs]),
    ...candidateLines,
    ...labelledProse(terminal, "Problem", ADVICE[status]),
  ];
}

function detectionLines(detection: Detection, terminal: Terminal): string[] {
  const { columns, commands } = detection;
  const lines = labelled(terminal, "File", [describeDialect(detection)]);
  if (columns.length === 0) lines.push("", describeNotice({ kind: "no_records", skippedLines: 0 }));
  lines.push(...columns.flatMap((column) => columnLines(column, terminal)));
  if (commands.length > 0) lines.push("", ...commands);
  return lines;
}

/** This goes to standard error, so that the last line of the output stays a command. */
function adviseOnConfig({ columns, commands }: Detection, saved: string | undefined): void {
  const stderr = new Terminal(2);
  const leftOut = columns
    .filter(({ status }) => status !== "settled")
    .map(({ name }) => quote(name));
  if (saved !== undefined) {
    const without = leftOut.length === 0 ? "" : `It does not have ${listOf(leftOut)}. `;
    stderr.printNote("cyan", "saved", `${without}Run it with ${flagsFor("config", [saved])}`);
  } else if (commands.length > 1 && leftOut.length === 0) {
    stderr.printNote("cyan", "hint", describeNotice({ kind: "formats_differ" }));
  }
}

export const detectCommand: Command = async ({ json, ...options }, operands) => {
  refuseQuiet(options, "detect");
  const settings = settingsForCommand(withOperands(options, operands), "detect", configOf(options));
  const { detection, warnings, hints } = await detectWith(settings);
  const stdout = new Terminal(1);
  if (json) printJson(detection);
  else stdout.print(detectionLines(detection, stdout));
  const stderr = new Terminal(2);
  for (const warning of warnings) stderr.printNote("yellow", "warning", describeNotice(warning));
  // The commands have the rare keys, and only a config leaves them out.
  for (const hint of settings.options.save === undefined ? [] : hints) {
    stderr.printNote("cyan", "hint", describeNotice(hint));
  }
  adviseOnConfig(detection, settings.options.save);
  const isSettled = detection.columns.every((column) => column.status === "settled");
  return isSettled ? EXIT.finished : EXIT.wrongCall;
};

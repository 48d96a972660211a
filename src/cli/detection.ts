import type { DetectedColumn, Detection } from "../api/detect.js";
import { count, printable, quote } from "../base/text.js";
import { labelled, labelledProse } from "./explanation.js";
import type { Terminal } from "./terminal.js";

const PROBLEMS: Record<DetectedColumn["status"], string | null> = {
  settled: null,
  open: "The data does not settle the order of the fields. Choose one.",
  mixed: "The data has both orders of day and month. Choose one.",
  unknown: "No format was found. Give --format, or --locale if the names are not English.",
};

function dialectLine({ type, delimiter, header, skip, encoding, gzip }: Detection): string {
  const csv = [`delimiter ${delimiter === "\t" ? "tab" : quote(delimiter ?? "")}`, header ? "a header" : "no header"];
  const extras = [skip > 0 && `${count(skip, "line")} above the table`, encoding, gzip && "gzip"];
  return [type.toUpperCase(), ...(type === "csv" ? csv : []), ...extras].filter(Boolean).join(", ");
}

function columnLines({ name, status, candidates, example }: DetectedColumn, terminal: Terminal): string[] {
  const problem = PROBLEMS[status];
  return [
    "",
    labelled(
      terminal,
      "Column",
      printable(name) + (example === null ? "" : terminal.paint("dim", `, such as ${quote(example)}`)),
    ),
    ...candidates.flatMap(({ formats, evidence }) => [
      ...formats.map((format, index) =>
        labelled(terminal, index === 0 ? "Format" : "", terminal.paint("cyan", printable(format))),
      ),
      labelledProse(terminal, "", evidence),
    ]),
    ...(problem === null ? [] : [labelledProse(terminal, "Problem", problem)]),
  ];
}

export function detectionLines(detection: Detection, terminal: Terminal): string[] {
  const { columns, commands } = detection;
  return [
    labelled(terminal, "File", dialectLine(detection)),
    ...(columns.length === 0
      ? ["", "The input has no records."]
      : columns.flatMap((column) => columnLines(column, terminal))),
    ...(commands.length === 0 ? [] : ["", ...commands]),
  ];
}

import { count, flag, grouped, printable, quote, shorten } from "../base/text.js";
import type { Report } from "../pipeline/report.js";
import { ASSUMPTIONS, REASONS } from "../value/reasons.js";
import type { Style, Terminal } from "./terminal.js";

const MAX_NOTES = 10;

/** A labelled sentence, such as a warning. */
export function note(terminal: Terminal, style: Style, label: string, text: string): string {
  return `${terminal.paint(style, `${label}:`)} ${terminal.wrap(text, label.length + 2)}`;
}

function notes(terminal: Terminal, style: Style, label: string, texts: readonly string[]): string[] {
  const more = texts.length > MAX_NOTES ? [`${texts.length - MAX_NOTES} more, which --report lists.`] : [];
  return [...texts.slice(0, MAX_NOTES), ...more].map((text) => note(terminal, style, label, text));
}

function reasonLines({ reasons, examples }: Report, terminal: Terminal): string[] {
  const found = REASONS.filter((reason) => reasons[reason]).sort((a, b) => (reasons[b] ?? 0) - (reasons[a] ?? 0));
  const nameWidth = Math.max(...found.map((reason) => reason.length));
  const countWidth = grouped(reasons[found[0]] ?? 0).length;
  return found.map((reason) => {
    const { line = 0, value = "", file } = examples[reason] ?? {};
    const style = (ASSUMPTIONS as readonly string[]).includes(reason) ? "yellow" : "red";
    const place = `${file === undefined ? "" : `${printable(file)}, `}line ${line}`;
    const room = terminal.isInteractive
      ? Math.max(terminal.columns - nameWidth - countWidth - place.length - 11, 20)
      : Infinity;
    const example = terminal.paint("dim", `${place}: ${quote(shorten(value, room))}`);
    return `  ${terminal.paint(style, reason.padEnd(nameWidth))}  ${grouped(reasons[reason] ?? 0).padStart(countWidth)}  ${example}`;
  });
}

/** Named even under --quiet, since the exit code alone does not say which. */
export function failureLines({ files = [] }: Report, terminal: Terminal): string[] {
  return files.flatMap((file) =>
    file.status === "failed" ? note(terminal, "red", "failed", `${printable(file.input)}: ${file.error}`) : [],
  );
}

function fileLine({ files }: Report): string[] {
  if (files === undefined) return [];
  const parts = ["done", "skipped", "failed"].map(
    (status) => [files.filter((file) => file.status === status).length, status] as const,
  );
  return [
    `${count(files.length, "file")}: ${parts
      .filter(([amount]) => amount > 0)
      .map(([amount, status]) => `${grouped(amount)} ${status}`)
      .join(", ")}`,
  ];
}

export function summaryLines(report: Report, terminal: Terminal): string[] {
  const { rows, valid, invalid, seconds, rowsPerSecond, bytesPerSecond, workers, tzdb } = report;
  const detected = report.settings.columns
    .filter((column) => column.detected)
    .map(
      ({ name, formats, evidence }) =>
        `${flag("column", [name])} ${flag("format", formats)}${evidence === null ? "" : `: ${evidence}.`}`,
    );
  const megabytes = bytesPerSecond / 1e6;
  const speed = `${grouped(rowsPerSecond)} rows/s, ${megabytes < 10 ? megabytes.toFixed(2) : grouped(megabytes)} MB/s`;
  const where = workers === 0 ? "inline" : count(workers, "worker");
  return [
    ...notes(terminal, "cyan", "detected", detected),
    ...fileLine(report),
    `${terminal.paint("bold", count(rows, "row"))}: ${grouped(valid)} valid, ${grouped(invalid)} invalid`,
    ...reasonLines(report, terminal),
    ...notes(terminal, "yellow", "warning", report.warnings),
    ...notes(terminal, "cyan", "hint", report.hints),
    terminal.paint("dim", `${seconds.toFixed(2)} s, ${speed}, ${where}, tzdb ${tzdb.version} (${tzdb.source})`),
  ];
}

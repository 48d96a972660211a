// The two columns that `explain` and `detect` print: a label, and what belongs to it.

import type { Terminal } from "./terminal.js";

const LABEL_WIDTH = 9;

/** The label stands beside the first line. */
export function labelled(terminal: Terminal, label: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => {
    return terminal.paint("bold", (index === 0 ? label : "").padEnd(LABEL_WIDTH)) + line;
  });
}

/** Nothing where there is no text. */
export function labelledProse(terminal: Terminal, label: string, text: string | null): string[] {
  return text ? labelled(terminal, label, [terminal.wrap(text, LABEL_WIDTH)]) : [];
}

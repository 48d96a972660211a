import { flag, list, printable, quote } from "../base/text.js";
import type { Explanation } from "../explain/explain.js";
import type { FormatMatch } from "../explain/match.js";
import type { Terminal } from "./terminal.js";

const LABEL_WIDTH = 9;

export function labelled(terminal: Terminal, label: string, text: string): string {
  return terminal.paint("bold", label.padEnd(LABEL_WIDTH)) + text;
}

export function labelledProse(terminal: Terminal, label: string, text: string): string {
  return labelled(terminal, label, terminal.wrap(text, LABEL_WIDTH));
}

function matchLines({ format, regex, tokens, stopped }: FormatMatch, terminal: Terminal): string[] {
  const reached = tokens.findLastIndex((token) => token.matched !== null);
  const failed =
    stopped === null ? -1 : tokens.findIndex((token, index) => index > reached && token.token === stopped.token);
  // An optional token that the value leaves out is noise. Those after a failure show what was still to come.
  const shown = tokens.filter((token, index) => token.matched !== null || (failed >= 0 && index >= failed));
  const name = (token: string): string => (token.trim() === token ? printable(token) : quote(token));
  const nameWidth = Math.max(...shown.map(({ token }) => name(token).length), 0);
  const matchWidth = Math.max(...shown.map(({ matched }) => (matched === null ? 8 : quote(matched).length)), 0);
  const rows = shown.map((token) => {
    const isFailure = token === tokens[failed];
    const text = (token.matched === null ? (isFailure ? "no match" : "") : quote(token.matched)).padEnd(matchWidth);
    return `${name(token.token).padEnd(nameWidth)}  ${terminal.paint(isFailure ? "red" : "green", text)}  ${terminal.paint("dim", printable(token.expects))}`;
  });
  const found = stopped?.found ? quote(stopped.found) : "the end of the value";
  const wanted = stopped?.token ? `${name(stopped.token)} (${stopped.expects})` : stopped?.expects;
  return [
    labelled(terminal, "Format", printable(format)),
    labelled(terminal, "Regex", terminal.paint("dim", printable(`/${regex}/iu`))),
    ...rows.map((row, index) => labelled(terminal, index === 0 ? "Tokens" : "", row)),
    ...(stopped === null
      ? []
      : [
          labelledProse(
            terminal,
            "Stopped",
            `at character ${stopped.position + 1}: expected ${wanted}, found ${found}`,
          ),
        ]),
  ];
}

export function explanationLines(explanation: Explanation, terminal: Terminal): string[] {
  const { input, fields, offset, offsetSource, valid, value, reason, detail, suggestions } = explanation;
  const result = valid
    ? terminal.paint("green", printable(value)) + (reason ? `, ${terminal.paint("yellow", reason)}` : "")
    : terminal.paint("red", `invalid: ${reason}`);
  const optional = (label: string, text: string | null): string[] =>
    text ? [labelledProse(terminal, label, text)] : [];
  return [
    labelled(terminal, "Value", quote(input)),
    ...explanation.formats.flatMap((match) => matchLines(match, terminal)),
    ...optional(
      "Fields",
      fields &&
        Object.entries(fields)
          .map(([name, field]) => `${name} ${field}`)
          .join(", "),
    ),
    ...optional("Offset", offset && `${offset}, from ${offsetSource}`),
    labelled(terminal, "Result", result),
    ...optional("Why", detail),
    ...optional(
      "Try",
      list(
        suggestions.map((format) => flag("format", [format])),
        "or",
      ),
    ),
  ];
}

// Advice after a run, about the rows that failed.

import { count, flag, list, quote, unique } from "../base/text.js";
import { swapDayAndMonth } from "../formats/pattern.js";
import type { Count, Tally } from "../value/tally.js";
import { Evidence } from "./evidence.js";
import { hypothesize } from "./hypotheses.js";
import type { Prober } from "./prober.js";

const GROUPS_SHOWN = 3;

/** Below this share of the rows, swapped values under a format that the user gave are just bad values. */
const MANY_SHARE = 0.01;

/** The lists of formats that would read the values: several if the order of day and month is open. */
export function suggestFormats(values: readonly string[], prober: Prober): string[][] {
  const { hypotheses } = hypothesize(values, prober, true);
  if (hypotheses.length === 0) return [];
  const evidence = new Evidence(hypotheses, prober);
  for (const value of values) evidence.add(value, 0);
  const verdict = evidence.verdict();
  return (verdict.kind === "settled" ? [verdict.winner] : verdict.rivals).map(({ formats }) => formats);
}

export function example({ value, line }: Count): string {
  return `${quote(value)} (line ${line})`;
}

function shapeHints({ shapes }: Tally, prober: Prober): string[] {
  const largest = [...shapes.values()].sort((a, b) => b.count - a.count || a.line - b.line).slice(0, GROUPS_SHOWN);
  return largest.map((group) => {
    const choices = suggestFormats([group.value, ...group.examples], prober).map((formats) => flag("format", formats));
    const mend = choices.length > 0 ? `${list(choices, "or")} would read that.` : "That is no timestamp that we know.";
    return `${count(group.count, "no_match value")} like ${example(group)}. ${mend}`;
  });
}

function swapHints(
  { findings, rows }: Tally,
  formats: readonly string[],
  proof: Count | null | undefined,
  prober: () => Prober,
): string[] {
  const swapped = findings.get("swapped");
  if (swapped === undefined) return [];
  const others = unique(formats.flatMap((format) => swapDayAndMonth(format, prober().locale) ?? []));
  if (others.length === 0 || (proof === undefined && swapped.count < rows * MANY_SHARE)) return [];
  const problem = `${count(swapped.count, "value")} like ${example(swapped)} would be read with day and month the other way round`;
  const both = proof ? ` The data shows both orders: ${example(proof)} has the one that was detected.` : "";
  return [`${problem}: ${flag("format", others)}. If that is the order, valid rows are wrong too.${both}`];
}

/** `proof` is what settled a detected order, and undefined where the user gave the formats. */
export function hintsFor(
  tally: Tally,
  formats: readonly string[],
  proof: Count | null | undefined,
  prober: () => Prober,
): string[] {
  return [...swapHints(tally, formats, proof, prober), ...(tally.shapes.size > 0 ? shapeHints(tally, prober()) : [])];
}

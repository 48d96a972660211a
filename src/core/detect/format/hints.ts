// Advice after a run, about the values that failed.

import { unique } from "../../base/collections.js";
import type { Locale } from "../../locale/locale.js";
import { swapDayAndMonth } from "../../pattern/compile.js";
import type { Hint } from "../../problems/notices.js";
import type { Tally } from "../../value/tally.js";
import { findCandidates } from "./candidates.js";
import type { Support } from "./detector.js";
import { Evidence } from "./evidence.js";
import type { FormatTester } from "./tester.js";

const GROUPS_SHOWN = 3;

/** Under a format that the user gave, fewer swapped values than this share are just bad values. */
const MANY_SWAPPED_SHARE = 0.01;

/** The lists of formats that would read the values: several if their order of fields is open. */
export function suggestFormats(values: readonly string[], tester: FormatTester): string[][] {
  const { candidates } = findCandidates(values, tester, true);
  if (candidates.length === 0) return [];
  const evidence = new Evidence(candidates, tester);
  for (const value of values) evidence.add(value, 0);
  return evidence.verdict().candidates.map(({ formats }) => formats);
}

function unmatchedHints({ unmatched }: Tally, tester: FormatTester): Hint[] {
  const groups = [...unmatched.values()].sort((a, b) => b.count - a.count || a.line - b.line);
  return groups.slice(0, GROUPS_SHOWN).map(({ count, line, value, examples }) => ({
    kind: "unmatched_values",
    count,
    example: { line, value },
    choices: suggestFormats([value, ...examples], tester),
  }));
}

function otherOrderHints(
  { findings, rows }: Tally,
  usedFormats: readonly string[],
  support: Support | null,
  locale: Locale,
): Hint[] {
  const swapped = findings.get("swapped");
  if (swapped === undefined) return [];
  const { count, ...example } = swapped;
  const formats = unique(usedFormats.flatMap((format) => swapDayAndMonth(format, locale) ?? []));
  const isWorthHint = support !== null || count >= rows * MANY_SWAPPED_SHARE;
  if (formats.length === 0 || !isWorthHint) return [];
  return [{ kind: "other_order", count, example, formats, proof: support?.proof ?? null }];
}

/** `support` is null where the user gave the formats. */
export function hintsFor(
  tally: Tally,
  usedFormats: readonly string[],
  support: Support | null,
  tester: FormatTester,
): Hint[] {
  return [
    ...otherOrderHints(tally, usedFormats, support, tester.locale),
    ...unmatchedHints(tally, tester),
  ];
}

// Advice after a run, about the values that failed.

import { unique } from "../../base/collections.js";
import type { ColumnTally } from "../../counts/tally.js";
import { swapDayAndMonth } from "../../pattern/compile.js";
import type { Hint } from "../../problems/notices.js";
import { findCandidates } from "./candidates.js";
import type { Support } from "./detector.js";
import { Evidence } from "./evidence.js";
import type { FormatTester } from "./tester.js";

/** One column after a run. */
export interface ColumnResult {
  readonly name: string;
  /** Its name, if there are several columns to tell apart. */
  readonly label: string | undefined;
  readonly tally: ColumnTally;
  readonly formats: readonly string[];
  /** Null where the user gave the formats. */
  readonly support: Support | null;
  readonly isOptional: boolean;
  readonly tester: FormatTester;
}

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

function unmatchedHints({ tally: { unmatched }, label, tester }: ColumnResult): Hint[] {
  const groups = [...unmatched.values()].sort((a, b) => b.count - a.count || a.line - b.line);
  return groups.slice(0, GROUPS_SHOWN).map(({ count, line, value, examples }) => ({
    kind: "unmatched_values",
    column: label,
    count,
    example: { line, value },
    choices: suggestFormats([value, ...examples], tester),
  }));
}

function otherOrderHints(column: ColumnResult, rows: number): Hint[] {
  const { tally, label, support, tester } = column;
  const swapped = tally.findings.get("swapped");
  if (swapped === undefined) return [];
  const { count, ...example } = swapped;
  const formats = unique(
    column.formats.flatMap((format) => swapDayAndMonth(format, tester.locale) ?? []),
  );
  const isWorthHint = support !== null || count >= rows * MANY_SWAPPED_SHARE;
  if (formats.length === 0 || !isWorthHint) return [];
  return [
    { kind: "other_order", column: label, count, example, formats, proof: support?.proof ?? null },
  ];
}

function absenceHints({ name, tally, isOptional }: ColumnResult, rows: number): Hint[] {
  const isNeverSeen = isOptional && tally.findings.get("missing_field")?.count === rows;
  if (isNeverSeen) return [{ kind: "key_never_seen", column: name }];
  const findings = ["empty", "missing_field", "null_mark"] as const;
  const count = findings.reduce((total, each) => total + (tally.findings.get(each)?.count ?? 0), 0);
  return isOptional || count === 0 ? [] : [{ kind: "absent_values", column: name, count }];
}

export function hintsFor(column: ColumnResult, rows: number): Hint[] {
  const hints = [
    ...otherOrderHints(column, rows),
    ...unmatchedHints(column),
    ...absenceHints(column, rows),
  ];
  const count = column.tally.movedDays;
  return count === 0 ? hints : [...hints, { kind: "days_moved", column: column.name, count }];
}

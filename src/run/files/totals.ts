// The counts of many files, as one.

import { unique } from "../../core/base/collections.js";
import { describeForFiles, describeNotice } from "../../core/messages/notices.js";
import type { Settings } from "../../core/options/resolve.js";
import { topicOf, type Warning } from "../../core/problems/notices.js";
import { REASONS } from "../../core/value/reasons.js";
import { emptyCounts, type Outcome } from "../report.js";
import type { ColumnReport, Counts } from "../report-types.js";

export interface DoneFile extends Outcome {
  readonly input: string;
}

interface FileNotice {
  readonly input: string;
  readonly sentence: string;
  readonly topic: string;
}

function noticesOf(files: readonly DoneFile[], key: "warnings" | "hints"): FileNotice[] {
  return files.flatMap(({ input, counts, topics }) =>
    counts[key].map((sentence) => ({ input, sentence, topic: topics?.[sentence] ?? sentence })),
  );
}

/** Lists each topic once, with the sentence of the first file that has it. */
function mergeNotices(notices: readonly FileNotice[]): string[] {
  const byTopic = new Map<string, { first: FileNotice; inputs: Set<string> }>();
  for (const notice of notices) {
    const group = byTopic.get(notice.topic) ?? { first: notice, inputs: new Set() };
    group.inputs.add(notice.input);
    byTopic.set(notice.topic, group);
  }
  return Array.from(byTopic.values(), ({ first, inputs }) =>
    describeForFiles(first.sentence, first.input, inputs.size - 1),
  );
}

/** The total may have valid rows, so a file that has none needs a warning of its own. */
function noValidRowNotices(files: readonly DoneFile[]): FileNotice[] {
  const warning: Warning = { kind: "no_valid_row" };
  return files
    .filter(({ counts }) => counts.rows > 0 && counts.valid === 0)
    .map(({ input }) => ({ input, sentence: describeNotice(warning), topic: topicOf(warning) }));
}

function distinctColumns(files: readonly DoneFile[]): ColumnReport[] {
  const all = files.flatMap(({ counts }) => counts.settings.columns);
  const columns = all.map((column) => ({ ...column, evidence: null }));
  return [...new Map(columns.map((column) => [JSON.stringify(column), column])).values()];
}

/** `ownWarnings` are about the run as a whole. */
export function totalCounts(
  files: readonly DoneFile[],
  ownWarnings: readonly Warning[],
  settings: Settings,
): Counts {
  const total = emptyCounts(settings);
  const sumOf = (count: (counts: Counts) => number | undefined): number =>
    files.reduce((sum, { counts }) => sum + (count(counts) ?? 0), 0);
  for (const key of ["rows", "valid", "invalid", "bytes"] as const) {
    total[key] = sumOf((counts) => counts[key]);
  }
  for (const reason of REASONS) {
    const first = files.find(({ counts }) => counts.examples[reason] !== undefined);
    const example = first?.counts.examples[reason];
    if (example === undefined) continue;
    total.reasons[reason] = sumOf((counts) => counts.reasons[reason]);
    total.examples[reason] = { ...example, file: first?.input };
  }
  total.settings.columns = distinctColumns(files);
  total.warnings = [
    ...mergeNotices([...noticesOf(files, "warnings"), ...noValidRowNotices(files)]),
    ...unique(ownWarnings.map(describeNotice)),
  ];
  total.hints = mergeNotices(noticesOf(files, "hints"));
  return total;
}

// All that the page shows for one text and its options, as data.

import { foreignMessage } from "../core/problems/problem.js";
import type { Advice, Surroundings } from "./advice/advice.js";
import { adviceOnRun } from "./advice/notices.js";
import { cutsLinesOfLog, JSON_IS_NOT_READ, ONLY_A_HEADER, TEXT_WAS_CUT } from "./advice/paste.js";
import { adviceOnProblem } from "./advice/problems.js";
import { commandFor } from "./model/command.js";
import { looksLikeJson } from "./model/paste.js";
import { type Input, type Run, run } from "./model/run.js";
import type { Table } from "./model/table.js";

export interface Report {
  readonly table: Table | null;
  /** Null where there are no results. Then there is no command either. */
  readonly run: Run | null;
  readonly command: string | null;
  /** Why the run stopped. Null if it did not, or if there is no text. */
  readonly stop: Advice | null;
  readonly notices: readonly Advice[];
}

const NOTHING: Report = { table: null, run: null, command: null, stop: null, notices: [] };

function runAndAdvise(input: Input, surroundings: Surroundings): Report {
  if (looksLikeJson(input.text)) return { ...NOTHING, stop: JSON_IS_NOT_READ };
  const outcome = run(input);
  const { table } = outcome;
  if (outcome.kind === "no_rows") return { ...NOTHING, stop: table && ONLY_A_HEADER };
  if (outcome.kind === "stopped") {
    return {
      ...NOTHING,
      table,
      stop: adviceOnProblem(outcome.problem, input, table, surroundings),
    };
  }
  const notices = adviceOnRun(outcome, surroundings);
  // A command that gave what the page shows would lose the milliseconds too.
  const command = cutsLinesOfLog(outcome) ? null : commandFor(outcome);
  return { table, run: outcome, command, stop: null, notices };
}

export function reportOn(input: Input, isCut: boolean, surroundings: Surroundings): Report {
  try {
    const report = runAndAdvise(input, surroundings);
    return isCut ? { ...report, notices: [TEXT_WAS_CUT, ...report.notices] } : report;
  } catch (error) {
    // The results for the text before must not stay on the page as if they were for this one.
    console.error(error);
    const title = "The page could not read this text";
    return { ...NOTHING, stop: { level: "error", title, text: foreignMessage(error), fixes: [] } };
  }
}

// Some values must reach the row loop once in each batch, so that the tally has their line. After
// that, the fast loop may take their like.

import type { ColumnTally, Tally } from "../../../core/counts/tally.js";
import { type Plan, replacesValues } from "../../../core/plan/plan.js";
import type { Syntax } from "../../../filetypes/syntax.js";
import { BOTH_ENDS, MayTake } from "../../../kernel/structs/ledger.js";

/** The ends of a column's cycle at which another value would show nothing new. */
function endsSeen({ cycle, findings }: ColumnTally): number {
  if (cycle === undefined || findings.has("cycle_restarts")) return BOTH_ENDS;
  if (findings.has("late_in_cycle")) return MayTake.Late;
  return findings.has("early_in_cycle") ? MayTake.Early : 0;
}

function kindsSeen({ columns }: Tally): number {
  let reasons = 0;
  let ends = BOTH_ENDS;
  for (let index = 0; index < columns.length; index++) {
    const { findings } = columns[index];
    if (findings.has("empty")) reasons |= MayTake.Empty;
    if (findings.has("missing_field")) reasons |= MayTake.Missing;
    if (findings.has("continued")) reasons |= MayTake.Continued;
    ends &= endsSeen(columns[index]);
  }
  return reasons | ends;
}

/** Gives the `MayTake` bits for a batch's tally so far. Most plans never need to look at it. */
export function mayTakeFor(plan: Plan, syntax: Syntax): (tally: Tally) => number {
  // Where values are replaced, `continued` is not counted.
  const always = replacesValues(plan) ? MayTake.Continued : 0;
  const mustLook =
    syntax.hasContinuations === true ||
    plan.columns.some(({ value, cycle }) => value.isOptional || cycle !== undefined);
  return mustLook ? (tally) => kindsSeen(tally) | always : () => BOTH_ENDS;
}

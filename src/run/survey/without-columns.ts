import { type Dialect, type RowPlan, replacesValues } from "../../core/plan/plan.js";
import { ProblemError } from "../../core/problems/problem.js";
import { fileTypeOf } from "../../filetypes/table.js";

/** In a type of file that has no columns, some options can have no effect. */
export function refuseColumnOptions(plan: RowPlan, dialect: Dialect): void {
  if (!fileTypeOf(dialect).hasNoColumns) return;
  const [{ cells, zoneCell, added }, ...others] = plan.columns;
  const given = {
    column: others.length > 0 || cells.length > 1,
    zoneColumn: zoneCell !== null,
    series: plan.seriesCell !== null,
  };
  for (const [option, isGiven] of Object.entries(given)) {
    if (isGiven) throw new ProblemError({ kind: "no_effect", option, cause: "one_value" });
  }
  if (added.detail !== null && replacesValues(plan)) {
    throw new ProblemError({ kind: "no_effect", option: "detail", cause: "nothing_is_added" });
  }
}

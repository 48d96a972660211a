import { range } from "../../core/base/collections.js";
import { addedNames, type RowPlan, replacesValues } from "../../core/plan/plan.js";
import { ProblemError } from "../../core/problems/problem.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../core/time/calendar.js";
import { Converter } from "../../core/value/converter.js";
import type { Host } from "../../core/value/host.js";
import type { Sniffed } from "../../filetypes/file-type.js";
import { fileTypeOf } from "../../filetypes/table.js";

/** This many instants, this far apart, have every month, weekday and hour among them. */
const STEPS = 25;
const STEP_SECONDS = 15 * DAY_SECONDS + HOUR_SECONDS;

function refuseCells(plan: RowPlan): void {
  if (plan.columns.length > 1) {
    throw new ProblemError({ kind: "no_effect", option: "column", cause: "one_value" });
  }
  if (plan.columns[0].added.detail !== null && replacesValues(plan)) {
    throw new ProblemError({ kind: "no_effect", option: "detail", cause: "nothing_is_added" });
  }
}

/** Refuses a plan that would add cells where the file has none, or text that its encoding lacks. */
export function refuseUnwritable({ canHold, dialect }: Sniffed, plan: RowPlan, host: Host): void {
  if (fileTypeOf(dialect).hasNoColumns) refuseCells(plan);
  if (canHold === null) return;
  const printed = plan.columns.flatMap((column) => {
    const { printer } = new Converter(column, column.value, host);
    return range(0, STEPS).map((step) =>
      printer.print({ epochSeconds: step * STEP_SECONDS, nanoseconds: 0, fractionDigits: 0 }),
    );
  });
  const text = [...addedNames(plan), ...printed].find((each) => !canHold(each));
  if (text !== undefined) throw new ProblemError({ kind: "text_not_in_code_page", text });
}

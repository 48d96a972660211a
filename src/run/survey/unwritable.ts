import { range } from "../../core/base/collections.js";
import { addedNames, type RowPlan } from "../../core/plan/plan.js";
import { ProblemError } from "../../core/problems/problem.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../core/time/calendar.js";
import { Converter } from "../../core/value/converter.js";
import type { Host } from "../../core/value/host.js";
import type { Sniffed } from "../../filetypes/file-type.js";

/** This many instants, this far apart, have every month, weekday and hour among them. */
const STEPS = 25;
const STEP_SECONDS = 15 * DAY_SECONDS + HOUR_SECONDS;

/** Refuses a plan that would add text which the file's encoding lacks. */
export function refuseUnwritable({ canHold }: Sniffed, plan: RowPlan, host: Host): void {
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

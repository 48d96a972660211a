import { fitsWindows1252 } from "../base/bytes.js";
import { optionError } from "../base/errors.js";
import { quote } from "../base/text.js";
import { addedNames, type Dialect, type RowPlan } from "../records/plan.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../time/calendar.js";
import { Converter } from "../value/converter.js";

/** Twenty-five such steps meet every month, weekday and hour. */
const STEP_SECONDS = 15 * DAY_SECONDS + HOUR_SECONDS;

/** What we add to a file that is not UTF-8 is Windows-1252, which lacks most of the world's letters. */
export function refuseUnwritable(dialect: Dialect, { columns, value }: RowPlan): void {
  if (dialect.type !== "csv" || !dialect.legacy) return;
  const { printer } = new Converter(columns[0], value);
  const printed = Array.from({ length: 25 }, (_, step) =>
    printer.text({ epochSeconds: step * STEP_SECONDS, nanoseconds: 0, fractionDigits: 0 }),
  );
  const lost = [...addedNames(columns), ...printed].find((text) => !fitsWindows1252(text));
  if (lost === undefined) return;
  const problem = `The input is not UTF-8, and its code page cannot hold ${quote(lost)}.`;
  throw optionError(`${problem} Name the code page, as in --encoding windows-1252, to have the output in UTF-8.`);
}

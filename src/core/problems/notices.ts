// Warnings and hints are data, as problems are. They become sentences when a report is made.

import type { DateOrder } from "../time/field-names.js";
import type { Example } from "./formats.js";
import type { Problem } from "./problem.js";

/** A path that `--in` names or may mean, and that is left out. */
export type PathWarning =
  | { kind: "read_once"; path: string; sameAs: string }
  | { kind: "not_found"; path: string }
  | { kind: "not_a_file"; path: string }
  | { kind: "broken_link"; path: string };

/** Something that was assumed, or that may not be what the user meant. */
export type Warning =
  | PathWarning
  | { kind: "twelve_hours_without_meridiem"; format: string }
  | { kind: "twenty_four_hours_with_meridiem"; format: string }
  | { kind: "milliseconds_after_point"; format: string }
  | { kind: "abbreviation_as_text"; format: string; abbreviation: string }
  | { kind: "formats_differ_in_order"; format: string }
  | { kind: "other_calendar"; locale: string; calendar: string }
  | { kind: "locale_unused" }
  | { kind: "zone_unused" }
  | {
      kind: "order_against_locale";
      column: string;
      order: DateOrder;
      locale: string;
      count: number;
      example: Example;
    }
  | { kind: "excel_1900_assumed"; column: string }
  | { kind: "short_year_assumed_last"; column: string }
  | { kind: "order_from_other_columns"; column: string; order: DateOrder | null }
  | { kind: "other_columns"; names: readonly string[] }
  | { kind: "blank_columns"; names: readonly string[] }
  | { kind: "padded_column"; column: string; placeholder: string }
  | { kind: "format_not_detected"; column: string; formats: readonly string[] }
  | { kind: "column_left_alone"; column: string; problem: Problem }
  | { kind: "output_named_otherwise"; extension: string; type: string }
  | { kind: "time_not_joined"; column: string; timeColumn: string }
  | { kind: "utc_assumed"; count: number }
  | { kind: "ragged_rows"; count: number; line: number }
  | { kind: "stray_quotes"; count: number; line: number }
  | { kind: "rows_inside_quotes"; count: number; line: number }
  | { kind: "still_being_written" }
  | { kind: "doubtful_header"; line: number; value: string }
  | { kind: "no_records"; skippedLines: number }
  | { kind: "no_header"; line: number }
  | { kind: "title_lines"; line: number }
  | { kind: "no_valid_row" };

/** Advice: mostly, what would read the values that failed. A `column` is named among several. */
export type Hint =
  | { kind: "formats_differ" }
  | { kind: "rare_keys"; names: readonly string[] }
  | { kind: "key_never_seen"; column: string }
  | { kind: "absent_values"; column: string; count: number }
  | { kind: "days_moved"; column: string; count: number }
  | {
      kind: "other_order";
      column?: string;
      count: number;
      example: Example;
      formats: readonly string[];
      /** The value that settled a detected order. */
      proof: Example | null;
    }
  | {
      kind: "unmatched_values";
      column?: string;
      count: number;
      example: Example;
      /** Each list of formats would read them. */
      choices: readonly (readonly string[])[];
    };

export type Notice = Warning | Hint;

/** The facts that say how often and where, and so differ from one file to the next. */
const LOCAL_FACTS: readonly string[] = ["count", "line", "value", "example", "proof"];

/** A key that is equal for notices which say the same thing about different files. */
export function topicOf(notice: Notice): string {
  return JSON.stringify(Object.entries(notice).filter(([fact]) => !LOCAL_FACTS.includes(fact)));
}

// What can be wrong with a format: one to read, one to print, or one to detect.

import type { DateOrder, FieldName } from "../time/field-names.js";

/** Why a pattern cannot work. */
export type PatternFault =
  | { kind: "too_long"; limit: number }
  | { kind: "unknown_token"; token: string }
  | { kind: "misused_token"; token: string }
  | { kind: "field_twice"; field: FieldName | "fraction" | "zone" | "offset" }
  | { kind: "open_quote" }
  | { kind: "go_example" }
  | { kind: "mixes_strftime" }
  | { kind: "optional_brackets" }
  | { kind: "no_tokens" }
  | { kind: "short_year_in_two_calendars" }
  | { kind: "minutes_and_month_swapped" }
  | { kind: "minutes_without_hour" }
  | { kind: "seconds_without_minutes" }
  | { kind: "fraction_without_seconds" }
  | { kind: "meridiem_without_hour" }
  | { kind: "day_without_month" }
  | { kind: "week_year_without_week" }
  | { kind: "week_without_week_year" }
  | { kind: "weekday_without_day" }
  | { kind: "era_without_year" }
  | { kind: "time_without_day" }
  | { kind: "no_date_or_time" }
  | { kind: "numbers_touch" };

/** Values that some pattern would read, though they most likely mean something else. */
export type Lookalike = "time_spans" | "minutes_and_seconds" | "offset_or_time";

/** A value from the input. */
export interface Example {
  line: number;
  value: string;
}

/** One way to read a column whose order of fields the data does not settle. */
export interface OrderChoice {
  order: DateOrder | null;
  formats: readonly string[];
  /** A value that only this order reads. */
  proof: Example | null;
}

/** A run to suggest, but for its formats. */
export interface SuggestedRun {
  options: Readonly<Record<string, unknown>>;
  /** A column to name beside the options. */
  column: string | null;
  /** The column has an entry in `columns`, which is where its format belongs. */
  hasEntry?: boolean;
}

export type FormatProblem =
  | {
      kind: "bad_pattern";
      option: "format" | "to";
      pattern: string;
      fault: PatternFault;
      correction?: string;
    }
  | { kind: "format_lacks_date"; format: string; lacks: "year" | "date" }
  | { kind: "not_printable"; to: string; printable: readonly string[] }
  | { kind: "prints_formula"; to: string }
  | { kind: "prints_literal_offset"; to: string; offset: string }
  | { kind: "prints_utc_only"; to: string }
  | { kind: "prints_no_fraction"; to: string }
  | { kind: "prints_no_zone"; to: string }
  | { kind: "format_not_found"; column: string; example: string; lookalike: Lookalike | null }
  | {
      kind: "order_unknown";
      column: string;
      values: number;
      choices: readonly OrderChoice[];
      run: SuggestedRun;
    }
  | { kind: "orders_mixed"; column: string; choices: readonly OrderChoice[]; run: SuggestedRun };

import type { Voice } from "../options/resolve.js";
import type {
  FormatProblem,
  Lookalike,
  OrderChoice,
  PatternFault,
  SuggestedRun,
} from "../problems/formats.js";
import { flagOf } from "./command-line.js";
import { describeField, describeOrder } from "./fields.js";
import { callWith, setting } from "./voice.js";
import {
  countOf,
  didYouMean,
  listOf,
  printable,
  quote,
  quoteExample,
  type Sentences,
  sentenceFor,
} from "./wording.js";

/** Each ends the sentence "The pattern cannot work: ...". */
const PATTERN_FAULTS: Sentences<PatternFault> = {
  too_long: ({ limit }) => `it is longer than ${limit} characters`,
  unknown_token: ({ token }) => `${printable(token)} is not a token`,
  misused_token: ({ token }) => `${token} means something else here`,
  field_twice: ({ field }) => `it has the ${describeField(field)} twice`,
  open_quote: () => "a quote is left open. Write '' for a quote itself",
  go_example: () => "it is an example date, as in Go",
  mixes_strftime: () => "it mixes % with tokens",
  optional_brackets: () => "brackets make no part optional. Give a --format for each form",
  no_tokens: () => "it has no tokens",
  short_year_in_two_calendars: () =>
    "a two-digit year could be Buddhist or Gregorian. " +
    "Add -u-ca-buddhist or -u-ca-gregory to --locale",
  minutes_and_month_swapped: () =>
    "it has the minutes where the month belongs, and the month where the minutes do",
  minutes_without_hour: () => "it has minutes but no hour",
  seconds_without_minutes: () => "it has seconds but no minutes",
  fraction_without_seconds: () => "it has a fraction but no seconds",
  meridiem_without_hour: () => "it has AM or PM but no hour",
  day_without_month: () => "it has a day but no month",
  week_year_without_week: () => "it has a week year but no week",
  week_without_week_year: () => "a week needs the week year, kkkk",
  weekday_without_day: () => "it has a weekday but no day",
  era_without_year: () => "an era needs the whole year",
  time_without_day: () => "it has a time but no day",
  no_date_or_time: () => "it has no date and no time",
  numbers_touch: () => "two numbers of open width touch, so a value could be read in two ways",
};

const LOOKALIKES: Record<Lookalike, string> = {
  time_spans:
    "They look like spans of time. " +
    "Put the start in a cell of its own or, if the end is an offset, give --format.",
  minutes_and_seconds:
    "They are minutes and seconds, as a spreadsheet saves a timestamp that it shows as mm:ss.0. " +
    "Export it anew.",
  offset_or_time:
    "They end in an offset or in a time. Give --format yyyy-MM-ddZZ or --format yyyy-MM-dd-HH:mm.",
};

/** A command for each choice, each on an indented line of its own. */
function commandsForChoices(
  choices: readonly OrderChoice[],
  run: SuggestedRun,
  voice: Voice,
): string {
  const column = run.column === null ? [] : [run.column];
  const lines = choices.map(({ order, formats, proof }) => {
    const call = run.hasEntry
      ? printable(`"format": ${JSON.stringify(formats.length === 1 ? formats[0] : formats)}`)
      : callWith(voice, run.options, { column, format: formats });
    const example = proof === null ? "" : `, as in ${quoteExample(proof)}`;
    return `\n  ${call}  ${voice === "flags" ? "#" : "//"} ${describeOrder(order) ?? ""}${example}`;
  });
  return (run.hasEntry ? ", for its entry in columns:" : ":") + lines.join("");
}

export const FORMAT_SENTENCES: Sentences<FormatProblem> = {
  bad_pattern({ option, pattern, fault, correction }, voice) {
    const why = sentenceFor(PATTERN_FAULTS, fault);
    const suggestion = correction === undefined ? undefined : setting(voice, option, [correction]);
    return `${flagOf(option)} ${quote(pattern)} cannot work: ${why}.${didYouMean(suggestion)}`;
  },
  format_lacks_date({ format, lacks }) {
    const flags =
      lacks === "year"
        ? "--year N, or --reference-date YYYY-MM-DD if the values may span New Year"
        : "--reference-date YYYY-MM-DD";
    return `The format ${quote(format)} has no ${lacks}. Add ${flags}.`;
  },
  not_printable: ({ to, printable }) =>
    `${to} can be read, but not printed. --to takes ${listOf([...printable, "a pattern"], "or")}.`,
  prints_formula: ({ to }) => `--to ${quote(to)} would start every cell as a spreadsheet formula.`,
  prints_literal_offset: ({ to, offset }) =>
    `--to ${quote(to)} has the offset ${offset} as plain text, ` +
    "which would stand beside any time. Write ZZ or %z, and choose the zone with --to-zone.",
  prints_utc_only: ({ to }) =>
    `--to ${quote(to)} says that its times are in UTC, so --to-zone cannot apply.`,
  prints_no_fraction: ({ to }) =>
    `--precision has no effect, because --to ${quote(to)} prints no fraction.`,
  prints_no_zone: ({ to }) =>
    `--to-zone has no effect, because --to ${to} is the same in every zone.`,
  format_not_found({ column, example, lookalike }) {
    const advice =
      lookalike === null
        ? "Give it with --format, or add --locale if its names are not English."
        : LOOKALIKES[lookalike];
    return (
      `The format of column ${quote(column)} could not be worked out ` +
      `from values like ${quote(example)}.\n${advice}`
    );
  },
  order_unknown: ({ column, values, choices, run }, voice) =>
    `After ${countOf(values, "value")}, column ${quote(column)} has not shown ` +
    `the order of its fields. Choose one${commandsForChoices(choices, run, voice)}`,
  orders_mixed: ({ column, choices, run }, voice) =>
    `Column ${quote(column)} has dates in both orders, and a column can have only one. ` +
    `Choose it${commandsForChoices(choices, run, voice)}`,
};

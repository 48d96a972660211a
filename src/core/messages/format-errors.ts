import type { Voice } from "../options/resolve.js";
import type {
  Change,
  Choice,
  FormatProblem,
  GivenOptions,
  PatternFault,
} from "../problems/formats.js";
import { flagOf } from "./command-line.js";
import { describeField, describeOrder } from "./fields.js";
import { callWith, describeChange, setting } from "./voice.js";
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
  bad_unit: () =>
    "the unit must be days, hours, minutes, seconds, milliseconds, microseconds or nanoseconds",
  bad_origin: () => "the origin must be written as 1960-01-01 or as 2001-01-01T00:00Z",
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

const MEANINGS: Record<NonNullable<Choice["meaning"]>, string> = {
  epoch: "a count since 1970",
  offset: "a date and an offset",
  time: "a date and a time",
};

/** A command for each choice, each on an indented line of its own. */
function commandLines(
  choices: readonly { change: Change; comment: string }[],
  given: GivenOptions,
  voice: Voice,
): string {
  const mark = voice === "flags" ? "#" : "//";
  const lines = choices.map(({ change, comment }) => {
    return `\n  ${callWith(voice, given, change)}${comment === "" ? "" : `  ${mark} ${comment}`}`;
  });
  return `:${lines.join("")}`;
}

function commandsFor(choices: readonly Choice[], given: GivenOptions, voice: Voice): string {
  const commented = choices.map(({ order, locale, meaning, change, proof }) => {
    const example = proof === null ? null : `as in ${quoteExample(proof)}`;
    const language = locale === undefined ? null : `names in the language ${locale}`;
    const parts = [meaning && MEANINGS[meaning], describeOrder(order), language, example];
    return { change, comment: parts.filter(Boolean).join(", ") };
  });
  return commandLines(commented, given, voice);
}

/** A sentence to end an error with, or nothing. */
export function encodingAdvice(encoding: string | undefined, voice: Voice): string {
  if (encoding === undefined) return "";
  return `\nThe header is not UTF-8. Try ${setting(voice, "encoding", [encoding])}.`;
}

export const FORMAT_SENTENCES: Sentences<FormatProblem> = {
  bad_pattern({ option, pattern, fault, correction }, voice) {
    const why = sentenceFor(PATTERN_FAULTS, fault);
    const suggestion = correction === undefined ? undefined : setting(voice, option, [correction]);
    return `${flagOf(option)} ${quote(pattern)} cannot work: ${why}.${didYouMean(suggestion)}`;
  },
  format_lacks_date({ format, lacks, rival, fileDate }, voice) {
    const date =
      fileDate === undefined
        ? "--reference-date YYYY-MM-DD, with the day of the last value"
        : `${setting(voice, "referenceDate", [fileDate])}, which is the day on which the file ` +
          "was last written or copied";
    const year = lacks === "year" ? ". If all the values are of one year, --year will do" : "";
    const flags = date + year;
    const other =
      rival && ` If the number is a year and no day, give ${describeChange(rival, voice)}.`;
    return `The format ${quote(format)} has no ${lacks}. Add ${flags}.${other ?? ""}`;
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
  format_not_found({ column, example, areMinutesAndSeconds, choices, given, encoding }, voice) {
    const start =
      `The format of column ${quote(column)} could not be worked out ` +
      `from values like ${quote(example)}.\n`;
    if (areMinutesAndSeconds) {
      return (
        `${start}They are minutes and seconds, as a spreadsheet saves a timestamp ` +
        "that it shows as mm:ss.0. Export it anew."
      );
    }
    const advice =
      choices.length === 0
        ? "Give it with --format, or add --locale if its names are not English."
        : "If it has words that are not English, add --locale. " +
          "Or check that this fits, and leaves out nothing that matters" +
          commandsFor(choices, given, voice);
    return start + advice + encodingAdvice(encoding, voice);
  },
  order_unknown: ({ column, values, choices, given }, voice) =>
    `After ${countOf(values, "value")}, column ${quote(column)} has not shown ` +
    `the order of its fields. Choose one${commandsFor(choices, given, voice)}`,
  orders_mixed: ({ column, choices, given }, voice) =>
    `Column ${quote(column)} has dates in both orders, and a column can have only one. ` +
    `Choose it${commandsFor(choices, given, voice)}`,
  readings_tie: ({ column, example, choices, given }, voice) =>
    `Column ${quote(column)} has values like ${quote(example)}, which could mean ` +
    `different times. Choose how to read them${commandsFor(choices, given, voice)}`,
  zone_in_name_unclear({ column, text, choices, given }, voice) {
    const commented = choices.map(({ zone, change }) => {
      const isFixed = /^[+-]/.test(zone);
      return { change, comment: isFixed ? `${zone} all year` : "with daylight saving time" };
    });
    return (
      `The name of column ${quote(column)} says ${quote(text)}, which has more than one meaning. ` +
      `Choose one${commandLines(commented, given, voice)}`
    );
  },
};

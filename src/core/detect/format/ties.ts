// Columns that two kinds of format read equally well. No later value would settle that.

import { unique } from "../../base/collections.js";
import { toEpochSeconds } from "../../time/calendar.js";
import type { DateOrder } from "../../time/field-names.js";
import { type Candidate, guessAroundParts } from "./candidates.js";
import { NEARLY_ALL } from "./endings.js";
import type { FormatTester } from "./tester.js";

const DATE_WITH_OFFSET = /^(\d{4}-\d\d-\d\d)( ?)([+-])(?:0\d|1[0-4])(:?)(?:00|30|45)$/;

const SHORT_DATES: Record<DateOrder, string> = { ymd: "yyMMdd", dmy: "ddMMyy", mdy: "MMddyy" };
const TIMES_BY_LENGTH: Readonly<Record<number, string>> = {
  10: "HHmm",
  12: "HHmmss",
  15: "HHmmssSSS",
  18: "HHmmssSSSSSS",
};

/** Nearly all epochs in real data fall in these years. */
const USUAL_EPOCHS = { from: toEpochSeconds(2000), until: toEpochSeconds(2038) };

/** `2024-03-25+0800` ends in an offset or in a time. One that changes from row to row is a time. */
export function offsetOrTime(values: readonly string[], tester: FormatTester): Candidate[] {
  const matches = values
    .map((text) => DATE_WITH_OFFSET.exec(text.trim()))
    .filter((m) => m !== null);
  const ends = unique(matches.map(([text, date]) => text.slice(date.length)));
  if (matches.length === 0 || matches.length < values.length * NEARLY_ALL) return [];
  const [, , space, sign, colon] = matches[0];
  if (ends.length > 2 && space === "") return [];
  const dates = matches.map(([, date]) => date);
  const endingIn = (ending: string, meaning: "offset" | "time"): Candidate[] =>
    guessAroundParts(dates, (pattern) => pattern + space + ending, tester).candidates.map(
      (each) => {
        return { ...each, meaning };
      },
    );
  return [...endingIn("ZZ", "offset"), ...endingIn(`${sign}HH${colon}mm`, "time")];
}

/** The ways to read every value as a date with a two-digit year and a time: 240125100000. */
export function shortCompactDates(values: readonly string[], tester: FormatTester): Candidate[] {
  const first = values[0]?.trim() ?? "";
  const time = /^\d{12}\.\d/.test(first) ? "HHmmss.u" : TIMES_BY_LENGTH[first.length];
  // Most epochs are ruled out by their minutes or hours, which is cheaper than to compile patterns.
  const mayBeStamp = (text: string): boolean => /^\s*\d{6}[0-2]\d[0-5]\d(?![6-9])/.test(text);
  if (time === undefined || !values.every(mayBeStamp)) return [];
  return Object.entries(SHORT_DATES)
    .map(([order, date]) => ({ order: order as DateOrder, formats: [date + time] }))
    .filter(({ formats }) => values.every(tester.reads(formats)));
}

export function areUsualEpochs(
  values: readonly string[],
  formats: readonly string[],
  tester: FormatTester,
): boolean {
  const isUsual = (seconds: number): boolean =>
    seconds >= USUAL_EPOCHS.from && seconds < USUAL_EPOCHS.until;
  return values.map(tester.wallTimes(formats)).some(isUsual);
}

// What the stamps of logs look like, as regular expressions over bytes. These only say where a
// stamp starts and ends. What it means is left to the formats, so a form may take more than is
// valid: a bad stamp must be found too, to get its reason.

import { lazy } from "../../../core/base/memoize.js";

/** Only the date and the clock. What may follow the clock is in endings.ts. */
export interface Form {
  /** A `number` may as well be an id, and a `time` a duration. So those need more evidence. */
  readonly kind: "dated" | "time" | "number";
  readonly source: string;
  /**
   * The year may follow the time, as in `Wed May  1 08:00:01 2024`. Where that is rare, the form is
   * syslog's, and a host's name follows it.
   */
  readonly lateYear?: "usual" | "rare";
  /** How many of a text's first characters have this form. 0 if none do. */
  lengthIn(text: string): number;
}

const SHORT = String.raw`\d\d?`;
const YEAR = String.raw`\d{4}`;
const FRACTION = String.raw`(?:[.,:]\d+(?:\.\d{3}){0,2})?`;
const WITH_SECONDS = String.raw`${SHORT}:${SHORT}:\d+${FRACTION}`;
const COMPACT_CLOCK = String.raw`\d{6}(?:[.,]\d+)?`;
const DOTTED_CLOCK = String.raw`\d\d[.\-_]\d\d[.\-_]\d\d${FRACTION}`;
const CLOCK = String.raw`(?:${WITH_SECONDS}|${SHORT}:\d\d|${DOTTED_CLOCK})`;

/** One character such as 年, 月 and 日, in Chinese, Japanese or Korean. */
const IDEOGRAPH = String.raw`[\xe4-\xed][\x80-\xbf]{2}`;
const UNIT = `${IDEOGRAPH} ?`;

/** Two of them say whether it is before or after noon. */
export const HALF_OF_DAY: string = IDEOGRAPH + IDEOGRAPH;

/** All that programs put between a date and its time. */
const THEN = String.raw`(?:[T_:@\-\t]| {1,3}|, | - | @ | at |\] ?\[| ${HALF_OF_DAY} ?)`;

/** In any language. Whether it is a month's name is tested where a place is chosen. */
const MONTH = String.raw`(?:[A-Za-z\x80-\xff]{3,18}\.?|${SHORT}${IDEOGRAPH})`;
const WEEKDAY = "(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)(?:day|sday|nesday|rsday|urday)?,? ";

function form(kind: Form["kind"], source: string, lateYear?: Form["lateYear"]): Form {
  const expression = lazy(() => new RegExp(`^(?:${source})`));
  return { kind, source, lateYear, lengthIn: (text) => expression().exec(text)?.[0].length ?? 0 };
}

/** With the same mark between all of them. */
function joined(...numbers: string[]): string {
  return `(?:${["-", "/", "\\."].map((mark) => numbers.join(mark)).join("|")})`;
}

function withDate(date: string, clock: string = CLOCK): Form {
  return form("dated", `(?:${WEEKDAY})?${date}${THEN}${clock}`);
}

/** As web servers write it. No other program does, so it is a stamp after any number of fields. */
export const ACCESS_FORM: Form = form("dated", String.raw`\d\d/${MONTH}/${YEAR}:${WITH_SECONDS}`);

/** A bare time that can hardly be a duration or an address. It is not among FORMS. */
export const PRECISE_TIME: Form = form("time", String.raw`\d\d:\d\d:\d\d[.,]\d+`);

/** A stamp has the first of these forms that fits it. */
export const FORMS: readonly Form[] = [
  // 2024-05-01 08:00:01
  withDate(joined(YEAR, SHORT, SHORT), `(?:${CLOCK}|${COMPACT_CLOCK})`),
  // 01/05/2024 08:00:01
  withDate(joined(SHORT, SHORT, String.raw`\d\d(?:\d\d)?`)),
  ACCESS_FORM,
  // 01/May/2024 08:00:01, 01-May-24 08:00:01 and 1 May 2024 08:00:01
  withDate(String.raw`${SHORT}(?:[-/]${MONTH}[-/]\d\d(?:\d\d)?|\.? ${MONTH} ${YEAR})`),
  // May 1, 2024 8:00:01
  withDate(`${MONTH} {1,2}${SHORT},? ${YEAR}`),
  // 2024-May-01 08:00:01
  withDate(`${YEAR}[-/ ]${MONTH}(?:[-/]| {1,2})${SHORT}`),
  withDate(`${YEAR}${UNIT}${SHORT}${UNIT}${SHORT}${UNIT}`),
  // 20240501T080001
  withDate(String.raw`(?:19|20)\d{6}`, `(?:${WITH_SECONDS}|${COMPACT_CLOCK})`),
  // Wed May  1 08:00:01 2024
  form("dated", `${WEEKDAY}${MONTH} {1,2}${SHORT} {1,2}${WITH_SECONDS}`, "usual"),
  // May  1 08:00:01
  form("dated", `${MONTH}(?: {1,2}|-)${SHORT} {1,2}${WITH_SECONDS}`, "rare"),
  // 1 May 08:00:01
  form("dated", `${SHORT}[-/ ]${MONTH} ${WITH_SECONDS}`),
  // 05-01 08:00:01
  form("dated", String.raw`\d\d[-/.]\d\d {1,2}${WITH_SECONDS}`),
  // 240501  8:00:01
  form("dated", String.raw`\d{6} {1,2}${WITH_SECONDS}`),
  // 0501 08:00:01
  form("dated", String.raw`[01]\d[0-3]\d ${WITH_SECONDS}`),
  // 0501/080001.456
  form("dated", String.raw`[01]\d[0-3]\d/${COMPACT_CLOCK}`),
  form("time", String.raw`${SHORT}:\d\d(?::\d\d(?:[.,]\d+|:\d{3})?|[AP]M)`),
  // 240501 080001, 20240501080001 and an epoch
  form("number", String.raw`\d\d[01]\d[0-3]\d [0-2]\d[0-5]\d[0-5]\d(?:\.\d+)?`),
  form("number", String.raw`(?:19|20)\d{12}(?:\d{3}|\.\d+)?`),
  form("number", String.raw`[12]\d{9}(?:\.\d+|(?:\d{3}){0,3})|[12]\.\d+e\+09`),
];

export function formOf(stamp: string): Form | undefined {
  return FORMS.find((each) => each.lengthIn(stamp) > 0);
}

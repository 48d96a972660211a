// What makes a pattern unable to read values, or merely suspect.

import type { PatternFault } from "../problems/formats.js";
import type { Warning } from "../problems/notices.js";
import type { Calendar, FieldName } from "../time/field-names.js";
import type { ZoneDatabase } from "../zones/database.js";
import { fieldsOf, isFraction, type Piece } from "./pieces.js";

function startsWithDigit(piece: Piece | undefined): boolean {
  if (piece?.kind === "literal") return /^\d/.test(piece.texts[0]);
  return piece !== undefined && "min" in piece;
}

function endsWithDigit(piece: Piece | undefined): boolean {
  if (piece?.kind === "literal") return /\d$/.test(piece.texts[0]);
  return piece !== undefined && ("min" in piece || piece.kind === "offset");
}

export function touchesDigits(pieces: readonly Piece[], index: number): boolean {
  return endsWithDigit(pieces[index - 1]) || startsWithDigit(pieces[index + 1]);
}

/** Whether two numbers of open width share a run of digits. `dMyyyy` reads 1112024 in two ways. */
function hasTouchingNumbers(pieces: readonly Piece[]): boolean {
  let openWidths = 0;
  for (const [index, piece] of pieces.entries()) {
    const continuesRun = startsWithDigit(piece) && endsWithDigit(pieces[index - 1]);
    if (!continuesRun) openWidths = 0;
    if (piece.kind === "offset" || ("max" in piece && piece.min < piece.max)) openWidths++;
    if (openWidths > 1) return true;
  }
  return false;
}

type Content = Extract<PatternFault, { kind: "field_twice" }>["field"];

function contentOf(piece: Piece): Content | undefined {
  if ("field" in piece) return piece.field === "hour12" ? "hour" : piece.field;
  if (isFraction(piece)) return "fraction";
  if (piece.kind === "clock") return "hour";
  return piece.kind === "zone" || piece.kind === "offset" ? piece.kind : undefined;
}

/** A name may repeat a number, as in "08 Aug". The same field twice in one form is a mistake. */
function findRepeatedField(pieces: readonly Piece[]): Content | undefined {
  const seen = new Set<string>();
  for (const piece of pieces) {
    const content = contentOf(piece);
    const key = `${content} ${piece.kind === "name"}`;
    if (content !== undefined && seen.has(key)) return content;
    seen.add(key);
  }
  return undefined;
}

/** The faults that have no facts. */
type PlainFault = Exclude<
  PatternFault,
  { limit: number } | { token: string } | { field: string }
>["kind"];

/** A field that needs another beside it, and lacks it. */
function findMissingField(pieces: readonly Piece[]): PlainFault | undefined {
  const fields = fieldsOf(pieces);
  const has = (...names: FieldName[]): boolean => names.some((name) => fields.includes(name));
  const hasHour = has("hour", "hour12");
  const hasYear = has("year", "shortYear");
  const hasWeekYear = has("weekYear", "shortWeekYear");
  const hasDay = has("day", "ordinal");
  const rules: [fault: PlainFault, applies: boolean][] = [
    ["minutes_without_hour", has("minute") && !hasHour],
    ["seconds_without_minutes", has("second") && !has("minute")],
    ["fraction_without_seconds", pieces.some(isFraction) && !has("second")],
    ["meridiem_without_hour", has("meridiem") && !hasHour],
    ["day_without_month", has("day") && !has("month")],
    ["week_year_without_week", hasWeekYear && !has("week")],
    ["week_without_week_year", has("week") && hasYear && !hasWeekYear && !hasDay],
    ["weekday_without_day", has("weekday") && !hasDay && !has("week")],
    ["era_without_year", has("era") && !has("year")],
    [
      "time_without_day",
      hasHour && !hasDay && !has("week", "weekday") && (hasYear || has("month", "quarter")),
    ],
    ["no_date_or_time", !hasHour && !hasYear && !has("month", "ordinal", "week", "quarter")],
  ];
  return rules.find(([, applies]) => applies)?.[0];
}

/** Why values cannot be read with these pieces, if so. */
export function findReadingFault(
  pieces: readonly Piece[],
  calendar: Calendar,
): PatternFault | undefined {
  const field = findRepeatedField(pieces);
  if (field !== undefined) return { kind: "field_twice", field };
  const missing = findMissingField(pieces);
  if (missing !== undefined) return { kind: missing };
  if (hasTouchingNumbers(pieces)) return { kind: "numbers_touch" };
  if (calendar === "either" && fieldsOf(pieces).includes("shortYear")) {
    return { kind: "short_year_in_two_calendars" };
  }
  return undefined;
}

/** Doubts about a pattern that can work. */
export function readingWarnings(
  format: string,
  pieces: readonly Piece[],
  zones: ZoneDatabase,
): Warning[] {
  const fields = fieldsOf(pieces);
  const warnings: Warning[] = [];
  if (fields.includes("hour12") && !fields.includes("meridiem")) {
    warnings.push({ kind: "twelve_hours_without_meridiem", format });
  }
  if (fields.includes("hour") && fields.includes("meridiem")) {
    warnings.push({ kind: "twenty_four_hours_with_meridiem", format });
  }
  const followsPoint = (index: number): boolean => /^[.,]$/.test(pieces[index - 1]?.token ?? "");
  if (pieces.some((piece, index) => piece.token === "S" && followsPoint(index))) {
    warnings.push({ kind: "milliseconds_after_point", format });
  }
  const abbreviation = pieces
    .filter(({ kind, token }) => kind === "literal" && /^(?!UTC|GMT)[A-Z]{3,5}$/.test(token))
    .find(({ token }) => zones.isAbbreviation(token))?.token;
  if (abbreviation !== undefined) {
    warnings.push({ kind: "abbreviation_as_text", format, abbreviation });
  }
  return warnings;
}

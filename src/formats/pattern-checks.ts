// What makes a pattern unable to work, or merely suspect.

import { isAbbreviation } from "../zones/names.js";
import type { FieldName } from "./fields.js";
import { fieldsOf, type Piece } from "./pieces.js";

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

/** Two numbers of open width in one run of digits: 1112024 under `dMyyyy` has two readings. */
function hasOpenRun(pieces: readonly Piece[]): boolean {
  let open = 0;
  return pieces.some((piece, index) => {
    if (!startsWithDigit(piece) || !endsWithDigit(pieces[index - 1])) open = 0;
    if (piece.kind === "offset" || ("max" in piece && piece.min < piece.max)) open++;
    return open > 1;
  });
}

function isFraction(piece: Piece): boolean {
  return piece.kind === "fraction" || piece.kind === "milliseconds";
}

export function hasFraction(pieces: readonly Piece[]): boolean {
  return pieces.some(isFraction);
}

/** A name may repeat a number ("08 Aug"), but the same field twice in one form is a slip. */
function repeatedField(pieces: readonly Piece[]): string | undefined {
  const keys = pieces.flatMap((piece) => {
    if ("field" in piece) return [`${piece.field.replace("12", "")} ${piece.kind}`];
    if (isFraction(piece)) return ["fraction"];
    return piece.kind === "zone" || piece.kind === "offset" ? [piece.kind] : [];
  });
  const repeated = keys.find((key, index) => keys.indexOf(key) !== index);
  return repeated?.replace(/ .*|^short/g, "").toLowerCase();
}

/** Why values cannot be read with these pieces, if so. */
export function readingFault(pieces: readonly Piece[]): string | undefined {
  const fields = fieldsOf(pieces);
  const has = (...names: FieldName[]): boolean => names.some((name) => fields.includes(name));
  const [hour, year, weekYear] = [has("hour", "hour12"), has("year", "shortYear"), has("weekYear", "shortWeekYear")];
  const wholeDate = has("day", "ordinal") || has("week", "weekday");
  const repeated = repeatedField(pieces);
  if (repeated !== undefined) return `it has the ${repeated} twice`;
  if (has("minute") && !hour) return "it has minutes but no hour";
  if (has("second") && !has("minute")) return "it has seconds but no minutes";
  if (hasFraction(pieces) && !has("second")) return "it has a fraction but no seconds";
  if (has("meridiem") && !hour) return "it has AM or PM but no hour";
  if (has("day") && !has("month")) return "it has a day but no month";
  if (weekYear && !has("week")) return "it has a week year but no week";
  if (has("week") && year && !weekYear && !has("day", "ordinal")) return "a week needs the week year, kkkk";
  if (has("weekday") && !has("day", "ordinal", "week")) return "it has a weekday but no day";
  if (has("era") && !has("year")) return "an era needs the whole year";
  if (hour && !wholeDate && (year || has("month", "quarter"))) return "it has a time but no day";
  if (!hour && !year && !has("month", "ordinal", "week", "quarter")) return "it has no date and no time";
  if (hasOpenRun(pieces)) return "two numbers of open width touch, so a value could be read in two ways";
  return undefined;
}

/** Doubts about a pattern that can work. */
export function readingDoubts(pieces: readonly Piece[]): string[] {
  const fields = fieldsOf(pieces);
  const doubts: string[] = [];
  if (fields.includes("hour12") && !fields.includes("meridiem")) {
    doubts.push("has a 12-hour token but no AM or PM, so its hours are read as 24-hour. Write HH to say so");
  }
  if (fields.includes("hour") && fields.includes("meridiem")) {
    doubts.push("has a 24-hour token beside AM or PM, so 01:00 PM is a field_conflict. Write hh for a 12-hour clock");
  }
  if (pieces.some((piece, index) => piece.token === "S" && /^[.,]$/.test(pieces[index - 1]?.token ?? ""))) {
    doubts.push("has S, which counts milliseconds, so .5 is 5 ms. Write u for a decimal fraction");
  }
  const zone = pieces.find(
    ({ kind, token }) => kind === "literal" && /^(?!UTC|GMT)[A-Z]{3,5}$/.test(token) && isAbbreviation(token),
  );
  if (zone !== undefined) doubts.push(`has ${zone.token} as plain text, which sets no zone. Write z to read it`);
  return doubts;
}

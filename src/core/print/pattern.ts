import { englishLocale, type Locale } from "../locale/locale.js";
import { checkPattern } from "../pattern/check.js";
import { findLiteralOffset, saysUtc } from "../pattern/literal-zone.js";
import { fieldsOf, isFraction, type Piece } from "../pattern/pieces.js";
import { type PrintToken, tokenToPrint } from "../pattern/tokens.js";
import type { Word } from "../pattern/words.js";
import { ProblemError } from "../problems/problem.js";
import type { ReadInstant } from "../time/instant.js";
import { toZonedTime } from "../time/zoned-time.js";
import { UTC } from "../zones/zone.js";
import type { Printer, PrintTarget } from "./printer.js";

/** The named formats that are printed by a pattern, always in English. */
const NAMED_PATTERNS: ReadonlyMap<string, string> = new Map([
  ["date", "yyyy-MM-dd"],
  ["rfc2822", "EEE, dd MMM yyyy HH:mm:ss ZZZ"],
  ["http", "EEE, dd MMM yyyy HH:mm:ss 'GMT'"],
]);

export const PRINTABLE_NAMES: readonly string[] = [
  "iso",
  "sql",
  "unix",
  "unix-ms",
  "unix-us",
  "unix-ns",
  ...NAMED_PATTERNS.keys(),
];

const TIME_FIELDS: readonly string[] = ["hour", "hour12", "meridiem", "minute", "second"];

const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

/** Refuses a pattern whose output would be unsafe or false, or would ignore another option. */
function checkOutput(to: string, words: Word[], pieces: Piece[], target: PrintTarget): void {
  const { zone, decimals } = target;
  if (FORMULA_START.test(words[0].text)) throw new ProblemError({ kind: "prints_formula", to });
  const offset = findLiteralOffset(words)?.text;
  if (offset !== undefined && (zone !== UTC || /[1-9]/.test(offset))) {
    throw new ProblemError({ kind: "prints_literal_offset", to, offset });
  }
  if (zone !== UTC && saysUtc(words)) throw new ProblemError({ kind: "prints_utc_only", to });
  if (decimals !== null && decimals > 0 && !pieces.some(isFraction)) {
    throw new ProblemError({ kind: "prints_no_fraction", to });
  }
}

export function patternPrinter(to: string, userLocale: Locale, target: PrintTarget): Printer {
  const locale = NAMED_PATTERNS.has(to) ? englishLocale() : userLocale;
  const words = checkPattern(NAMED_PATTERNS.get(to) ?? to, "print", locale, PRINTABLE_NAMES);
  const tokens = words.map((word) => tokenToPrint(word, locale));
  const pieces = tokens.flatMap((token) => token?.piece ?? []);
  checkOutput(to, words, pieces, target);
  const hasEra = fieldsOf(pieces).includes("era");
  const parts = words.map((word, index): PrintToken => tokens[index]?.print ?? (() => word.text));

  const printsTime =
    pieces.some(isFraction) || fieldsOf(pieces).some((field) => TIME_FIELDS.includes(field));

  const print = (instant: ReadInstant): string => {
    let offsetSeconds = target.zone.offsetAt(instant.epochSeconds);
    // An offset has no seconds in RFC 2822. The wall time moves with it, so the instant stays
    // right.
    if (to === "rfc2822") offsetSeconds -= offsetSeconds % 60;
    const { hasTime = true, wallSeconds = 0, epochSeconds } = instant;
    const shift = hasTime || printsTime ? offsetSeconds : wallSeconds - epochSeconds;
    const time = toZonedTime(instant, shift, target.decimals);
    time.offsetSeconds = offsetSeconds;
    // Beside an era, the year 0000 is 1 BC.
    if (hasEra && time.year === 0) time.year = 1;
    let printed = "";
    for (const part of parts) printed += part(time, target);
    return printed;
  };
  return { ...target, style: { kind: "pattern", words, locale }, printsTime, print };
}

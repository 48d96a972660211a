import { NormalizeError, optionError } from "../base/errors.js";
import { list, quote } from "../base/text.js";
import { EPOCH_STYLE, ISO_STYLE, SQL_STYLE } from "../kernel/layout.js";
import { DAY_SECONDS, epochDayOf, HOUR_SECONDS, toCivilDate } from "../time/calendar.js";
import { type Instant, PLACE_NANOSECONDS } from "../time/instant.js";
import { UTC } from "../zones/names.js";
import type { Zone } from "../zones/zone.js";
import { BytePrinter, placesFor } from "./byte-printer.js";
import { fixedOffset, saysUtc } from "./fixed-zone.js";
import { english, type Locale } from "./locale.js";
import { EPOCHS, FORMAT_NAMES, likelyName } from "./named.js";
import { checkedWords } from "./pattern.js";
import { hasFraction } from "./pattern-checks.js";
import { type PrintedPart, printedParts } from "./printed-parts.js";
import { findToken, printedToken, type Shown, type Token } from "./tokens.js";

export type Precision = "s" | "ms" | "us" | "ns";

export interface Printer {
  /** The fast way, for the formats that have one. */
  readonly bytes: BytePrinter | null;
  readonly isNumber: boolean;
  readonly zone: Zone;
  /** Decimal places of a second, or null to follow each value. */
  readonly places: number | null;
  text(instant: Instant): string;
  /** A pattern as the express lane takes it, if it can. */
  parts(): PrintedPart[] | null;
}

const PLACES: Record<Precision, number> = { s: 0, ms: 3, us: 6, ns: 9 };

const PATTERNS: ReadonlyMap<string, string> = new Map([
  ["rfc2822", "EEE, dd MMM yyyy HH:mm:ss ZZZ"],
  ["http", "EEE, dd MMM yyyy HH:mm:ss 'GMT'"],
]);

export const PRINTED_NAMES: readonly string[] = [
  "iso",
  "sql",
  "unix",
  "unix-ms",
  "unix-us",
  "unix-ns",
  ...PATTERNS.keys(),
];

function fromBytes(bytes: BytePrinter): Printer {
  return {
    bytes,
    isNumber: bytes.style === EPOCH_STYLE,
    zone: bytes.zone ?? UTC,
    places: bytes.places < 0 ? null : bytes.places,
    text: (instant) => bytes.text(instant),
    parts: () => null,
  };
}

function show(instant: Instant, zone: Zone, offsetSeconds: number, places: number | null): Shown {
  const { epochSeconds, nanoseconds } = instant;
  const epochDay = epochDayOf(epochSeconds + offsetSeconds);
  const seconds = epochSeconds + offsetSeconds - epochDay * DAY_SECONDS;
  const { year, month, day } = toCivilDate(epochDay);
  return {
    epochSeconds,
    epochDay,
    year,
    month,
    day,
    hour: Math.floor(seconds / HOUR_SECONDS),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    nanoseconds: nanoseconds - (nanoseconds % PLACE_NANOSECONDS[places ?? 9]),
    fractionDigits: places ?? placesFor(instant),
    offsetSeconds,
    zone,
  };
}

function patternPrinter(to: string, zone: Zone, places: number | null, ownLocale: Locale): Printer {
  const locale = PATTERNS.has(to) ? english() : ownLocale;
  const words = checkedWords(PATTERNS.get(to) ?? to, "print", locale, () => likelyName(to, PRINTED_NAMES));
  const pieces = words.flatMap(({ token }) => (token === null ? [] : [findToken(token, locale).piece]));
  if (/^\s*[=+\-@]|^[\t\r]/.test(words[0].text)) {
    throw new NormalizeError("invalid_pattern", `--to ${quote(to)} would start every cell as a spreadsheet formula.`);
  }
  const fixed = fixedOffset(words);
  if (fixed !== null && (zone !== UTC || /[1-9]/.test(fixed.text))) {
    const problem = `--to ${quote(to)} has the offset ${fixed.text} as plain text, which would stand beside any time.`;
    throw new NormalizeError("invalid_pattern", `${problem} Write ZZ or %z, and choose the zone with --to-zone.`);
  }
  if (zone !== UTC && saysUtc(words)) {
    throw optionError(`--to ${quote(to)} says that its times are in UTC, so --to-zone cannot apply.`);
  }
  if (places !== null && places > 0 && !hasFraction(pieces)) {
    throw optionError(`--precision has no effect, because --to ${quote(to)} prints no fraction.`);
  }
  const hasEra = pieces.some((piece) => piece.token.startsWith("G"));
  const parts = words.map((word): Token["print"] => printedToken(word, locale)?.print ?? (() => word.text));
  const text = (instant: Instant): string => {
    const offsetSeconds = zone.offsetAt(instant.epochSeconds);
    // RFC 2822 has no seconds in an offset. The wall time moves with the cut, so the instant stays right.
    const shown = show(instant, zone, offsetSeconds - (to === "rfc2822" ? offsetSeconds % 60 : 0), places);
    if (hasEra && shown.year === 0) shown.year = 1; // year 0 is 1 BC
    let printed = "";
    for (const part of parts) printed += part(shown);
    return printed;
  };
  const sample = show({ epochSeconds: 0, nanoseconds: 0, fractionDigits: 0 }, zone, 0, places);
  return { bytes: null, isNumber: false, zone, places, text, parts: () => printedParts(words, locale, sample, places) };
}

export function compilePrinter(to: string, zone: Zone, precision: Precision | null, locale: Locale): Printer {
  const places = precision === null ? null : PLACES[precision];
  if (FORMAT_NAMES.includes(to) && !PRINTED_NAMES.includes(to)) {
    throw new NormalizeError(
      "invalid_pattern",
      `${to} can be read, but not printed. --to takes ${list([...PRINTED_NAMES, "a pattern"], "or")}.`,
    );
  }
  if (to === "iso" || to === "sql")
    return fromBytes(new BytePrinter(to === "iso" ? ISO_STYLE : SQL_STYLE, zone === UTC ? null : zone, places ?? -1));
  const epoch = to === "%s" ? EPOCHS.get("unix") : PRINTED_NAMES.includes(to) ? EPOCHS.get(to) : undefined;
  if (epoch === undefined) return patternPrinter(to, zone, places, locale);
  if (zone !== UTC) throw optionError(`--to-zone has no effect, because --to ${to} is the same in every zone.`);
  return fromBytes(new BytePrinter(EPOCH_STYLE, null, places ?? epoch.places, epoch.places));
}

import { NormalizeError } from "../base/errors.js";
import { memoize } from "../base/memoize.js";
import { cleanValue, MAX_VALUE_LENGTH } from "../formats/clean.js";
import { type Locale, loadLocale } from "../formats/locale.js";
import { Converter } from "../value/converter.js";
import type { Reason } from "../value/reasons.js";
import type { ValueSettings } from "../value/settings.js";
import { isPlainNumber } from "./counted.js";
import { type Family, patternsFor } from "./patterns.js";

/** These say nothing against a format: it gave a date, which then failed in its zone. */
const ZONE_FAILURES: readonly (Reason | null)[] = [
  "nonexistent_time",
  "ambiguous_time",
  "unknown_zone",
  "ambiguous_zone",
  "offset_mismatch",
];

/**
 * The named formats, each with what a value must look like to be taken for it. HTTP's third form is left out: it has no
 * zone, and outside HTTP it is a local time.
 */
const NAMED: [string, RegExp][] = [
  ["iso", /^[+-]?\d{4}.*\D/],
  ["http", /^[a-z]+, .* GMT$/i],
  ["rfc2822", /^[a-z]{3}, \d/i],
  ["clf", /^\[?\d\d\/[a-z]{3}\//i],
  ["sql", /^\d{4}-/],
  ["syslog", /^[a-z]{3} \d/i],
];

/** Tries formats on values, under the user's locale and zone. */
export class Prober {
  readonly locale: Locale;
  readonly settings: ValueSettings;
  private readonly converters: (key: string) => Converter | null;

  constructor(settings: ValueSettings) {
    this.settings = settings;
    this.locale = loadLocale(settings.locale);
    // A format with no year is still worth finding, so that the user can be asked for one.
    const undated = settings.year === null && settings.referenceDate === null;
    const referenceDate = undated ? { year: 2000, month: 12, day: 31 } : settings.referenceDate;
    this.converters = memoize(512, (key) => {
      try {
        return new Converter({ formats: JSON.parse(key), detected: true }, { ...settings, referenceDate });
      } catch (error) {
        if (error instanceof NormalizeError && error.code === "invalid_pattern") return null;
        throw error;
      }
    });
  }

  /** Null for a pattern that cannot work. */
  converter(formats: readonly string[]): Converter | null {
    return this.converters(JSON.stringify(formats));
  }

  /** A test for whether some of the formats gives a date. */
  reads(formats: readonly string[]): (text: string) => boolean {
    const converter = this.converter(formats);
    if (converter === null) return () => false;
    const lacksYear = converter.formats[0].lacks !== null;
    return (text) => {
      const { valid, reason } = converter.convert(text, "");
      return valid || ZONE_FAILURES.includes(reason) || (lacksYear && reason === "weekday_mismatch");
    };
  }

  /** The families that a value's shape suggests, plain numbers as counts aside. */
  families(text: string): Family[] {
    if (text.length > MAX_VALUE_LENGTH) return [];
    const value = cleanValue(text, this.locale.digits);
    if (!/\d/.test(value) || (isPlainNumber(value) && /\D/.test(value))) return [];
    const patterns = patternsFor(value, this.locale);
    const named = NAMED.find(([name, shape]) => {
      const reason = shape.test(value) ? this.converter([name])?.parse(value, "").reason : "no_match";
      return reason !== "no_match" && reason !== "unknown_zone";
    });
    if (named === undefined) return patterns;
    const rival = named[0] === "iso" && patterns.length > 0 && "format" in patterns[0] ? patterns[0].rival : undefined;
    return [{ format: named[0], rival }];
  }
}

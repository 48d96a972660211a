import { unique } from "../../core/base/collections.js";
import { looksLikeTimestamp } from "../../core/detect/format/findings.js";
import { isPlainNumber } from "../../core/detect/format/numbers.js";
import { loadLocale } from "../../core/locale/locale.js";
import { namesOf } from "../../core/locale/names.js";
import type { Settings } from "../../core/options/resolve.js";
import { isCount } from "../../core/pattern/pieces.js";
import { customaryOffset } from "../../core/zones/customary.js";
import type { Clues } from "../../filetypes/file-type.js";

/** What the options tell a file type about the timestamps that it will meet. */
export function cluesFor(settings: Settings): Clues {
  const { columns, options, value, host } = settings;
  const readings = unique([settings, ...(columns ?? []).map(({ reading }) => reading)]);
  const converters = readings.flatMap(({ converter }) => converter ?? []);
  const formats = converters.flatMap((converter) => converter.formats);
  const fitsFormats = (text: string): boolean =>
    converters.some((converter) => converter.convert(text, "").reason !== "no_match");
  // An Excel serial has five digits. Without a format that counts, only a longer number will do.
  const readsCounts = formats.some((format) => format.has(isCount));
  return {
    names: columns?.map(({ name }) => name) ?? options.optional ?? [],
    formats,
    fitsFormats,
    abbreviations: value.abbreviations.map(([abbreviation]) => abbreviation),
    meridiems() {
      if (options.locale === undefined) return [];
      return [...namesOf(loadLocale(value.locale), "meridiem", "short").spellings.keys()];
    },
    isZone: (word) =>
      customaryOffset(word) !== undefined ||
      (/[A-Z]$/.test(word) && host.zones.isAbbreviation(word)) ||
      host.zones.bundled.spelling(word) === word,
    namesColumns: [columns, options.optional, options.zoneColumn, options.series].some(Boolean),
    isTimestamp(text) {
      if (text.length < 4 || !/\p{Nd}/u.test(text)) return false;
      if (isPlainNumber(text))
        return /^\s*-?\d{8}/.test(text) || (readsCounts && /\d{5}/.test(text));
      if (fitsFormats(text)) return true;
      const mayHaveParts = /\d\D+\d|\d{8}/.test(text);
      return mayHaveParts && readings.some(({ tester }) => looksLikeTimestamp(text, tester()));
    },
  };
}

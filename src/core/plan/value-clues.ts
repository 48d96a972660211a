import { unique } from "../base/collections.js";
import { looksLikeTimestamp } from "../detect/format/findings.js";
import { isPlainNumber } from "../detect/format/numbers.js";
import type { TableClues } from "../detect/table/records.js";
import type { Settings } from "../options/resolve.js";
import type { Format } from "../parse/format.js";
import { isCount } from "../pattern/pieces.js";

export interface ValueClues extends TableClues {
  /** The formats in the options. Empty where they are to be detected. */
  readonly formats: readonly Format[];
  /** Whether a text matches one of those. */
  fitsFormats(text: string): boolean;
}

/** What the options tell about the timestamps of an input, before any column is chosen. */
export function valueCluesFor(settings: Settings): ValueClues {
  const { columns, options } = settings;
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

import { loadLocale } from "../../core/locale/locale.js";
import { namesOf } from "../../core/locale/names.js";
import type { Settings } from "../../core/options/resolve.js";
import { valueCluesFor } from "../../core/plan/value-clues.js";
import { customaryOffset } from "../../core/zones/customary.js";
import type { Clues } from "../../filetypes/file-type.js";

/** What the options tell a file type about the timestamps that it will meet. */
export function cluesFor(settings: Settings): Clues {
  const { columns, options, value, host } = settings;
  return {
    ...valueCluesFor(settings),
    abbreviations: value.abbreviations.map(([abbreviation]) => abbreviation),
    meridiems() {
      if (options.locale === undefined) return [];
      return [...namesOf(loadLocale(value.locale), "meridiem", "short").spellings.keys()];
    },
    isZone: (word) =>
      customaryOffset(word) !== undefined ||
      (/[A-Z]$/.test(word) && host.zones.isAbbreviation(word)) ||
      host.zones.bundled.spelling(word) === word,
    wereDetected: columns?.every(({ reading }) => reading.wasDetected) ?? false,
    namesColumns: [columns, options.optional, options.zoneColumn, options.series].some(Boolean),
  };
}

// Holds options against each other and against the formats: what is missing, what would do nothing, what is doubtful.

import { optionError } from "../base/errors.js";
import { quote } from "../base/text.js";
import type { Format } from "../formats/format.js";
import { swapDayAndMonth } from "../formats/pattern.js";
import { readingDoubts } from "../formats/pattern-checks.js";
import { PRINTED_NAMES } from "../formats/printer.js";
import type { Converter } from "../value/converter.js";
import type { Checked } from "./check.js";

/** Nothing reads the clock, so what a format lacks must come from a flag. */
export function requireDates({ formats, settings }: Converter): void {
  for (const { text, lacks } of formats) {
    if (lacks === null || settings.referenceDate !== null || (lacks === "year" && settings.year !== null)) continue;
    const mend =
      lacks === "year"
        ? "--year N, or --reference-date YYYY-MM-DD if the values may span New Year"
        : "--reference-date YYYY-MM-DD";
    throw optionError(`The format ${quote(text)} has no ${lacks}. Add ${mend}.`);
  }
}

function idleWithFormats(options: Checked, formats: readonly Format[]): [unknown, string, string][] {
  const namesZones =
    options.zoneColumn !== undefined || formats.some((format) => format.has((piece) => piece.kind === "zone"));
  const hasRules = namesZones || options.zone !== undefined;
  const hasShortYear = formats.some((format) =>
    format.has((piece) => "field" in piece && piece.field.startsWith("short")),
  );
  const lacksYear = formats.some((format) => format.lacks !== null);
  const takesTimeAlone = formats.some((format) => format.text === "iso");
  return [
    [!lacksYear && options.year !== undefined, "--year", "every format has a year"],
    [!lacksYear && !takesTimeAlone && options.referenceDate, "--reference-date", "every format has a whole date"],
    [!hasShortYear && options.pivot !== undefined, "--pivot", "no format has a two-digit year"],
    [!namesZones && options.abbreviation, "--abbreviation", "no format has a zone (z), and there is no --zone-column"],
    [!hasRules && options.gap, "--gap", "UTC has no gaps; add --zone"],
    [!hasRules && options.overlap, "--overlap", "UTC has no overlaps; add --zone"],
  ];
}

export function refuseIdleOptions(options: Checked, converter: Converter | null): void {
  const { as, column, outDir } = options;
  const idle: [unknown, string, string][] = [
    [options.series && options.overlap !== "infer", "--series", "there is no --overlap infer"],
    [options.skipExisting && outDir === undefined, "--skip-existing", "there is no --out-dir"],
    [options.output && outDir, "--out", "--out-dir names the outputs"],
    [options.year !== undefined && options.referenceDate, "--year", "--reference-date picks the year"],
    ...(converter === null ? [] : idleWithFormats(options, converter.formats)),
  ];
  const found = idle.find(([isIdle]) => isIdle);
  if (found !== undefined) throw optionError(`${found[1]} has no effect, because ${found[2]}.`);
  if (as !== undefined && as.length !== (column?.length ?? 1)) {
    throw optionError(`Give one --as for each --column: there are ${as.length} and ${column?.length ?? 0}.`);
  }
}

export function warningsFor(options: Checked, { formats, locale, settings }: Converter): string[] {
  const patterns = formats.filter((format) => !format.isNamed);
  const warnings = patterns.flatMap(({ text, layouts }) =>
    readingDoubts(layouts[0].pieces).map((doubt) => `The format ${quote(text)} ${doubt}.`),
  );
  const swapped = patterns.find(({ text }) => formats.some((other) => other.text === swapDayAndMonth(text, locale)));
  if (swapped !== undefined) {
    warnings.push(
      `Two formats differ only in the order of day and month. A date that fits both is read as ${quote(swapped.text)}.`,
    );
  }
  if (locale.unreadCalendar !== null && patterns.length > 0) {
    warnings.push(
      `Dates are read as Gregorian, though ${locale.tag} often uses the ${locale.unreadCalendar} calendar.`,
    );
  }
  // These two describe the data and are harmless, so one set of flags can serve for files in several formats.
  if (options.format && options.locale && patterns.length === 0 && PRINTED_NAMES.includes(settings.to)) {
    warnings.push("--locale has no effect, because named formats are the same in every locale.");
  }
  if (options.format && options.zone && formats.every((format) => format.has((piece) => piece.kind === "epoch"))) {
    warnings.push(
      "--zone has no effect, because an epoch is the same in every zone. To print in a zone, use --to-zone.",
    );
  }
  return warnings;
}

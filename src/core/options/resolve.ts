// From options to settings: they are checked, defaults are filled in, and formats are compiled.

import { firstRepeated } from "../base/collections.js";
import { lazy } from "../base/memoize.js";
import { MIB } from "../base/sizes.js";
import { FormatTester } from "../detect/format/tester.js";
import { DEFAULT_LOCALE } from "../locale/locale.js";
import type { Warning } from "../problems/notices.js";
import type { EntryPoint } from "../problems/options.js";
import { ProblemError } from "../problems/problem.js";
import { type CivilDate, parseCivilDate } from "../time/calendar.js";
import { Converter } from "../value/converter.js";
import type { Host } from "../value/host.js";
import type { ValueSettings } from "../value/settings.js";
import { type CheckedOptions, checkOptions } from "./check.js";
import { formatWarnings, refuseUselessOptions, requireDates } from "./effects.js";
import { type FileSettings, toFileSettings } from "./file-settings.js";

export interface Settings {
  readonly options: CheckedOptions;
  readonly host: Host;
  readonly value: ValueSettings;
  /** For the formats that the user gave. Null if they are to be detected. */
  readonly converter: Converter | null;
  readonly tester: () => FormatTester;
  readonly file: FileSettings;
  readonly batchBytes: number;
  readonly isTooManyInvalid: (invalid: number, rows: number) => boolean;
  readonly warnings: readonly Warning[];
}

const DEFAULT_PIVOT = 60;

/** Smaller batches spend their time on messages, and larger ones only take more memory. */
const DEFAULT_BATCH_BYTES = MIB;

function toAbbreviations(texts: readonly string[]): [string, string][] {
  const abbreviations = texts.map((given): [string, string] => {
    const match = /^\s*([A-Za-z]{1,10})\s*=(.+)$/.exec(given);
    if (match === null) throw new ProblemError({ kind: "bad_abbreviation", given });
    return [match[1].toUpperCase(), match[2]];
  });
  const abbreviation = firstRepeated(abbreviations.map(([letters]) => letters));
  if (abbreviation !== undefined) {
    throw new ProblemError({ kind: "abbreviation_twice", abbreviation });
  }
  return abbreviations;
}

function toReferenceDate(given: string | undefined): CivilDate | null {
  if (given === undefined) return null;
  const date = parseCivilDate(given);
  if (date === null) throw new ProblemError({ kind: "bad_reference_date", given });
  return date;
}

function toValueSettings(options: CheckedOptions, { zones }: Host): ValueSettings {
  return {
    year: options.year ?? null,
    referenceDate: toReferenceDate(options.referenceDate),
    pivot: options.pivot ?? DEFAULT_PIVOT,
    locale: options.locale ?? DEFAULT_LOCALE,
    zone: options.zone ?? null,
    abbreviations: toAbbreviations(options.abbreviation ?? []),
    gap: options.gap ?? "reject",
    overlap: options.overlap ?? "earlier",
    to: options.to ?? "iso",
    toZone: options.toZone ?? null,
    precision: options.precision ?? null,
    tzdb: options.tzdb ?? zones.newestSource(),
  };
}

function toInvalidLimit(given: string | undefined): Settings["isTooManyInvalid"] {
  if (given === undefined) return (invalid, rows) => rows > 0 && invalid === rows;
  if (/^\d+$/.test(given)) return (invalid) => invalid > Number(given);
  const [, whole, decimals = ""] = /^(\d+)(?:\.(\d+))?%$/.exec(given) ?? [];
  if (whole === undefined || Number.parseFloat(given) > 100) {
    throw new ProblemError({ kind: "bad_max_invalid", given });
  }
  // In whole numbers, because in floats 7 rows of 1,000 would be past 0.7%.
  const allowed = BigInt(whole + decimals);
  const outOf = 10n ** BigInt(2 + decimals.length);
  return (invalid, rows) => BigInt(invalid) * outOf > allowed * BigInt(rows);
}

/** Finds every problem that needs no input to find. */
export function resolveOptions(given: unknown, entryPoint: EntryPoint, host: Host): Settings {
  const options = checkOptions(given, entryPoint, host);
  const value = toValueSettings(options, host);
  // Compiling is what checks the zones, the locale and `to`, so it is done even with no format.
  const formats = options.format ?? ["unix"];
  const compiled = new Converter({ formats, detected: false }, value, host);
  const converter = options.format === undefined ? null : compiled;
  if (converter !== null) requireDates(converter);
  refuseUselessOptions(options, converter);
  return {
    options,
    host,
    value,
    converter,
    tester: lazy(() => new FormatTester(value, host)),
    file: toFileSettings(options),
    batchBytes: options.batchBytes ?? DEFAULT_BATCH_BYTES,
    isTooManyInvalid: toInvalidLimit(options.maxInvalid),
    warnings: converter === null ? [] : formatWarnings(options, converter),
  };
}

// Changes to suggest for one column. Each keeps what already works, in that column and in the
// others: a flag applies to all of them, so it is tried on their values first.

import { firstRepeated, unique } from "../base/collections.js";
import { testerFor } from "../detect/format/candidates.js";
import type { Reading } from "../options/reading.js";
import type { Settings } from "../options/resolve.js";
import { isCount } from "../pattern/pieces.js";
import type { Change } from "../problems/formats.js";
import { Converter } from "../value/converter.js";

/** Some formats, with values that they read. */
export interface FormatsInUse {
  readonly formats: readonly string[];
  /** Where it was detected. */
  readonly locale?: string;
  readonly examples: readonly string[];
}

/** A column as a run reads it, or would. */
export interface WorkingColumn extends FormatsInUse {
  /** As `--column` takes it. */
  readonly name: string;
  readonly isOptional: boolean;
  /** The file says its zone. */
  readonly hasOwnZone: boolean;
  readonly reading: Reading;
}

/** Formats that differ only in their order of fields have the same outline. */
function outlineOf(format: string): string {
  return format.replace(/(?<![dMy])(?:dd?|MM?|yy)(?![dMy])/g, "#");
}

/** Whether a list of formats, given as flags, reads each part's values as its own formats do. */
function keepsResults(
  formats: string[],
  locale: string | undefined,
  parts: readonly FormatsInUse[],
  { tester }: Reading,
): boolean {
  const { settings, host } = testerFor({ locale }, tester());
  const joint = new Converter({ formats, detected: false }, settings, host);
  return parts.every((part) => {
    const wallTimeOf = testerFor(part, tester()).wallTimes(part.formats);
    return part.examples.every((text) => {
      const own = wallTimeOf(text);
      if (Number.isNaN(own)) return true;
      const { reason, wallSeconds } = joint.parse(text, "");
      return reason !== "no_match" && wallSeconds === own;
    });
  });
}

/** One list of formats for all the parts, if any reads them rightly. */
function combine(parts: readonly FormatsInUse[], reading: Reading): FormatsInUse | null {
  const locale = parts.find((part) => part.locale !== undefined)?.locale;
  const examples = parts.flatMap((part) => part.examples);
  const [forward, backward] = [parts, parts.toReversed()].map((some) =>
    unique(some.flatMap((part) => part.formats)),
  );
  const isOneList = parts.every((part) => part.formats.length === forward.length);
  if (isOneList && parts.every((part) => part.locale === locale))
    return { formats: forward, locale, examples };
  if (firstRepeated(forward.map(outlineOf)) !== undefined) return null;
  const formats = [forward, backward].find((list) => keepsResults(list, locale, parts, reading));
  return formats === undefined ? null : { formats, locale, examples };
}

/** Epochs of two units cannot share a list: an early time in one is a late time in the other. */
function countInOneWay(columns: readonly WorkingColumn[]): boolean {
  const counting = columns.filter(({ formats, reading }) =>
    reading
      .tester()
      .converter(formats)
      ?.formats.some((format) => format.has(isCount)),
  );
  return unique(counting.map(({ formats }) => formats.join())).length <= 1;
}

function formatKeys({ formats, locale }: FormatsInUse): Record<string, unknown> {
  return { format: formats.length === 1 ? formats[0] : formats, locale };
}

function withoutEmpty(options: Record<string, readonly string[]>): Change {
  const filled = Object.entries(options).filter(([, values]) => values.length > 0);
  return { kind: "options", options: Object.fromEntries(filled) };
}

function inEntry(keys: Record<string, unknown>): Change {
  return { kind: "keys", keys, place: "column" };
}

export class Changes {
  private readonly columns: readonly WorkingColumn[];
  private readonly settings: Settings;

  constructor(columns: readonly WorkingColumn[], settings: Settings) {
    this.columns = columns;
    this.settings = settings;
  }

  /** Names every column with its formats, as they are. */
  pinAll(): Change {
    return this.pin(this.columns, this.columns[0]);
  }

  /** Reads a column in other formats. */
  withFormats(name: string, way: Omit<FormatsInUse, "examples">): Change {
    return this.change(name, { formats: way.formats, locale: way.locale });
  }

  /** Reads more values of a column. Null if that would change the values that it reads now. */
  withMoreFormats(name: string, more: FormatsInUse): Change | null {
    const column = this.columnNamed(name);
    const combined = combine([column, more], column.reading);
    return combined && this.change(name, combined);
  }

  /** Reads other cells in the place of a column's. */
  withCells(name: string, cells: FormatsInUse & { name: string }): Change {
    if (this.columnNamed(name).reading.converter !== null) return this.change(name, cells);
    const columns = this.columns.map((each) => (each.name === name ? { ...each, ...cells } : each));
    return withoutEmpty(this.columnOptions(columns));
  }

  withZone(name: string, zone: string): Change {
    if (this.settings.options.columns !== undefined) return inEntry({ zone });
    const othersHaveZones = this.columns.some((each) => each.name !== name && each.hasOwnZone);
    if (!othersHaveZones) return { kind: "options", options: { zone: [zone] } };
    const columns = this.columns.map((each) => {
      return {
        name: each.name,
        zone: each.name === name ? zone : undefined,
        optional: each.isOptional || undefined,
      };
    });
    return this.configWith(columns);
  }

  private configWith(columns: Record<string, unknown>[]): Change {
    const { options } = this.settings;
    if (options.config !== undefined) return { kind: "keys", keys: { columns }, place: "top" };
    const isOutranked = options.format !== undefined && columns.some((entry) => "format" in entry);
    return { kind: "config", columns, outranking: isOutranked ? ["format"] : [] };
  }

  private columnNamed(name: string): WorkingColumn {
    return this.columns.find((column) => column.name === name) as WorkingColumn;
  }

  private change(name: string, keys: Partial<WorkingColumn>): Change {
    const changed = { ...this.columnNamed(name), ...keys };
    return this.pin(
      this.columns.map((each) => (each.name === name ? changed : each)),
      changed,
    );
  }

  private pin(columns: readonly WorkingColumn[], changed: WorkingColumn): Change {
    if (this.settings.options.columns !== undefined) return inEntry(formatKeys(changed));
    // A column with no values yet has shown no format.
    const filled = columns.filter((column) => column === changed || column.examples.length > 0);
    const joint = countInOneWay(filled) ? combine(filled, changed.reading) : null;
    if (joint === null) {
      const entries = columns.map((column) => ({
        name: column.name,
        ...(filled.includes(column) ? formatKeys(column) : {}),
        optional: column.isOptional || undefined,
      }));
      return this.configWith(entries);
    }
    const locale = joint.locale === undefined ? [] : [joint.locale];
    return withoutEmpty({ ...this.columnOptions(columns), format: joint.formats, locale });
  }

  /** Nothing where the user has named the columns. */
  private columnOptions(columns: readonly WorkingColumn[]): Record<string, string[]> {
    if (this.settings.columns !== null) return {};
    const optional = columns.filter((column) => column.isOptional);
    return { column: columns.map(({ name }) => name), optional: optional.map(({ name }) => name) };
  }
}

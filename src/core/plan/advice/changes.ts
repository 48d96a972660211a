// Changes to suggest for one column. Each keeps what already works, in that column and in the
// others.

import { unique } from "../../base/collections.js";
import { testerFor } from "../../detect/format/candidates.js";
import { uselessBeside } from "../../options/effects.js";
import type { Reading } from "../../options/reading.js";
import type { Settings } from "../../options/resolve.js";
import type { Format } from "../../parse/format.js";
import { isCount } from "../../pattern/pieces.js";
import type { Change } from "../../problems/formats.js";
import { acceptsMore, combine, type FormatsInUse } from "./joint-formats.js";

/** Where a column's zone comes from, as options take it. */
export interface ZoneKeys {
  readonly zone?: string;
  readonly zoneColumn?: string;
}

/** A column as a run reads it, or would. Its zone keys are those that the file gave it. */
export interface WorkingColumn extends FormatsInUse, ZoneKeys {
  /** As `--column` takes it. */
  readonly name: string;
  /** No command needs to name it. */
  readonly isImplied: boolean;
  readonly isOptional: boolean;
  /** Its values have no offset of their own. */
  readonly takesZone: boolean;
  /** The file says its zone, whether or not that is used. */
  readonly hasOwnZone: boolean;
  /** The name of the column of zones that belongs to it, whether or not that is used. */
  readonly ownZoneColumn?: string;
  readonly reading: Reading;
}

function compiledFormats(column: WorkingColumn): readonly Format[] {
  return testerFor(column, column.reading.tester()).converter(column.formats)?.formats ?? [];
}

/** Epochs of two units cannot share a list: an early time in one is a late time in the other. */
function countInOneWay(columns: readonly WorkingColumn[]): boolean {
  const counting = columns.filter((column) =>
    compiledFormats(column).some((format) => format.has(isCount)),
  );
  return unique(counting.map(({ formats }) => formats.join())).length <= 1;
}

function formatKeys({ formats, locale }: FormatsInUse): Record<string, unknown> {
  return { format: formats.length === 1 ? formats[0] : formats, locale };
}

function asFlags(options: Record<string, readonly string[]>, without: string[] = []): Change {
  const filled = Object.entries(options).filter(([, values]) => values.length > 0);
  return { kind: "options", options: Object.fromEntries(filled), without };
}

function entryFor(column: WorkingColumn, keys: object): Record<string, unknown> {
  const { name, zone, zoneColumn, isOptional } = column;
  return { name, zone, zoneColumn, ...keys, optional: isOptional || undefined };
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

  /** Reads other cells in the place of a column's, or with `isExtra` as one more column. */
  withCells(name: string, cells: FormatsInUse & { name: string }, isExtra: boolean): Change {
    const changed = { ...this.columnNamed(name), ...cells };
    const columns = this.columns.flatMap((each) => {
      if (each.name !== name) return each;
      return isExtra ? [each, changed] : changed;
    });
    const isDetected = changed.reading.converter === null;
    return isDetected ? asFlags(this.columnOptions(columns)) : this.pin(columns, changed);
  }

  /** The other columns that a flag for the zone would apply to as well. */
  othersInZone(name: string): WorkingColumn[] {
    return this.columns.filter((each) => each.name !== name && each.takesZone);
  }

  /** A plain flag, unless that would take from another column the zone that the file gave it. */
  withZone(name: string, keys: ZoneKeys): Change {
    const { zone, zoneColumn } = keys;
    const wouldLoseZone = (other: WorkingColumn): boolean =>
      other.hasOwnZone && (zoneColumn === undefined || other.zoneColumn !== zoneColumn);
    if (this.hasEntries || this.othersInZone(name).some(wouldLoseZone)) {
      return this.withOwnZone(name, keys);
    }
    return asFlags({ zone: [zone ?? []].flat(), zoneColumn: [zoneColumn ?? []].flat() });
  }

  /** Sets the zone of this column alone. */
  withOwnZone(name: string, keys: ZoneKeys): Change {
    if (this.hasEntries) return { kind: "keys", keys: { ...keys }, place: "column" };
    const entries = this.columns.map((each) => entryFor(each, each.name === name ? keys : {}));
    return this.configWith(entries, entries.every(({ zone }) => zone) ? ["zone"] : []);
  }

  private get hasEntries(): boolean {
    return this.settings.options.columns !== undefined;
  }

  private configWith(columns: Record<string, unknown>[], unwanted: readonly string[]): Change {
    const { options, givenOptions } = this.settings;
    if (options.config !== undefined) return { kind: "keys", keys: { columns }, place: "top" };
    const without = ["column", "optional", ...unwanted].filter((option) => givenOptions[option]);
    return { kind: "config", columns, without };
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
    if (this.hasEntries) return { kind: "keys", keys: formatKeys(changed), place: "column" };
    // A column with no values yet has shown no format.
    const filled = columns.filter((column) => column === changed || column.examples.length > 0);
    const joint = countInOneWay(filled) ? combine(filled, changed.reading) : null;
    const { options } = this.settings;
    const formats = filled.flatMap(compiledFormats);
    const useless = uselessBeside(formats, options);
    // A policy such as `overlap` is refused, unless an option has the zone that the file gave.
    const stated = columns.find(({ zone, zoneColumn }) => zone ?? zoneColumn);
    const { zone = options.zone, zoneColumn = options.zoneColumn } = stated ?? {};
    const stillUseless = uselessBeside(formats, { ...options, zone, zoneColumn });
    // A format that is given accepts more than a detected one, such as 0 for Unix time.
    const loosened = filled.filter((column) => {
      const wasDetected = column !== changed && column.reading.converter === null;
      return wasDetected && acceptsMore(joint ?? column, column, column.reading);
    });
    if (joint === null || loosened.length > 0 || stillUseless.length < useless.length) {
      const keysOf = (column: WorkingColumn): object => {
        const detected = loosened.includes(column) || undefined;
        return filled.includes(column) ? { ...formatKeys(column), detected } : {};
      };
      const entries = columns.map((column) => entryFor(column, keysOf(column)));
      return this.configWith(entries, ["format", ...stillUseless]);
    }
    const locale = joint.locale === undefined ? [] : [joint.locale];
    return asFlags({ ...this.columnOptions(columns), format: joint.formats, locale }, useless);
  }

  /** Nothing where the user has named the columns. */
  private columnOptions(columns: readonly WorkingColumn[]): Record<string, string[]> {
    if (this.settings.columns !== null || columns[0]?.isImplied) return {};
    const optional = columns.filter((column) => column.isOptional);
    return { column: columns.map(({ name }) => name), optional: optional.map(({ name }) => name) };
  }
}

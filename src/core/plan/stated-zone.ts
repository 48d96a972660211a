// What a file says about the zone of a column: in its name, in a column beside it, or in a title.

import { findColumn } from "../detect/columns/named-columns.js";
import {
  joinedValue,
  type Sample,
  type SampleColumn,
  type Selection,
} from "../detect/columns/sample.js";
import type { ZoneColumn, ZoneColumns } from "../detect/zones/zone-columns.js";
import {
  type ZoneSearch,
  type ZoneText,
  zoneInTitles,
  zoneTextIn,
} from "../detect/zones/zone-text.js";
import type { ZoneDoubt } from "../problems/notices.js";
import type { Converter } from "../value/converter.js";
import { ASSUMED_UTC } from "../value/zone-resolver.js";
import type { ChosenSelection } from "./column-choice.js";

export interface StatedZone {
  /** The zone in the column's name, where it is to be used. */
  readonly inName?: ZoneText;
  /** The column of zones, where it is to be used. */
  readonly column?: SampleColumn;
  /** What was not used, though the column has no other zone than UTC. */
  readonly unused?:
    | { readonly kind: "title"; readonly line: string }
    | { readonly kind: "name" }
    | { readonly kind: "column"; readonly column: SampleColumn; readonly doubt: ZoneDoubt };
  /** What `--zone` overrules. Only the run's range can show whether the two differ. */
  readonly overruled?: ZoneText & { readonly where: "name" | "title" };
  /** A column of zones, and one of its values, that an option overrules. */
  readonly disagreement?: {
    readonly column: SampleColumn;
    readonly value: string;
    readonly inUse?: SampleColumn;
  };
  /** The column of zones that belongs to this time, whether or not it is used. */
  readonly ownColumn?: SampleColumn;
  /** The zone in the column's name, where `--zone-column` overrules it. */
  readonly besideZoneColumn?: ZoneText;
}

/** How a column's first values get their offset. */
export interface ZoneUse {
  /** The middle one of those that have no offset of their own. Null if no zone would matter. */
  readonly wallSeconds: number | null;
  readonly hasTime: boolean;
  /** No value has an offset of its own. */
  readonly isAlways: boolean;
}

/** Enough values to tell whether they have offsets. */
const VALUES_TRIED = 16;

export function zoneUseOf(examples: readonly string[], converter: Converter): ZoneUse {
  const walls: number[] = [];
  const use = { hasTime: false, isAlways: true };
  const step = Math.ceil(examples.length / VALUES_TRIED);
  for (let index = 0; index < examples.length; index += step) {
    const { valid, zone, hasTime, wallSeconds } = converter.parse(examples[index], "");
    if (!valid) continue;
    const takesZone = zone === converter.zoneResolver.defaultZone && !converter.keepsDay;
    if (takesZone) walls.push(wallSeconds);
    use.hasTime ||= takesZone && hasTime;
    use.isAlways &&= takesZone;
  }
  // The first value may be far from the rest, as from a clock that was not yet set.
  return { ...use, wallSeconds: walls.sort((a, b) => a - b)[walls.length >> 1] ?? null };
}

/** Whether the first rows' own zones have another offset than `--zone`, or than `inUse`. */
function disagreement(
  time: Selection,
  { column }: ZoneColumn,
  converter: Converter,
  inUse?: SampleColumn,
): StatedZone["disagreement"] {
  const differs = (zone: string | undefined, row: number): boolean => {
    const text = joinedValue(time, row);
    const { valid, epochSeconds } = converter.parse(text, inUse?.values[row]?.trim() ?? "");
    const inOwn = converter.parse(text, zone?.trim() ?? "");
    return valid && inOwn.valid && inOwn.epochSeconds !== epochSeconds;
  };
  const value = column.values.find(differs);
  return value === undefined ? undefined : { column, value, inUse };
}

interface Statements {
  readonly inName: ZoneText | null;
  readonly zoneColumn: ZoneColumn | null;
  readonly title: ReturnType<typeof zoneInTitles>;
}

function underGivenZone(
  time: Selection,
  { inName, zoneColumn, title }: Statements,
  converter: Converter,
): StatedZone {
  if (inName?.meanings.length) return { overruled: { ...inName, where: "name" } };
  if (zoneColumn?.standing === "belongs")
    return { disagreement: disagreement(time, zoneColumn, converter) };
  // A zone beside a clock time may be only that of the export.
  const isAboutData = title?.zone?.meanings.length && !/(?<![+\d-])\d\d?:\d\d/.test(title.line);
  return isAboutData && title.zone ? { overruled: { ...title.zone, where: "title" } } : {};
}

/** With `start_zone` given for all columns, `end_time` is not read in its own `end_zone`. */
function underZoneColumn(
  time: Selection,
  { inName, zoneColumn }: Statements,
  converter: Converter,
  inUse: SampleColumn,
): StatedZone {
  if (inName?.meanings.length) return { besideZoneColumn: inName };
  if (zoneColumn?.standing !== "belongs") return {};
  return { disagreement: disagreement(time, zoneColumn, converter, inUse) };
}

function withoutGivenZone({ inName, zoneColumn, title }: Statements): StatedZone {
  if (inName?.meanings.length) return { inName };
  if (zoneColumn !== null) {
    const { column, standing } = zoneColumn;
    return standing === "belongs"
      ? { column }
      : { unused: { kind: "column", column, doubt: standing } };
  }
  if (inName !== null) return { unused: { kind: "name" } };
  return title === null ? {} : { unused: { kind: "title", line: title.line } };
}

export function findStatedZone(
  { selection: time, reading, ownsZone }: ChosenSelection,
  zoneColumns: () => ZoneColumns,
  sample: Sample,
  converter: Converter,
  { wallSeconds, hasTime }: ZoneUse,
): StatedZone {
  if (wallSeconds === null || ownsZone) return {};
  const { host, settings, zoneResolver } = converter;
  const search: ZoneSearch = {
    zones: host.zones,
    tzdb: settings.tzdb,
    wallSeconds,
    given: settings.abbreviations,
  };
  // Above dates with no time, "est" is more likely an estimate.
  const inNames = time.map(({ name }) => zoneTextIn(name, search, hasTime));
  const inName = inNames.findLast((text) => text !== null) ?? null;
  const zoneColumn = zoneColumns().find(time, hasTime);
  const statements = { inName, zoneColumn, title: zoneInTitles(sample.titles ?? [], search) };
  const ownColumn = zoneColumn?.standing === "belongs" ? zoneColumn.column : undefined;
  const given = reading.options.zoneColumn;
  if (given !== undefined) {
    const inUse = findColumn("zoneColumn", given, sample);
    return { ...underZoneColumn(time, statements, converter, inUse), ownColumn };
  }
  const isAssumed = zoneResolver.defaultZone === ASSUMED_UTC;
  const stated = isAssumed
    ? withoutGivenZone(statements)
    : underGivenZone(time, statements, converter);
  return { ...stated, ownColumn };
}

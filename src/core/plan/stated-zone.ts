// What a file says about the zone of a column: in its name, in a column beside it, or in a title.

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
  /** A column of zones, and one of its values, that `--zone` overrules. */
  readonly disagreement?: { readonly column: SampleColumn; readonly value: string };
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

/** Whether the first rows' own zones have another offset than `--zone`. */
function disagreement(
  time: Selection,
  { column }: ZoneColumn,
  converter: Converter,
): StatedZone["disagreement"] {
  const differs = (zone: string | undefined, row: number): boolean => {
    const text = joinedValue(time, row);
    const { valid, epochSeconds } = converter.parse(text, "");
    const inOwn = converter.parse(text, zone?.trim() ?? "");
    return valid && inOwn.valid && inOwn.epochSeconds !== epochSeconds;
  };
  const value = column.values.find(differs);
  return value === undefined ? undefined : { column, value };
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
  if (reading.options.zoneColumn !== undefined) {
    return inName?.meanings.length ? { besideZoneColumn: inName } : {};
  }
  const statements = {
    inName,
    zoneColumn: zoneColumns().find(time, hasTime),
    title: zoneInTitles(sample.titles ?? [], search),
  };
  if (zoneResolver.defaultZone === ASSUMED_UTC) return withoutGivenZone(statements);
  return underGivenZone(time, statements, converter);
}

// What a file says about the zone of a column: in its name, in a column beside it, or in a title.

import {
  nameOf,
  type Sample,
  type SampleColumn,
  type Selection,
} from "../detect/columns/sample.js";
import { findZoneColumn, type ZoneColumn } from "../detect/zones/zone-columns.js";
import {
  type ZoneSearch,
  type ZoneText,
  zoneInTitles,
  zoneTextIn,
} from "../detect/zones/zone-text.js";
import type { Warning, ZoneClue } from "../problems/notices.js";
import type { Converter } from "../value/converter.js";
import { ASSUMED_UTC } from "../value/zone-resolver.js";

export interface StatedZone {
  /** The zone in the column's name, where it is to be used. */
  readonly inName?: ZoneText;
  /** The column of zones, where it is to be used. */
  readonly column?: SampleColumn;
  /** What was not used, though the column has no other zone than UTC. */
  readonly clue?: ZoneClue;
  /** What `--zone` overrules. Only the run's range can show whether the two differ. */
  readonly overruled?: ZoneText & { readonly where: "name" | "title" };
  readonly warning?: Warning;
}

/** How a column's first values get their offset. */
export interface ZoneUse {
  /**
   * Of a value that has no offset of its own. Null if there is none, or if no zone would matter.
   */
  readonly wallSeconds: number | null;
  readonly hasTime: boolean;
  /** Every value has a time, and none has an offset of its own. */
  readonly isAlways: boolean;
}

/** Enough values to tell whether they have offsets. */
const VALUES_TRIED = 16;

export function zoneUseOf(examples: readonly string[], converter: Converter): ZoneUse {
  const use = { wallSeconds: null as number | null, hasTime: false, isAlways: true };
  const step = Math.ceil(examples.length / VALUES_TRIED);
  for (let index = 0; index < examples.length; index += step) {
    const { valid, zone, hasTime, wallSeconds } = converter.parse(examples[index], "");
    if (!valid) continue;
    const takesZone = zone === converter.zoneResolver.defaultZone && !converter.keepsDay;
    if (takesZone) use.wallSeconds ??= wallSeconds;
    use.hasTime ||= takesZone && hasTime;
    use.isAlways &&= takesZone && hasTime;
  }
  return use;
}

/** Warns if the first rows' own zones have another offset than `--zone`. */
function disagreement(
  time: Selection,
  { column }: ZoneColumn,
  converter: Converter,
): Warning | undefined {
  const differs = (zone: string | undefined, row: number): boolean => {
    const text = time.map(({ values }) => values[row] ?? "").join(" ");
    const { valid, epochSeconds } = converter.parse(text, "");
    const inOwn = converter.parse(text, zone?.trim() ?? "");
    return valid && inOwn.valid && inOwn.epochSeconds !== epochSeconds;
  };
  const value = column.values.find(differs);
  if (value === undefined) return undefined;
  const zone = converter.zoneResolver.defaultZone.name;
  return {
    kind: "column_says_other_zone",
    column: nameOf(time),
    zone,
    zoneColumn: column.name,
    value,
  };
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
  if (inName !== null) return { overruled: { ...inName, where: "name" } };
  if (zoneColumn?.standing === "belongs")
    return { warning: disagreement(time, zoneColumn, converter) };
  // A zone beside a clock time may be only that of the export.
  const isAboutData = title?.zone && !/(?<![+\d-])\d\d?:\d\d/.test(title.line);
  return isAboutData && title.zone ? { overruled: { ...title.zone, where: "title" } } : {};
}

function withoutGivenZone(time: Selection, { inName, zoneColumn, title }: Statements): StatedZone {
  if (inName !== null) return { inName };
  if (zoneColumn === null)
    return title === null ? {} : { clue: { kind: "title", line: title.line } };
  const { column, standing } = zoneColumn;
  if (standing !== "belongs") return { clue: { kind: "column", name: column.name, standing } };
  return {
    column,
    warning: { kind: "zone_column_used", column: nameOf(time), zoneColumn: column.name },
  };
}

/** `times` are all the timestamp columns, and `time` is one of them. */
export function findStatedZone(
  time: Selection,
  times: readonly Selection[],
  sample: Sample,
  converter: Converter,
  { wallSeconds, hasTime }: ZoneUse,
): StatedZone {
  if (wallSeconds === null) return {};
  const { host, settings, zoneResolver } = converter;
  const search: ZoneSearch = {
    zones: host.zones,
    tzdb: settings.tzdb,
    wallSeconds,
    given: settings.abbreviations,
  };
  // Above dates with no time, "est" is more likely an estimate.
  const inNames = time.map(({ name }) => zoneTextIn(name, search, hasTime));
  const statements = {
    inName: inNames.findLast((text) => text !== null) ?? null,
    zoneColumn: findZoneColumn(time, times, sample, zoneResolver),
    title: zoneInTitles(sample.titles ?? [], search),
  };
  if (zoneResolver.defaultZone === ASSUMED_UTC) return withoutGivenZone(time, statements);
  return underGivenZone(time, statements, converter);
}

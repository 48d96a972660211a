// What to tell the user about the zone that a file states for a column.

import { typableNameOf } from "../../detect/columns/named-columns.js";
import { nameOf, type Sample } from "../../detect/columns/sample.js";
import type { Warning, ZoneClue } from "../../problems/notices.js";
import type { SettledColumn } from "../planned-column.js";
import type { Changes } from "./changes.js";

export function statedZoneWarnings(
  { chosen, working, stated, converter }: SettledColumn,
  sample: Sample,
  changes: Changes,
): Warning[] {
  const { name, reading } = chosen;
  const column = nameOf(chosen.selection);
  if (stated.besideZoneColumn !== undefined) {
    const { zoneColumn = "" } = reading.options;
    const { text } = stated.besideZoneColumn;
    return [{ kind: "name_against_zone_column", column, zoneColumn, text }];
  }
  const used = stated.column ?? stated.disagreement?.column;
  if (used === undefined) return [];
  const keys = { zoneColumn: typableNameOf([used], sample) };
  const fitsOthers = changes
    .othersInZone(name)
    .every((other) => other.zoneColumn === working.zoneColumn && other.ownZoneColumn === used.name);
  const change = fitsOthers ? changes.withZone(name, keys) : changes.withOwnZone(name, keys);
  const facts = { column, zoneColumn: used.name };
  if (stated.disagreement === undefined) {
    return [{ kind: "zone_column_used", ...facts, confirmation: change }];
  }
  const { value, inUse } = stated.disagreement;
  if (inUse !== undefined) {
    // The user's choice stands, unless it is plainly the zone of another time.
    const isOfOther = changes
      .othersInZone(name)
      .some((other) => other.ownZoneColumn === inUse.name);
    return isOfOther
      ? [{ kind: "other_zone_column", ...facts, inUse: inUse.name, value, change }]
      : [];
  }
  const zone = converter.zoneResolver.defaultZone.name;
  return [{ kind: "column_says_other_zone", ...facts, zone, value, change }];
}

/** For the warning that values were read as UTC. */
export function zoneClues(
  { chosen, working, stated: { unused } }: SettledColumn,
  sample: Sample,
  changes: Changes,
): ZoneClue[] {
  const { name, selection, ownsZone } = chosen;
  const column = nameOf(selection);
  if (unused?.kind === "column") {
    const change = changes.withZone(name, { zoneColumn: typableNameOf([unused.column], sample) });
    return [{ kind: "column", name: unused.column.name, doubt: unused.doubt, change }];
  }
  const clues: ZoneClue[] = [];
  if (unused !== undefined) clues.push(unused.kind === "name" ? { kind: "name", column } : unused);
  const lacksZone = working.takesZone && !working.hasOwnZone && !ownsZone;
  if (lacksZone && changes.othersInZone(name).some((other) => other.hasOwnZone)) {
    const change = changes.withOwnZone(name, { zone: "UTC" });
    clues.push({ kind: "others_have_zones", column, change });
  }
  return clues;
}

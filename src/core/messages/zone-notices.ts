import { unique } from "../base/collections.js";
import type { ZoneClue, ZoneWarning } from "../problems/notices.js";
import { flagsFor } from "./command-line.js";
import { countOf, quote, type Sentences } from "./wording.js";

/** `02:00 on 2024-03-31`. */
function hourText(wallSeconds: number): string {
  const [date, time] = new Date(wallSeconds * 1000).toISOString().split("T");
  return `${time.slice(0, 5)} on ${date}`;
}

function describeClue(clue: ZoneClue): string {
  if (clue.kind === "title") return ` A line above the table says ${quote(clue.line)}.`;
  const flag = flagsFor("zoneColumn", [clue.name]);
  if (clue.standing === "unreadable") {
    return ` Column ${quote(clue.name)} may say it, but its values are no zones that we know.`;
  }
  const doubt = clue.standing === "of_user" ? " A database often writes its own times in UTC." : "";
  return ` If column ${quote(clue.name)} has their zone, give ${flag}.${doubt}`;
}

export const ZONE_SENTENCES: Sentences<ZoneWarning> = {
  utc_assumed: ({ count, clues }) =>
    `${countOf(count, "value")} had no offset and ${count === 1 ? "was" : "were"} read as UTC. ` +
    "Give --zone, even --zone UTC, to say where they were written." +
    unique(clues.map(describeClue)).join(""),
  zone_column_used: ({ column, zoneColumn }) =>
    `Column ${quote(column)} was read in the zones of column ${quote(zoneColumn)}. ` +
    `To confirm that, give ${flagsFor("zoneColumn", [zoneColumn])}. If it is wrong, give --zone.`,
  file_says_other_zone: ({ column, zone, text, where }) =>
    `Column ${quote(column)} was read in ${zone}, as --zone says, but ` +
    `${where === "name" ? "its name" : "a line above the table"} says ${quote(text)}.`,
  column_says_other_zone: ({ column, zone, zoneColumn, value }) =>
    `Column ${quote(column)} was read in ${zone}, as --zone says, ` +
    `but column ${quote(zoneColumn)} has ${quote(value)}. ` +
    `To use that column, give ${flagsFor("zoneColumn", [zoneColumn])}.`,
  ignores_clock_changes: ({ column, readIn, skipped, offset }) =>
    `The clock that wrote column ${quote(column)} seems to ignore daylight saving time. ` +
    `Its rows run straight through ${hourText(skipped)}, an hour that ${readIn} skipped, ` +
    "and show no repeated hour. If so, all its summer times are an hour off. " +
    `Try ${flagsFor("zone", [offset])}, unless that clock was on UTC.`,
  looks_like_local_time({ column, readIn, zone, hasRelatives, hasRowsInGap, skipped, repeated }) {
    const second =
      repeated === null ? "one in another year" : `repeat that from ${hourText(repeated)}`;
    const flags = flagsFor("zone", [zone]) + (hasRowsInGap ? " --gap forward" : "");
    const relatives = hasRelatives ? ", or another zone that changes on those days" : "";
    return (
      `Column ${quote(column)} was read in ${readIn}, but looks like local time with daylight ` +
      `saving time. Its rows skip the hour from ${hourText(skipped)} and ${second}, ` +
      `as clocks in ${zone} do. Try ${flags}${relatives}.`
    );
  },
};

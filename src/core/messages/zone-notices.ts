import { unique } from "../base/collections.js";
import type { ZoneClue, ZoneWarning } from "../problems/notices.js";
import { describeChange } from "./voice.js";
import { countOf, quote, type Sentences, sentenceFor } from "./wording.js";

/** `02:00 on 2024-03-31`. */
function hourText(wallSeconds: number): string {
  const [date, time] = new Date(wallSeconds * 1000).toISOString().split("T");
  return `${time.slice(0, 5)} on ${date}`;
}

const CLUES: Sentences<ZoneClue> = {
  title: ({ line }) => `A line above the table says ${quote(line)}.`,
  name: ({ column }) => `The name ${quote(column)} may say it, but not as one zone that we know.`,
  column({ name, doubt, change }) {
    if (doubt === "unreadable") {
      return `Column ${quote(name)} may say it, but its values are no zones that we know.`;
    }
    const warning = doubt === "of_user" ? " A database often writes its own times in UTC." : "";
    return `If column ${quote(name)} has their zone, give ${describeChange(change)}.${warning}`;
  },
  others_have_zones: ({ column, change }) =>
    `But --zone would also apply to the columns that have their own. For ${quote(column)} alone, ` +
    `put its zone in the place of UTC in ${describeChange(change)}.`,
};

export const ZONE_SENTENCES: Sentences<ZoneWarning> = {
  utc_assumed: ({ count, clues }) =>
    `${countOf(count, "value")} had no offset and ${count === 1 ? "was" : "were"} read as UTC. ` +
    "Give --zone, even --zone UTC, to say where they were written." +
    unique(clues.map((clue) => ` ${sentenceFor(CLUES, clue)}`)).join(""),
  zone_column_used: ({ column, zoneColumn, confirmation }) =>
    `Column ${quote(column)} was read in the zones of column ${quote(zoneColumn)}. ` +
    `To confirm that, give ${describeChange(confirmation)}. If it is wrong, give --zone.`,
  name_against_zone_column: ({ column, zoneColumn, text }) =>
    `Column ${quote(column)} was read in the zones of column ${quote(zoneColumn)}, but its name ` +
    `says ${quote(text)}. A config can give each column a zone of its own.`,
  file_says_other_zone: ({ column, zone, text, where, confirmation }) =>
    `Column ${quote(column)} was read in ${zone}, as --zone says, but ` +
    `${where === "name" ? "its name" : "a line above the table"} says ${quote(text)}. ` +
    `If the file is wrong, say so with ${describeChange(confirmation)}.`,
  column_says_other_zone: ({ column, zone, zoneColumn, value, change }) =>
    `Column ${quote(column)} was read in ${zone}, as --zone says, ` +
    `but column ${quote(zoneColumn)} has ${quote(value)}. ` +
    `To use that column, give ${describeChange(change)}.`,
  ignores_clock_changes: ({ column, readIn, skipped, change }) =>
    `The clock that wrote column ${quote(column)} seems to ignore daylight saving time. ` +
    `Its rows run straight through ${hourText(skipped)}, an hour that ${readIn} skipped, ` +
    "and show no repeated hour. If so, all its summer times are an hour off. " +
    `Try ${describeChange(change)}, unless that clock was on UTC.`,
  looks_like_local_time({ column, readIn, zone, skipped, repeated, ...rest }) {
    const second =
      repeated === null ? "one in another year" : `repeat that from ${hourText(repeated)}`;
    const likeness = rest.areMarkedByEnd
      ? `an hour after clocks in ${zone} do. They may be marked with the end of their hour, so ` +
        "check the results at the changes"
      : `as clocks in ${zone} do`;
    const gap = rest.hasRowsInGap ? " --gap forward" : "";
    return (
      `Column ${quote(column)} was read in ${readIn}, but looks like local time with daylight ` +
      `saving time. Its rows skip the hour from ${hourText(skipped)} and ${second}, ${likeness}. ` +
      `Try ${describeChange(rest.change)}${gap}, or another zone that changes on those days.`
    );
  },
};

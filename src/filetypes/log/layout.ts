// Decides from its first lines where a log has its stamps. A date at any other place is part of a
// message.

import { memoizeByObject } from "../../core/base/memoize.js";
import type { Clues, Head } from "../file-type.js";
import { opensWithMark } from "../lines.js";
import { isMarked, markerKey } from "./places.js";
import { type Line, type Sighting, StampFinder } from "./sightings.js";
import { FORMS } from "./stamps/forms.js";
import { type GivenStamps, givenStamps } from "./stamps/given-formats.js";

export interface Layout {
  /** The lines that were looked at, without blank ones and comments. */
  readonly lines: readonly Line[];
  readonly hasComments: boolean;
  readonly given: GivenStamps;
  /** The file's stamps, which all have one form. Those at its commonest place come first. */
  readonly own: readonly Sighting[];
  /** Stamps of other forms, at places of their own. */
  readonly foreign: readonly Sighting[];
  /** The largest group of the dates that are taken for part of a message. */
  readonly elsewhere: readonly Sighting[];
}

/** A date after more than this is plainly part of a sentence. */
const FEW_FIELDS = 4;

type Group = Sighting[];

function groupBy(sightings: readonly Sighting[], keyOf: (sighting: Sighting) => string): Group[] {
  const groups = new Map<string, Group>();
  for (const sighting of sightings) {
    const key = keyOf(sighting);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(sighting);
  }
  return [...groups.values()];
}

function placeAndForm({ place, form }: Sighting): string {
  const formIndex = form === undefined ? -1 : FORMS.indexOf(form);
  return [markerKey(place), place.fields, place.isIndented, formIndex].join(" ");
}

/** A record may have many lines with dates below its stamp. So each doubt costs a factor of ten. */
function weightOf(group: Group): number {
  const [{ place, form }] = group;
  const doubts = [!isMarked(place), place.isIndented, form !== undefined && form.kind !== "dated"];
  return group.length / 10 ** doubts.filter(Boolean).length;
}

/** A number, a bare time or an indented date counts only if many lines have it. */
function isBelievable(group: Group, lines: readonly Line[]): boolean {
  const [{ form, place }] = group;
  if (place.isIndented && 4 * group.length < lines.length) return false;
  const share = group.length / lines.filter(({ text }) => !/^\s/.test(text)).length;
  if (form?.kind === "number") return share >= (isMarked(place) ? 0.5 : 0.9);
  return form?.kind !== "time" || isMarked(place) || share >= 0.5;
}

/** About as long as a date. */
const DAY_LENGTH = 6;

/** Stamps of one form and one day sort as text. A date in a message seldom falls in that order. */
function isInOrder({ line, stamp }: Sighting, main: Group): boolean {
  const timeOf = (text: string | undefined): string | undefined => text?.replace(/\D+$/, "");
  const own = timeOf(stamp) ?? "";
  const above = timeOf(main.findLast((each) => each.line.number < line.number)?.stamp) ?? own;
  const below = timeOf(main.find((each) => each.line.number > line.number)?.stamp) ?? own;
  const length = Math.max(Math.min(own.indexOf(":") - 2, own.length), DAY_LENGTH);
  const areNear = [above, below].every((other) => other.startsWith(own.slice(0, length)));
  return areNear && above <= own && own <= below;
}

function followsTimeKey({ line, start }: Sighting): boolean {
  return /(?:^|\| +|^\w+=.* )(?:t|ts|time|timestamp)="?$/.test(line.text.slice(0, start));
}

/** Whether a lesser group is more of the file's own stamps. */
function belongsWith(group: Group, main: Group): boolean {
  const [{ place, form }] = group;
  const [{ place: mainPlace, form: mainForm }] = main;
  // An indented line that starts with a stamp is quoted from another log.
  if (form !== mainForm || (place.isIndented && place.kind === "start")) return false;
  if (place.kind === "key" && !place.isIndented && followsTimeKey(group[0])) return true;
  const isAlike = markerKey(place) === markerKey(mainPlace) || place.fields === mainPlace.fields;
  if (!isAlike && (!isMarked(place) || place.isIndented)) return false;
  return 2 * group.filter((sighting) => isInOrder(sighting, main)).length >= group.length;
}

function sortOut(
  sightings: readonly Sighting[],
  lines: readonly Line[],
  areGiven: boolean,
): Pick<Layout, "own" | "foreign" | "elsewhere"> {
  const groups = groupBy(sightings, placeAndForm).sort((a, b) => weightOf(b) - weightOf(a));
  const main = groups.find((group) => areGiven || isBelievable(group, lines));
  if (main === undefined) return { own: [], foreign: [], elsewhere: [] };
  const others = groups.filter((group) => group !== main);
  const own = others.filter((group) => belongsWith(group, main));
  const rest = others.filter((group) => !own.includes(group) && !group[0].place.isIndented);
  const foreign = rest.filter(([{ form, place }]) => {
    return form !== main[0].form && (areGiven || (isMarked(place) && form?.kind === "dated"));
  });
  const [elsewhere = []] = rest.filter(
    (group) =>
      !foreign.includes(group) &&
      group[0].form?.kind === "dated" &&
      group[0].place.fields <= FEW_FIELDS,
  );
  return { own: [main, ...own].flat(), foreign: foreign.flat(), elsewhere };
}

function layoutWith(head: Head, clues: Clues, given: GivenStamps, mustFit: boolean): Layout {
  const { lines, sightings } = new StampFinder(clues, mustFit ? given : null).search(head);
  if (opensWithMark(head)) {
    const isRow = ({ text }: Line): boolean => !text.startsWith("#");
    const rows = lines.filter(isRow);
    const inRows = sightings.filter(({ line }) => isRow(line));
    const found = sortOut(inRows, rows, mustFit);
    // MySQL's log of slow queries has its stamps in those lines.
    const areRows = found.own.length > 0 && !found.own[0].place.isIndented;
    const hasComments = inRows.length === sightings.length || 2 * found.own.length >= rows.length;
    if (areRows && hasComments) return { lines: rows, hasComments, given, ...found };
  }
  return { lines, hasComments: false, given, ...sortOut(sightings, lines, mustFit) };
}

function findLayout(head: Head, clues: Clues): Layout {
  const { formats } = clues;
  for (const takesAll of formats.length === 0 ? [] : [false, true]) {
    const layout = layoutWith(head, clues, givenStamps(formats, takesAll), true);
    if (layout.own.length > 0) return layout;
  }
  // If the given formats fit nothing, the stamps that the file has will be named in a hint.
  return layoutWith(head, clues, givenStamps(formats, false), false);
}

/** It is asked for twice: to recognize a log, and to read it. */
const layoutsOf = memoizeByObject((head: Head) =>
  memoizeByObject((clues: Clues) => findLayout(head, clues)),
);

export function layoutOf(head: Head, clues: Clues): Layout {
  return layoutsOf(head)(clues);
}

// Decides from its first lines where a log has its stamps. A date at any other place is part of a
// message.

import { lazy, memoizeByObject } from "../../core/base/memoize.js";
import type { Clues, Head } from "../file-type.js";
import { opensWithMark } from "../lines.js";
import type { Line } from "./head-lines.js";
import { isUsual } from "./places.js";
import { type Sighting, StampFinder } from "./sightings.js";
import { FORMS } from "./stamps/forms.js";
import { type GivenStamps, givenStamps, NO_FRAME } from "./stamps/given-formats.js";

export interface Layout {
  /** The lines that were looked at, without blank ones and comments. */
  readonly lines: readonly Line[];
  readonly hasComments: boolean;
  readonly given: GivenStamps;
  /** The file's stamps, which all have one form. Those at its commonest place come first. */
  readonly own: readonly Sighting[];
  /** Stamps of other forms, at places of their own. */
  readonly foreign: readonly Sighting[];
  /** A line with the file's usual stamp, where a given format has chosen a rarer one. */
  readonly passedOver?: Line;
}

/** The least weight of a place that is first seen late. It is above that of an unusual place. */
const LEAST_REACH = 0.15;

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
  return `${form === undefined ? -1 : FORMS.indexOf(form)} ${place.source}`;
}

/** A record may have many lines with dates below its stamp. So each doubt costs a factor of ten. */
function weightOf(group: Group, lines: readonly Line[]): number {
  const [{ place, form, line }] = group;
  const isWeakForm = form !== undefined && form.kind !== "dated" && !isUsual(place);
  const doubts = [!isUsual(place), place.isIndented, isWeakForm];
  // Java's own logging puts each level on a second line, with the message.
  const factor = place.kind === "tags" ? 1 / 3 : 1;
  // The lines above a group's first stamp would get no value.
  const reach = Math.max(1 - lines.indexOf(line) / lines.length, LEAST_REACH);
  return (factor * reach * group.length) / 10 ** doubts.filter(Boolean).length;
}

/** A number, a bare time or an indented date counts only if many lines have it. */
function isBelievable(group: Group, lines: readonly Line[]): boolean {
  const [{ form, place }] = group;
  if (place.isIndented && 4 * group.length < lines.length) return false;
  const share = group.length / lines.filter(({ text }) => !/^\s/.test(text)).length;
  if (form?.kind === "number") return share >= (isUsual(place) ? 0.5 : 0.9);
  return form?.kind !== "time" || isUsual(place) || share >= 0.5;
}

/** About as long as a date. */
const DAY_LENGTH = 6;

/** Stamps of one form and one day sort as text. A date in a message seldom falls in that order. */
function fallsBetween({ line, stamp }: Sighting, main: Group): boolean {
  const timeOf = (text: string | undefined): string | undefined => text?.replace(/\D+$/, "");
  const own = timeOf(stamp) ?? "";
  const above = timeOf(main.findLast((each) => each.line.number < line.number)?.stamp) ?? own;
  const below = timeOf(main.find((each) => each.line.number > line.number)?.stamp) ?? own;
  const length = Math.max(Math.min(own.indexOf(":") - 2, own.length), DAY_LENGTH);
  const areNear = [above, below].every((other) => other.startsWith(own.slice(0, length)));
  return areNear && above <= own && own <= below;
}

/** Whether a lesser group is more of the file's own stamps. */
function belongsWith(group: Group, main: Group): boolean {
  const [{ place, form }] = group;
  const [{ place: mainPlace, form: mainForm }] = main;
  // An indented line that starts with a stamp is quoted from another log.
  if (form !== mainForm || (place.isIndented && place.marker === "")) return false;
  if (place.kind === "key") return true;
  const isAlike =
    (place.marker !== undefined && place.marker === mainPlace.marker) ||
    (place.fields !== undefined && place.fields === mainPlace.fields);
  if (!isAlike && !isUsual(place)) return false;
  return 2 * group.filter((sighting) => fallsBetween(sighting, main)).length >= group.length;
}

function sortOut(
  sightings: readonly Sighting[],
  lines: readonly Line[],
  areGiven: boolean,
): Pick<Layout, "own" | "foreign"> {
  const weight = memoizeByObject((group: Group) => weightOf(group, lines));
  const groups = groupBy(sightings, placeAndForm).sort((a, b) => weight(b) - weight(a));
  const main = groups.find((group) => areGiven || isBelievable(group, lines));
  if (main === undefined) return { own: [], foreign: [] };
  const own = groups.filter((group) => group !== main && belongsWith(group, main));
  const foreign = groups.filter(([{ form, place, line, start }]) => {
    if (form === main[0].form || place.isIndented) return false;
    const opensMessage = place.kind === "tags" && line.text.endsWith(": ", start);
    return areGiven || (isUsual(place) && !opensMessage && form?.kind === "dated");
  });
  return { own: [main, ...own].flat(), foreign: foreign.flat() };
}

function layoutWith(head: Head, clues: Clues, given: GivenStamps, mustFit: boolean): Layout {
  const { lines, sightings } = new StampFinder(clues, mustFit ? given : null).search(head);
  // MySQL's log of slow queries has its stamps in lines that look like comments.
  const isComment = ({ text }: Line): boolean => text.startsWith("#");
  const areInComments = sightings.some(({ line, place }) => isComment(line) && isUsual(place));
  const areOnlyThere =
    (mustFit || lines.every(isComment)) && sightings.every(({ line }) => isComment(line));
  const hasComments = opensWithMark(head) && !areInComments && !areOnlyThere;
  const isRow = (line: Line): boolean => !hasComments || !isComment(line);
  const rows = lines.filter(isRow);
  const inRows = sightings.filter(({ line }) => isRow(line));
  return { lines: rows, hasComments, given, ...sortOut(inRows, rows, mustFit) };
}

/** Whether most lines that could start a record have no stamp. */
function isSparse({ own, lines }: Layout): boolean {
  return 2 * own.length < lines.filter(({ text }) => !/^\s/.test(text)).length;
}

function overlap(one: Sighting, other: Sighting): boolean {
  const endOf = ({ start, stamp }: Sighting): number => start + stamp.length;
  const isOneLine = one.line.number === other.line.number;
  return isOneLine && one.start < endOf(other) && other.start < endOf(one);
}

/** A format that does not fit a log's stamps may still fit some dates in its messages. */
function checkedAgainst(unaided: () => Layout, layout: Layout, clues: Clues): Layout {
  const namesItsPlace = layout.given.frame.before !== "";
  if (namesItsPlace || !(clues.wereDetected || isSparse(layout))) return layout;
  const usual = unaided().own;
  const isTaken = usual.some((one) => layout.own.some((other) => overlap(one, other)));
  if (isTaken || usual.length < layout.own.length) return layout;
  return clues.wereDetected ? unaided() : { ...layout, passedOver: usual[0].line };
}

function findLayout(head: Head, clues: Clues): Layout {
  const { formats } = clues;
  const unaided = lazy(() =>
    layoutWith(head, clues, { ...givenStamps(formats, false), frame: NO_FRAME }, false),
  );
  for (const takesAll of formats.length === 0 ? [] : [false, true]) {
    const layout = layoutWith(head, clues, givenStamps(formats, takesAll), true);
    if (layout.own.length > 0) return checkedAgainst(unaided, layout, clues);
  }
  // If the given formats fit nothing, the stamps that the file has will be named in a hint.
  return unaided();
}

/** It is asked for twice: to recognize a log, and to read it. */
const layoutsOf = memoizeByObject((head: Head) =>
  memoizeByObject((clues: Clues) => findLayout(head, clues)),
);

export function layoutOf(head: Head, clues: Clues): Layout {
  return layoutsOf(head)(clues);
}

// From the layout of a log's first lines to the searches that the scanner runs on every line.

import { MAX_VALUE_LENGTH } from "../../core/base/sizes.js";
import { mostly } from "../../core/detect/columns/sample.js";
import type { Warning } from "../../core/problems/notices.js";
import type { Clues } from "../file-type.js";
import { automatonFor } from "./automaton/automaton.js";
import type { Layout } from "./layout.js";
import { AS_IN_ACCESS_LOG, LINE_START, placesSource } from "./places.js";
import { type Sighting, toText } from "./sightings.js";
import { type Endings, endingsAfter, shorterEndings, stampSource } from "./stamps/endings.js";
import { FORMS, type Form } from "./stamps/forms.js";
import type { Search } from "./syntax.js";

/** Enough stamps to tell whether the given formats read their endings. */
const TESTED_STAMPS = 20;

function tailOf({ line, start, stamp, form }: Sighting): string {
  const from = start + (form?.lengthIn(stamp) ?? stamp.length);
  return line.text.slice(from, from + MAX_VALUE_LENGTH);
}

/**
 * At the file's own places, a stamp of any form counts. If no format reads it, it is `no_match`.
 */
function ownStamps({ own, given }: Layout, endings: Endings): string {
  const [first] = own;
  const opensLines = first === undefined || first.place.fields === 0;
  const isWanted = (form: Form): boolean =>
    form === first?.form || form.kind === "dated" || (form.kind === "time" && opensLines);
  return [stampSource(FORMS.filter(isWanted), endings), ...given.sources].join("|");
}

/** The texts that a scanner would take for the first stamps. */
function firstStamps(layout: Layout, endings: Endings): string[] {
  const automaton = automatonFor(ownStamps(layout, endings));
  return layout.own.slice(0, TESTED_STAMPS).map(({ line: { text }, start }) => {
    return toText(text.slice(start, automaton.matchEnds(text, start).at(-1) ?? start));
  });
}

/** A given format may stop before the zone or the offset that the file's stamps have. */
function chooseEndings(layout: Layout, clues: Clues): { endings: Endings; warnings: Warning[] } {
  const { own, given } = layout;
  const whole = endingsAfter(own.map(tailOf), clues);
  const areRead = (endings: Endings): boolean =>
    mostly(firstStamps(layout, endings), (stamp) =>
      clues.fitsFormats(given.frame.before + stamp + given.frame.after),
    );
  const areWhole = clues.formats.length === 0 || own.length === 0 || areRead(whole);
  const shorter = areWhole ? undefined : shorterEndings(whole).find(areRead);
  if (shorter === undefined) return { endings: whole, warnings: [] };
  const example = { value: firstStamps(layout, whole)[0], line: own[0].line.number };
  return { endings: shorter, warnings: [{ kind: "ending_ignored", example }] };
}

/**
 * Another program may write to the same file, with its stamps at other places. Its lines must not
 * pass for the rest of a message.
 */
function foreignSearch({ own, foreign, given }: Layout, endings: Endings, clues: Clues): Search {
  const places = [LINE_START, AS_IN_ACCESS_LOG];
  if (foreign.length > 0) places.push(placesSource(foreign.map(({ place }) => place)));
  const isWanted = (form: Form): boolean =>
    form !== own[0].form && (form.kind === "dated" || foreign.some((each) => each.form === form));
  const isForeign = (source: string): boolean =>
    automatonFor(source).matchEnds(own[0].stamp, 0).length === 0;
  const theirEndings = foreign.length > 0 ? endingsAfter(foreign.map(tailOf), clues) : endings;
  const stamps = [
    stampSource(FORMS.filter(isWanted), theirEndings),
    ...given.sources.filter(isForeign),
  ];
  return { places: places.join("|"), stamps: stamps.join("|") };
}

export function searchesFor(
  layout: Layout,
  clues: Clues,
): { searches: Search[]; warnings: Warning[] } {
  const { own } = layout;
  const { endings, warnings } = chooseEndings(layout, clues);
  const stamps = ownStamps(layout, endings);
  if (own.length === 0) return { searches: [{ places: LINE_START, stamps }], warnings };
  const places = placesSource(own.map(({ place }) => place));
  return { searches: [{ places, stamps }, foreignSearch(layout, endings, clues)], warnings };
}

// From the layout of a log's first lines to the searches that the scanner runs on every line.

import { MAX_VALUE_LENGTH } from "../../core/base/sizes.js";
import { mostly } from "../../core/detect/columns/sample.js";
import type { Warning } from "../../core/problems/notices.js";
import type { Clues } from "../file-type.js";
import { automatonFor } from "./automaton/automaton.js";
import { toText } from "./byte-text.js";
import type { Layout } from "./layout.js";
import {
  AS_IN_ACCESS_LOG,
  afterFields,
  IN_CONTAINER,
  isUsual,
  LINE_START,
  placesSource,
} from "./places.js";
import type { Sighting } from "./sightings.js";
import { type Endings, endingsAfter, stampSource } from "./stamps/endings.js";
import { ACCESS_FORM, FORMS, type Form, PRECISE_TIME } from "./stamps/forms.js";
import type { LogDialect, Search } from "./syntax.js";

/** Enough stamps to tell whether the given formats read their endings. */
const TESTED_STAMPS = 20;

function tailOf({ line, start, stamp, form }: Sighting): string {
  const from = start + (form?.lengthIn(stamp) ?? stamp.length);
  return line.text.slice(from, from + MAX_VALUE_LENGTH);
}

function endingsOf(sightings: readonly Sighting[], clues: Clues): Endings {
  return endingsAfter(sightings.map(tailOf), sightings[0]?.form, clues);
}

/**
 * At the file's own places, a stamp of any form counts. If no format reads it, it is `no_match`.
 */
function ownStamps({ own, given }: Layout, endings: Endings): string {
  const [first] = own;
  const forms = FORMS.filter((form) => form === first?.form || form.kind === "dated");
  if (first === undefined || isUsual(first.place)) forms.push(PRECISE_TIME);
  return [stampSource(forms, endings), ...given.sources].join("|");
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
  const whole = endingsOf(own, clues);
  const areRead = (endings: Endings): boolean =>
    mostly(firstStamps(layout, endings), (stamp) =>
      clues.fitsFormats(given.frame.before + stamp + given.frame.after),
    );
  const areWhole = clues.formats.length === 0 || own.length === 0 || areRead(whole);
  const shorter = (areWhole ? [] : (["zone", "zone_and_offset"] as const))
    .map((ignores) => ({ ...whole, ignores }))
    .find(areRead);
  if (shorter === undefined) return { endings: whole, warnings: [] };
  const example = { value: firstStamps(layout, whole)[0], line: own[0].line.number };
  return { endings: shorter, warnings: [{ kind: "ending_ignored", example }] };
}

/**
 * Another program may write to the same file, with its stamps at other places. Its lines must not
 * pass for the rest of a message.
 */
function foreignSearches({ own, foreign, given }: Layout, clues: Clues): Search[] {
  const [{ form: ownForm, stamp }] = own;
  const places = [LINE_START, IN_CONTAINER, ...foreign.map(({ place }) => place)];
  const isWanted = (form: Form): boolean =>
    form !== ownForm && (form.kind === "dated" || foreign.some((each) => each.form === form));
  const isForeign = (source: string): boolean =>
    automatonFor(source).matchEnds(stamp, 0).length === 0;
  const endings = endingsOf(foreign, clues);
  const stamps = [stampSource(FORMS.filter(isWanted), endings), ...given.sources.filter(isForeign)];
  return [
    { places: placesSource(places), stamps: stamps.join("|") },
    {
      places: AS_IN_ACCESS_LOG,
      stamps: stampSource([ACCESS_FORM], { ...endings, hasOffset: true }),
    },
  ];
}

/** No line matches it. */
const NO_SEARCH: Search = { places: "[]", stamps: "[]" };

function straySearch({ own: [{ form, stamp }], given }: Layout, endings: Endings): Search {
  const forms = form === undefined || form.kind === "number" ? [] : [stampSource([form], endings)];
  const stamps = [...forms, ...given.sources];
  // Few dates in messages have a fraction, so such a stamp is worth looking for further on.
  const fields = /:\d\d[.,]\d/.test(stamp) ? 12 : 4;
  return stamps.length === 0
    ? NO_SEARCH
    : { places: afterFields(fields), stamps: stamps.join("|") };
}

export function searchesFor(
  layout: Layout,
  clues: Clues,
): Pick<LogDialect, "searches" | "strays"> & { warnings: Warning[] } {
  const { own } = layout;
  const { endings, warnings } = chooseEndings(layout, clues);
  const stamps = ownStamps(layout, endings);
  if (own.length === 0) {
    return {
      searches: [{ places: placesSource([LINE_START]), stamps }],
      strays: NO_SEARCH,
      warnings,
    };
  }
  const places = placesSource(own.map(({ place }) => place));
  const searches = [{ places, stamps }, ...foreignSearches(layout, clues)];
  return { searches, strays: straySearch(layout, endings), warnings };
}

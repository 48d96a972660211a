// What may follow the clock of a stamp. The message follows it too, and may start with `-1`, `GET`
// or `PKT`. So an ending is always taken where it can be nothing else, and in its other spellings
// only in a file where nearly every stamp has it.

import { unique } from "../../../core/base/collections.js";
import { escapeRegExp } from "../../../core/base/text.js";
import type { Clues } from "../../file-type.js";
import type { Form } from "./forms.js";

/** For each ending, the expressions of its spellings. */
export interface Endings {
  readonly meridiem: readonly string[];
  readonly offset: readonly string[];
  readonly zone: readonly string[];
  /** For a form whose late year is rare. */
  readonly hasYear: boolean;
}

/** Java writes a narrow no-break space before AM and PM. */
const THIN_SPACE = String.raw`(?: |\xe2\x80\xaf|\xc2\xa0)?`;

/** No message starts with one of these as a word of its own. */
const PLAIN_ZONES = `UTC GMT BST CET CEST EET EEST MEZ MESZ MSK EST EDT CST CDT MST MDT PST PDT AKST
  AKDT HST JST KST IST HKT SGT SAST AEST AEDT ACST ACDT AWST NZST NZDT`.split(/\s+/);

const AREAS = "Africa|America|Antarctica|Asia|Atlantic|Australia|Etc|Europe|Indian|Pacific|US";

/** Besides abbreviations. */
const ZONE_NAMES = [
  String.raw`(?:UTC|GMT)[+-]\d\d?(?::?\d\d)?`,
  String.raw`(?:${AREAS})/[A-Z][\w/+-]*`,
  "(?:[A-Z][A-Za-z.]* ){1,3}(?:Standard|Daylight|Summer) Time",
];

const ANY_OFFSET = String.raw`[+-]\d\d?(?::?\d\d){0,2}`;
const ANY_ABBREVIATION = "[A-Z][A-Za-z]{0,3}T";

/** For a pattern, which says itself that a zone is there. */
export const ANY_ZONE: string = [...ZONE_NAMES, ANY_OFFSET, "[A-Z][A-Za-z]{0,3}[A-Z]|Z"].join("|");

/** The endings that a file's own must be among. */
const SEEN_ENDINGS = new RegExp(
  String.raw`^(?<meridiem>${THIN_SPACE}[AaPp]\.?[Mm]\b\.?)?` +
    String.raw`(?<offset> ?[+-](?:0\d|1[0-4])(?::?(?:00|30|45))?\b)?` +
    String.raw`(?: (?<zone>[A-Z][A-Za-z]{1,3}[A-Z])\b)?(?<year> (?:19|20)\d\d\b)?`,
);

const NEARLY_ALL = 0.8;

function zoneSpellings(abbreviations: readonly string[]): string[] {
  const zone = `(?:${[...ZONE_NAMES, ...abbreviations].join("|")})`;
  return [` ${zone}`, String.raw` \(${zone}\)`, String.raw` ?\[${zone}\]`];
}

function endingsWith(
  has: Record<"meridiem" | "offset" | "year", boolean>,
  abbreviations: readonly string[],
): Endings {
  const meridiem = has.meridiem ? String.raw`(?:[AaPp][Mm]|[AaPp]\.[Mm]\.)` : "[AP]M";
  const offsets = has.offset
    ? [ANY_OFFSET, ` ${ANY_OFFSET}`]
    : [
        String.raw`[+-]\d\d:\d\d|\+\d\d(?:\d\d)?|-(?:0\d|1[0-2])(?:[03]0)?`,
        String.raw` [+-](?:\d\d:\d\d|0\d[03]0)`,
      ];
  return {
    meridiem: [THIN_SPACE + meridiem],
    offset: offsets,
    zone: zoneSpellings([...PLAIN_ZONES, ...abbreviations]),
    hasYear: has.year,
  };
}

/** Every spelling, for the search before a file's own are known. */
export function widestEndings(): Endings {
  return endingsWith({ meridiem: true, offset: true, year: true }, ["[A-Z]{2,5}"]);
}

/** `tails` are the texts after the clocks of a file's first stamps. */
export function endingsAfter(tails: readonly string[], clues: Clues): Endings {
  const seen = tails.map((tail) => SEEN_ENDINGS.exec(tail)?.groups ?? {});
  const isUsual = (count: number): boolean => count > 0 && count >= NEARLY_ALL * tails.length;
  const has = (ending: string): boolean => isUsual(seen.filter((each) => each[ending]).length);
  const words = seen.flatMap(({ zone }) => zone ?? []);
  const isZone = (word: string): boolean =>
    PLAIN_ZONES.includes(word) || clues.isAbbreviation(word);
  // To test a word loads the zone data. A level such as INFO is not worth that.
  const zones = unique(words).filter((word) => !LEVEL.test(word) && isZone(word));
  const zoned = words.filter((word) => zones.includes(word)).length;
  const own = zoned > 1 && isUsual(zoned) ? [ANY_ABBREVIATION, ...zones] : [];
  return endingsWith({ meridiem: has("meridiem"), offset: has("offset"), year: has("year") }, [
    ...own,
    ...clues.abbreviations.map(escapeRegExp),
  ]);
}

/** With fewer and fewer of the endings that stand apart from the clock. */
export function shorterEndings(endings: Endings): Endings[] {
  const offset = endings.offset.filter((spelling) => !spelling.startsWith(" "));
  return [
    { ...endings, zone: [] },
    { ...endings, zone: [], offset },
  ];
}

/** The words that logs use for how grave a line is. */
export const LEVEL: RegExp =
  /\b(?:TRACE|DEBUG|DBG|INFO?|NOTICE|WARN(?:ING)?|WRN|ERR(?:OR)?|FATAL|CRIT(?:ICAL)?|SEVERE)\b/;

function optional(spellings: readonly string[]): string {
  return spellings.length === 0 ? "" : `(?:${spellings.join("|")})?`;
}

/**
 * Letters and digits that touch a stamp are taken with it. That reads the Z of UTC, and makes a
 * damaged stamp a bad value where it would else be part of a message.
 */
const TOUCHING = String.raw`(?:[A-Za-z][A-Za-z\d]*)?`;

/** An expression for the stamps of any of the forms. */
export function stampSource(forms: readonly Form[], endings: Endings): string {
  const after = TOUCHING + [endings.meridiem, endings.offset, endings.zone].map(optional).join("");
  const year = String.raw`(?: (?:19|20)\d\d${optional(endings.offset)})?`;
  const takesYear = ({ lateYear }: Form): boolean =>
    lateYear === "usual" || (lateYear === "rare" && endings.hasYear);
  const group = (test: (form: Form) => boolean, ending: string): string[] => {
    const sources = forms.filter(test).map(({ source }) => source);
    return sources.length === 0 ? [] : [`(?:${sources.join("|")})${ending}`];
  };
  return [
    ...group((form) => form.kind === "number", "Z?"),
    ...group((form) => form.kind !== "number" && !takesYear(form), after),
    ...group(takesYear, after + year),
  ].join("|");
}

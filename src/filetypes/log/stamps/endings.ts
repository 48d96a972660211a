// What may follow the clock of a stamp. The message follows it too, and may start with `-1`, `GET`
// or `PKT`. So an ending is always taken where it can be nothing else, and in its other spellings
// only in a file where nearly every stamp has it.

import { unique } from "../../../core/base/collections.js";
import { escapeRegExp } from "../../../core/base/text.js";
import { HOUR_SECONDS } from "../../../core/time/calendar.js";
import { parseOffset } from "../../../core/time/offset.js";
import type { Clues } from "../../file-type.js";
import { toBytes } from "../byte-text.js";
import { LEVEL } from "../levels.js";
import { type Form, HALF_OF_DAY } from "./forms.js";

/** The endings that nearly every stamp of a file has. */
export interface Endings {
  readonly hasMeridiem: boolean;
  /** Expressions for the locale's own words, which no message in it starts with. */
  readonly localMeridiems: readonly string[];
  readonly hasOffset: boolean;
  readonly hasYear: boolean;
  /** Expressions for its zones, if it has any. */
  readonly ownZones: readonly string[];
  /** The abbreviations that the user gave a meaning. */
  readonly givenZones: readonly string[];
  /** What is left to the message if a space sets it apart, since a given format stops before it. */
  readonly ignores?: "zone" | "zone_and_offset";
}

/** Java writes a narrow no-break space before AM and PM. */
const THIN_SPACE = String.raw`(?: |\xe2\x80\xaf|\xc2\xa0)?`;

const ANY_MERIDIEM = [
  String.raw`[AaPp](?:[Mm]|\.${THIN_SPACE}[Mm]\.)`,
  String.raw`(?:vorm|nachm|VORM|NACHM)\.|[ef]m`,
  HALF_OF_DAY,
].join("|");

/** Few messages start with one of these as a word of its own. */
const PLAIN_ZONES = `UTC GMT BST CET CEST EET EEST MEZ MESZ MSK EST EDT CST CDT MST MDT PST PDT AKST
  AKDT HST JST KST IST HKT SGT SAST AEST AEDT ACST ACDT AWST NZST NZDT`.split(/\s+/);

/** The zone data no longer has these. They get `unknown_zone`, and a hint. */
const OLD_ZONES = ["MET", "MEST"];

const AREAS =
  `Africa America Antarctica Arctic Asia Atlantic Australia Brazil Canada Chile Etc Europe
  Indian Mexico Pacific US`.split(/\s+/);

/** Besides abbreviations. */
const ZONE_NAMES = [
  String.raw`(?:UTC|GMT)[+-]\d\d?(?::?\d\d)?`,
  String.raw`(?:${AREAS.join("|")})/[A-Z][\w/+-]*`,
  "(?:[A-Z][A-Za-z.]* ){1,3}(?:Standard|Daylight|Summer) Time",
];

const ANY_OFFSET = String.raw`[+-]\d\d?(?::?\d\d){0,2}`;

/** Nearly all of them end in T, for Time. */
const ANY_ABBREVIATION = "[A-Z][A-Za-z]{0,3}T|WIB|WITA";

/** For a pattern, which says itself that a zone is there. */
export const ANY_ZONE: string = [
  ...ZONE_NAMES,
  ...PLAIN_ZONES,
  ANY_ABBREVIATION,
  ANY_OFFSET,
  "Z",
].join("|");

/** An ending must be a whole word. In `pm-web1` and `2001:db8::1` it would be part of a host. */
const WORD_END = String.raw`(?=[ \t\])",|]|:(?: |$)|$)`;

const SEEN_ENDINGS = new RegExp(
  `^(?<meridiem>${THIN_SPACE}(?:${ANY_MERIDIEM})${WORD_END})?` +
    `(?: {0,2}(?<offset>Z|[+-](?:0\\d|1[0-4])(?::?(?:00|30|45))?)(?:${WORD_END}|(?=:)))?` +
    `(?: (?<zone>[A-Z][A-Za-z]{1,9})(?:(?<whole>)${WORD_END}|(?=[:-])))?` +
    `(?<year> (?:19|20)\\d\\d${WORD_END})?`,
);

const MOST_STAMPS = 0.8;

/** A zone has one name or offset for the summer, and one for the winter. */
const MAX_MEANINGS = 2;

/** Every spelling, for the search before a file's own are known. */
export const WIDEST_ENDINGS: Endings = {
  hasMeridiem: true,
  localMeridiems: [],
  hasOffset: true,
  hasYear: true,
  ownZones: ["[A-Z]{2,5}"],
  givenZones: [],
};

/** Hours alone, such as -10, may be readings. Then they vary by more than summer time does. */
function areOffsets(texts: readonly string[]): boolean {
  const hours = texts.filter((text) => text.length === 3).map((text) => parseOffset(text) ?? 0);
  return hours.length === 0 || Math.max(...hours) - Math.min(...hours) <= HOUR_SECONDS;
}

/** `tails` are the texts after the clocks of a file's first stamps, which have the form given. */
export function endingsAfter(
  tails: readonly string[],
  form: Form | undefined,
  clues: Clues,
): Endings {
  const seen = tails.map((tail) => SEEN_ENDINGS.exec(tail)?.groups ?? {});
  const areMost = ({ length }: readonly string[]): boolean =>
    length > 0 && length >= MOST_STAMPS * tails.length;
  const all = (ending: string): string[] => seen.flatMap((each) => each[ending] ?? []);
  const beforeHost = form?.lateYear === "rare";
  const mayBeZone = ({ zone, whole }: Record<string, string>): boolean =>
    zone !== undefined && !LEVEL.test(zone) && (!beforeHost || whole !== undefined);
  const words = seen.filter(mayBeZone).map(({ zone }) => zone);
  // To look a word up loads the zone data, which is worth it only if the words could be one zone's.
  const areFew = areMost(words) && unique(words).length <= MAX_MEANINGS;
  const isZone = (word: string): boolean =>
    [...PLAIN_ZONES, ...OLD_ZONES].includes(word) ||
    ((/^[A-Z]+$/.test(word) ? areMost(words) : areFew && !beforeHost) && clues.isZone(word));
  const zones = unique(words).filter(isZone);
  const hasZones = areMost(words.filter((word) => zones.includes(word)));
  return {
    hasMeridiem: areMost(all("meridiem")),
    localMeridiems: clues
      .meridiems()
      .filter((word) => /[^ -~]|^[^AaPp]\S/.test(word))
      .map((word) => escapeRegExp(toBytes(word))),
    hasOffset: areMost(all("offset")) && areOffsets(all("offset")),
    hasYear: areMost(all("year")),
    ownZones: hasZones ? [ANY_ABBREVIATION, ...zones] : [],
    givenZones: clues.abbreviations.map(escapeRegExp),
  };
}

function optional(spellings: readonly string[]): string {
  return spellings.length === 0 ? "" : `(?:${spellings.join("|")})?`;
}

function offsetSpellings({ hasOffset, ignores }: Endings): string[] {
  const touching = hasOffset ? ANY_OFFSET : String.raw`-\d\d:\d\d|-0\d(?:[03]0)?`;
  const apart = hasOffset ? `Z|${ANY_OFFSET}` : String.raw`[+-](?:\d\d:\d\d|0\d(?:00|30|45))`;
  const spellings = [touching, String.raw`\+\d+(?::\d\d)?`];
  return ignores === "zone_and_offset" ? spellings : [...spellings, ` {1,2}(?:${apart})`];
}

function zoneSpellings({ ownZones, givenZones, ignores }: Endings): string[] {
  if (ignores !== undefined) return [];
  const zone = `(?:${[...ZONE_NAMES, ...PLAIN_ZONES, ...ownZones, ...givenZones].join("|")})`;
  return [` ${zone}`, String.raw` \(${zone}\)`, String.raw` ?\[${zone}\]`];
}

/** What may follow a clock. If a host's name may, only the file's own endings can. */
function endingSource(endings: Endings, beforeHost: boolean): string {
  const { hasMeridiem, localMeridiems, ownZones } = endings;
  const usualMeridiems = beforeHost ? [] : ["[AP]M"];
  const meridiems = [...localMeridiems, ...(hasMeridiem ? [ANY_MERIDIEM] : usualMeridiems)];
  const meridiem = optional(meridiems.map((spelling) => `${THIN_SPACE}(?:${spelling})`));
  const hasZones = ownZones.length > 0;
  const zones = beforeHost && !hasZones ? [] : zoneSpellings(endings);
  // Letters that touch a stamp are taken with it. That reads the Z of UTC, and makes a damaged
  // stamp a bad value where it would else be part of a message.
  const touching = String.raw`[A-Za-z][A-Za-z\d]*(?:${ANY_OFFSET})?`;
  // An offset says all. A zone after it counts only where the file has such.
  const afterOffset = optional(hasZones ? zones : []);
  const offset = `(?:${offsetSpellings(endings).join("|")})${afterOffset}`;
  return `(?:${touching}${afterOffset}|${meridiem}${optional([offset, ...zones])})`;
}

/** An expression for the stamps of any of the forms. */
export function stampSource(forms: readonly Form[], endings: Endings): string {
  const year = String.raw`(?: (?:19|20)\d\d${optional(offsetSpellings(endings))})?`;
  const group = (test: (form: Form) => boolean, ending: string): string[] => {
    const sources = forms.filter(test).map(({ source }) => source);
    return sources.length === 0 ? [] : [`(?:${sources.join("|")})${ending}`];
  };
  const ending = endingSource(endings, false);
  const syslogEnding = endingSource(endings, true) + (endings.hasYear ? year : "");
  return [
    ...group(({ kind }) => kind === "number", "Z?"),
    ...group(({ kind, lateYear }) => kind !== "number" && lateYear === undefined, ending),
    ...group(({ lateYear }) => lateYear === "usual", ending + year),
    ...group(({ lateYear }) => lateYear === "rare", syslogEnding),
  ].join("|");
}

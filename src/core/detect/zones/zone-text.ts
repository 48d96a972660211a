// Finds a zone in a column's name, or in a title line.

import { unique } from "../../base/collections.js";
import { DAY_SECONDS } from "../../time/calendar.js";
import { formatOffset } from "../../time/offset.js";
import { customaryOffset, WHOLE_ZONES } from "../../zones/customary.js";
import type { TzdbSource, ZoneDatabase } from "../../zones/database.js";
import { setOf } from "../columns/time-names.js";

export interface ZoneText {
  /** As it is written. */
  readonly text: string;
  /** Each zone that it can mean, as `--zone` takes it. */
  readonly meanings: readonly string[];
}

/** What a zone's text is looked up in, and for which time. */
export interface ZoneSearch {
  readonly zones: ZoneDatabase;
  readonly tzdb: TzdbSource;
  readonly wallSeconds: number;
  /** The user's own abbreviations. */
  readonly given: readonly (readonly [string, string])[];
}

const NAMED_OFFSET = /(?<![a-z])(?:UTC|GMT) ?[+\u2212-] ?\d\d?(?::?\d\d)?(?![\d.])/i;
const BARE_OFFSET = /(?<=[([ ])[+-]\d\d:\d\d(?!\d)/;
const IANA_NAME =
  /(?<![A-Za-z])(?:A[a-z]{3,9}|Europe|Indian|Pacific|US|Etc)(?:\/[A-Z][\w+-]+){1,2}/;

/** In capitals, in small letters, as a word of a name in camel case, and as `(Z)`. */
const UTC_WORDS = [
  /(?<![A-Z])(?:UTC|GMT)(?![A-Z](?![a-z]))/,
  /(?<![a-z])(?:utc|gmt|zulu)(?![a-z])/,
  /(?:Utc|Gmt|Zulu)(?![a-z])/,
  /\(Z\)/,
];

/** `Eastern Standard Time`, or `(Pacific)`. */
const US_REGION = "(Eastern|Central|Mountain|Pacific)(?: (Standard|Daylight|Prevailing))?";
const PHRASE = new RegExp(String.raw`\b${US_REGION}(?: Time|(?=\)))`, "i");

/** Capitals in brackets, or a name's last word or two: `(CET)`, `time_cet`, `CET/CEST`. */
const ABBREVIATIONS =
  /[([]([A-Z]{2,5})(?:\/([A-Z]{3,5}))?[)\]]|(?:^|[\s_,-])([A-Za-z]{2,5})(?:[/_]([A-Za-z]{4}))?\s*$/;

/** Outside brackets, these are more often words or other abbreviations. */
const ALSO_WORDS = setOf(`ART AST BEST CAST CAT COST COT CT DEPT EAT GET GST ICT IST LAST LET LIST
  LOST MET MT NET OUT PAST PET POST PT REST SENT SET SST TEST WAT WEST WET WST WT`);

const HALF_YEAR_SECONDS = 183 * DAY_SECONDS;

/** What German files write for CET and CEST. */
const SAME_AS: Readonly<Record<string, string>> = { MEZ: "CET", MESZ: "CEST" };

/** The commonest zone with summer time whose winter has that abbreviation and offset. */
function zoneWithSummerTime(abbreviation: string, offset: number, search: ZoneSearch): string[] {
  const { zones, wallSeconds } = search;
  const zone = zones.bundled.zonesThatUse(abbreviation).find((name) => {
    const from = wallSeconds - HALF_YEAR_SECONDS;
    const periods = zones.bundled.periods(name, from, wallSeconds + HALF_YEAR_SECONDS);
    const isWinter = periods.some(
      (each) => each.abbreviation === abbreviation && each.offsetSeconds === offset,
    );
    return isWinter && periods.some(({ offsetSeconds }) => offsetSeconds > offset);
  });
  return zone === undefined ? [] : [zone];
}

function meaningsOf(letters: string, summer: string | undefined, search: ZoneSearch): string[] {
  const given = search.given.find(([abbreviation]) => abbreviation === letters)?.[1];
  const whole = given ?? WHOLE_ZONES.get(letters.replace(/^([ECMP])PT$/, "$1T"));
  if (whole !== undefined) return [whole];
  const abbreviation = SAME_AS[letters] ?? letters;
  const worldwide = search.zones.abbreviations.offsetsWorldwide(abbreviation, search.wallSeconds);
  const offsets = worldwide.length > 0 ? worldwide : [customaryOffset(letters) ?? []].flat();
  const changing = offsets.flatMap((offset) => zoneWithSummerTime(abbreviation, offset, search));
  // With both named, as in CET/CEST, the clock changes.
  if (summer !== undefined && changing.length > 0) return changing;
  return [...offsets.map((offset) => formatOffset(offset)), ...changing];
}

function abbreviationIn(name: string, search: ZoneSearch): ZoneText | null {
  const [, inBrackets, bracketedSummer, last, lastSummer] = ABBREVIATIONS.exec(name) ?? [];
  const letters = (inBrackets ?? last ?? "").toUpperCase();
  // To look up any other word would cost the time to load the zone data.
  const mayBeOne =
    /^(?:[A-Z]{1,2}[SDEP]T|[ECMP]T|[A-Z][A-Z]T|MSK|MES?Z|WIB|WITA)$/.test(letters) &&
    name.trim() !== last;
  if (!mayBeOne || (inBrackets === undefined && ALSO_WORDS.has(letters))) return null;
  const summer = bracketedSummer ?? lastSummer;
  const meanings = unique(meaningsOf(letters, summer, search));
  const text = [inBrackets ?? last, summer].filter(Boolean).join("/");
  return meanings.length === 0 ? null : { text, meanings };
}

function phraseIn(name: string, search: ZoneSearch): ZoneText | null {
  const [text, region, season] = PHRASE.exec(name) ?? [];
  if (text === undefined) return null;
  const middle = season === undefined || /^p/i.test(season) ? "" : season[0];
  const meanings = meaningsOf(`${region[0]}${middle}T`.toUpperCase(), undefined, search);
  return { text, meanings };
}

/** Null where the text names no zone. With `takesAbbreviations` off, only the sure kinds count. */
export function zoneTextIn(
  name: string,
  search: ZoneSearch,
  takesAbbreviations: boolean,
): ZoneText | null {
  for (const pattern of [IANA_NAME, NAMED_OFFSET, BARE_OFFSET]) {
    const text = pattern.exec(name)?.[0];
    const zone =
      text && search.zones.find(text.replace("\u2212", "-").replaceAll(" ", ""), search.tzdb);
    if (text && zone) return { text, meanings: [zone.name] };
  }
  const utc = UTC_WORDS.map((word) => word.exec(name)?.[0]).find(Boolean);
  if (utc !== undefined) return { text: utc, meanings: ["UTC"] };
  return takesAbbreviations ? (phraseIn(name, search) ?? abbreviationIn(name, search)) : null;
}

const TALKS_OF_ZONE =
  /time ?zone|zeitzone|fuseau|zona horaria|tijdzone|часовой пояс|时区|タイムゾーン/i;
const AFTER_CLOCK =
  /\d:\d\d(?: ?[AP]M)? \(?(?![AP]M)[A-Z]{2,4}T\b|\b(?:in|are|is) [A-Z]{2,4}T\b|\([A-Z]{2,4}T\)/;

/** The first title line that says something about a zone, and that zone if it is plain. */
export function zoneInTitles(
  titles: readonly string[],
  search: ZoneSearch,
): { line: string; zone: ZoneText | null } | null {
  for (const line of titles) {
    const letters = /[A-Z]{2,4}T/.exec(AFTER_CLOCK.exec(line)?.[0] ?? "")?.[0];
    const zone =
      zoneTextIn(line, search, false) ??
      phraseIn(line, search) ??
      (letters === undefined ? null : abbreviationIn(`(${letters})`, search));
    if (zone !== null || TALKS_OF_ZONE.test(line)) return { line, zone };
  }
  return null;
}

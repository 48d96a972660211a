import { suggestFormats } from "../detect/hints.js";
import { Prober } from "../detect/prober.js";
import { cleanValue, MAX_VALUE_LENGTH } from "../formats/clean.js";
import { type Fields, UNSET, unbracketed } from "../formats/fields.js";
import { spell } from "../formats/habits.js";
import { splitLuxon, tokenWord } from "../formats/words.js";
import { formatOffset, isPossibleOffset } from "../time/offset.js";
import type { Converter } from "../value/converter.js";
import { describe } from "../value/describe.js";
import { ASSUMED_UTC } from "../value/placer.js";
import { type Result, resultOf } from "../value/result.js";
import { type FormatMatch, matchFormat } from "./match.js";

export type Explanation = Result & {
  input: string;
  /** A sentence about the reason. */
  detail: string | null;
  /** How the value met each format, up to the one that decided. */
  formats: FormatMatch[];
  /** What the value says, before any check. Null if no format matched. */
  fields: Record<string, number | string> | null;
  /** The offset that was applied. */
  offset: string | null;
  /** Where it came from: a zone's name, or `the value`. */
  offsetSource: string | null;
  /** Formats that would read a value which failed. */
  suggestions: string[];
};

/** Tokens that are easily taken for each other. */
const SIBLINGS: readonly (readonly string[])[] = [
  ["MM", "M", "MMM", "MMMM"],
  ["LL", "L", "LLL", "LLLL"],
  ["EEE", "EEEE", "E"],
  ["ccc", "cccc", "c"],
  ["yyyy", "yy"],
  ["G", "GG", "GGGGG"],
  ["u", "S", "SSS", "SSSSSS", "uu", "uuu"],
  ["z", "Z", "ZZ", "ZZZ"],
];

const SHOWN_FIELDS = [
  "era",
  "year",
  "shortYear",
  "weekYear",
  "shortWeekYear",
  "quarter",
  "month",
  "week",
  "day",
  "ordinal",
  "weekday",
  "hour",
  "hour12",
  "meridiem",
  "minute",
  "second",
] as const;

function listFields(fields: Fields): Record<string, number | string> {
  const listed: Record<string, number | string> = {};
  const words: Record<string, string[]> = { era: ["BC", "AD", "BE"], meridiem: ["AM", "PM"] };
  if (fields.dating === "counted") listed.secondsSince1970 = fields.countedSeconds;
  else
    for (const name of SHOWN_FIELDS)
      if (fields[name] !== UNSET) listed[name] = words[name]?.[fields[name]] ?? fields[name];
  if (fields.fractionDigits > 0) listed.nanosecond = fields.nanoseconds;
  if (isPossibleOffset(fields.offsetSeconds)) listed.offset = formatOffset(fields.offsetSeconds);
  if (fields.zone !== "") listed.zone = unbracketed(fields.zone);
  return listed;
}

/** The user's own pattern with one token changed, if that is enough; else whatever the value's shape suggests. */
function suggest(text: string, converter: Converter): string[] {
  const prober = new Prober(converter.settings);
  const nearMisses = converter.formats.flatMap((format) => {
    const words = format.isNamed ? [] : (splitLuxon(format.text) ?? []);
    return words.flatMap((word, index) => {
      const siblings = SIBLINGS.find((group) => group.includes(word.token ?? "")) ?? [];
      return siblings.map((token) => spell(words.with(index, tokenWord(token))));
    });
  });
  const isNew = (pattern: string): boolean => converter.formats.every((format) => format.text !== pattern);
  const nearMiss = nearMisses.find((pattern) => isNew(pattern) && prober.converter([pattern])?.parse(text, "").valid);
  return nearMiss === undefined
    ? suggestFormats([text], prober)
        .map(([first]) => first)
        .filter(isNew)
    : [nearMiss];
}

export function explain(text: string, converter: Converter): Explanation {
  const reading = converter.parse(text, "");
  const { fields, zone, valid, reason } = reading;
  const cleaned = cleanValue(text.slice(0, MAX_VALUE_LENGTH + 1), converter.locale.digits);
  const tried =
    converter.matched === null
      ? converter.formats
      : converter.formats.slice(0, converter.formats.indexOf(converter.matched) + 1);
  const source = zone === ASSUMED_UTC ? "UTC, assumed" : (zone?.name ?? "the value");
  return {
    ...resultOf(converter),
    input: text,
    detail: describe(converter),
    formats: tried.map((format) => matchFormat(format, cleaned)),
    fields: fields && listFields(fields),
    offset: valid ? formatOffset(reading.wallSeconds - reading.epochSeconds) : null,
    offsetSource: valid ? source : null,
    suggestions: reason === "no_match" || reason === "month_out_of_range" ? suggest(text, converter) : [],
  };
}

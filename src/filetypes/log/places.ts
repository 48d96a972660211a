// Where in its line a stamp is. A place is told by its marker, which is what stands just before the
// stamp, and by the number of fields before that. In `192.0.2.7 - - [`, three fields come before
// the marker `[`.

import { unique } from "../../core/base/collections.js";
import { escapeRegExp } from "../../core/base/text.js";

export interface Place {
  /** A regular expression. */
  readonly marker: string;
  /**
   * `start` is the start of the line. A `key` is like `time="`, and a `word` is followed by a
   * space. A `bracket` is one that opens, or a bar. A `joint` ties the stamp to a word, as in a
   * file's name.
   */
  readonly kind: "start" | "key" | "bracket" | "punctuation" | "word" | "joint";
  /** Spaces divide fields, except inside square brackets. */
  readonly fields: number;
  /** An expression for the text in the marker's own field, before it. */
  readonly head: string;
  readonly isIndented: boolean;
  /** An expression for how the line opens, if few other lines would open so. */
  readonly opening: string | null;
}

/** Colour codes, and what is left where files were joined or cut short: a BOM, and NULs. */
const NOISE = String.raw`\x1b\[[\d;]*[mK]|\x00|\xef\xbb\xbf`;
const ANY_NOISE = `(?:${NOISE})*`;

const SPACES = String.raw`[ \t](?:[ \t]|${NOISE})*`;
const FIELD = String.raw`(?:\[[^\]]*\]|[^ \t])+`;

/** The letter that glog puts before its stamp. */
export const LEVEL_LETTER = "[IWEF]";

export const LINE_START: string = String.raw`${ANY_NOISE}(?:\[${ANY_NOISE})?`;
export const AS_IN_ACCESS_LOG: string = String.raw`(?:[^ \t]+ ){3}\[`;

const NOISE_IN_LINE = new RegExp(NOISE, "g");

export function withoutNoise(line: string): string {
  return line.replace(NOISE_IN_LINE, "");
}

type Marker = Pick<Place, "marker" | "kind"> & { length: number; mayHaveHead?: boolean };

function markerBeforeSpaces(char: string, length: number): Marker {
  const found = (source: string, kind: Place["kind"]): Marker => {
    return { marker: source + ANY_NOISE + SPACES, kind, length, mayHaveHead: true };
  };
  if (/[A-Z]/.test(char)) return found("[A-Z]", "word");
  if (/[\w\x80-\xff]/.test(char)) return found(String.raw`[\w\x80-\xff]`, "word");
  return found(escapeRegExp(char), char === "|" || char === "]" ? "bracket" : "punctuation");
}

/** For the text before a stamp, without its indent. */
function markerOf(text: string): Marker {
  if (text === "") return { marker: "", kind: "start", length: 0 };
  const spaced = text.length - text.replace(/[ \t]{1,80}$/, "").length;
  if (spaced > 0) return markerBeforeSpaces(text[text.length - spaced - 1], spaced + 1);
  const [key] = /[A-Za-z_@][\w.@-]{0,40}(?:=["']?|": ?")$/.exec(text) ?? [];
  if (key !== undefined) {
    const marker = key
      .split(/(?==)|(?<==)/)
      .map(escapeRegExp)
      .join(ANY_NOISE);
    return { marker, kind: "key", length: key.length };
  }
  const char = text[text.length - 1];
  if (/\w/.test(char) && char !== "_") return { marker: LEVEL_LETTER, kind: "bracket", length: 1 };
  const marker = escapeRegExp(char);
  if (/[A-Za-z\d][._/-]$|\d[:,]$/.test(text)) return { marker, kind: "joint", length: 1 };
  return { marker, kind: /[[(|>]/.test(char) ? "bracket" : "punctuation", length: 1 };
}

function openingOf(text: string): string | null {
  if (/^[\w.@]+=/.test(text)) return String.raw`[\w.@]+=`;
  if (/^\d/.test(text)) return String.raw`\d`;
  if (/^[A-Z]{2}/.test(text)) return "[A-Z]{2}";
  return /^[[<]/.test(text) ? escapeRegExp(text[0]) : null;
}

/** `before` is all of the line before the stamp, without its noise. */
export function placeAfter(before: string): Place {
  const text = before.replace(/^[ \t]+/, "");
  const { marker, kind, length, mayHaveHead } = markerOf(text);
  const lead = text.slice(0, text.length - length);
  const fields = lead.replace(/\[[^[\]]*\]/g, "_").split(/[ \t]+/);
  const ownHead = fields.pop() === "" ? "" : FIELD;
  return {
    marker,
    kind,
    fields: fields.length,
    head: mayHaveHead ? `(?:${FIELD})?` : ownHead,
    isIndented: text.length < before.length,
    opening: openingOf(text),
  };
}

/** Programs mark their stamps so. A message has its dates after a word or a colon. */
export function isMarked({ kind }: Place): boolean {
  return kind === "start" || kind === "key" || kind === "bracket";
}

/** Equal for places that differ only in how much comes before their marker. */
export function markerKey({ marker, head }: Place): string {
  return head + marker;
}

function exactSource({ marker, fields, head, isIndented }: Place): string {
  return `${isIndented ? SPACES : ""}(?:${FIELD}${SPACES}){${fields}}${head}${marker}`;
}

/**
 * The number of fields may change, as with a space in a user's name. Any number will do where the
 * marker and the line's opening together are enough to go by.
 */
function looseSources({ marker, kind, fields, head, isIndented, opening }: Place): string[] {
  const isClear = fields > 0 && !isIndented && kind !== "word" && kind !== "joint";
  return isClear && opening !== null ? [`${opening}.*${SPACES}${head}${marker}`] : [];
}

/** An expression for all of a line before its stamp, at any of the places. */
export function placesSource(places: readonly Place[]): string {
  const sources = places.flatMap((place) => [exactSource(place), ...looseSources(place)]);
  return `${ANY_NOISE}(?:${unique(sources).join("|")})${ANY_NOISE}`;
}

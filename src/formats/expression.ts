// The general parser: one anchored regular expression for each layout. It defines what a format accepts.

import { escapeRegExp } from "../base/text.js";
import { PLACE_NANOSECONDS } from "../time/instant.js";
import { OFFSET_SOURCE, parseOffset } from "../time/offset.js";
import { foldCase } from "./clean.js";
import { decodeEpoch, decodeSerial } from "./counts.js";
import { type Fields, UNSET } from "./fields.js";
import type { Names, Piece, PieceOf } from "./pieces.js";

/** Puts matched text into the fields. False if the text is no match after all. */
export type Decoder = (text: string, fields: Fields) => boolean;

/** An IANA name, an abbreviation or `UTC+2`; the further words of a Windows name; or an offset. */
const ZONE_SOURCE = String.raw`[a-z][\w+\-/:.à-ž]*(?: \(?[a-z][a-z.à-ž]*\)?){0,6}|${OFFSET_SOURCE}`;

function digits(min: number, max: number): string {
  return min === max ? `\\d{${min}}` : `\\d{${min},${max}}`;
}

/** Longest first, so that "Sept" wins over "Sep". Spellings that differ only in ASCII case stand once. */
export function namesSource(spellings: Iterable<string>): string {
  const distinct = new Map<string, string>();
  for (const name of spellings) {
    const key = name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    if (!distinct.has(key)) distinct.set(key, name);
  }
  const names = [...distinct.values()].sort((a, b) => b.length - a.length);
  return names.map(escapeRegExp).join("|") || "[]";
}

/** The part of the regular expression for a piece. A piece that carries a field has one group. */
export function sourceOf(piece: Piece): string {
  switch (piece.kind) {
    case "literal":
      return piece.texts.length === 1 ? escapeRegExp(piece.texts[0]) : `(?:${piece.texts.map(escapeRegExp).join("|")})`;
    case "space":
      return " ";
    case "number":
      return `(${piece.signed ? "[+-]" : ""}${digits(piece.min, piece.max)})`;
    case "fraction":
    case "milliseconds":
      return `(${digits(piece.min, piece.max)})`;
    case "name":
      return `(${namesSource(piece.names.spellings.keys())})`;
    case "offset":
      return `(Z|${OFFSET_SOURCE})`;
    case "zone":
      return `(${ZONE_SOURCE})`;
    case "epoch":
      return String.raw`([+-]?(?:${digits(piece.min, piece.max)}(?:\.\d+)?|\d(?:\.\d+)?e\+?\d\d?))`;
    case "serial":
      // A comma is a decimal mark only where it cannot be grouping thousands.
      return String.raw`(-?\d+(?:\.\d+)?|\d{4,},\d+)`;
    case "optional":
      return `(?:${piece.pieces.map(sourceOf).join("")})?`;
  }
}

export const FLAGS = "iu";

export function layoutSource(pieces: readonly Piece[]): string {
  return `^${pieces.map(sourceOf).join("")}$`;
}

/** The same expression, with any digit where a literal or a name has a certain one. */
export function blindToDigits(source: string): string {
  return source.replace(/\\.|\{[\d,]+\}|\d/g, (part) => (part.length === 1 ? "\\d" : part));
}

export function hasGroup(piece: Piece): boolean {
  return piece.kind !== "literal" && piece.kind !== "space";
}

function nameDecoder({ field, names }: PieceOf<"name">): Decoder {
  const folded = foldedSpellings(names);
  return (text, fields) => {
    const value = names.spellings.get(text) ?? folded.get(foldCase(text));
    if (value !== undefined) fields.set(field, value);
    return value !== undefined;
  };
}

export function foldedSpellings(names: Names): Map<string, number> {
  return new Map(Array.from(names.spellings, ([name, value]) => [foldCase(name), value]));
}

function decodeFraction(text: string, unitSeconds: number, fields: Fields): void {
  const places = Math.min(text.length, 9);
  const nanoseconds = Number(text.slice(0, 9)) * PLACE_NANOSECONDS[places] * unitSeconds;
  fields.nanoseconds = (nanoseconds % 1e9) | 0;
  fields.fractionDigits = places;
  if (unitSeconds === 1) return;
  const seconds = Math.floor(nanoseconds / 1e9) | 0;
  if (fields.minute === UNSET) fields.minute = (seconds / 60) | 0;
  fields.second = seconds % 60;
}

function decodeZone(text: string, { isBracketed, offsets }: PieceOf<"zone">, fields: Fields): void {
  const offset = fields.offsetSeconds === UNSET ? parseOffset(text) : null;
  if (offset !== null) fields.offsetSeconds = offset | 0;
  else fields.zone = isBracketed ? `[${text}]` : text;
  fields.formatOffset = offsets?.get(text.toUpperCase()) ?? UNSET;
}

function always(decode: (text: string, fields: Fields) => void): Decoder {
  return (text, fields) => {
    decode(text, fields);
    return true;
  };
}

/** The decoder for a piece that has a group. */
export function decoderOf(piece: Piece): Decoder {
  switch (piece.kind) {
    case "number":
      return always((text, fields) => fields.set(piece.field, Number(text) | 0));
    case "name":
      return nameDecoder(piece);
    case "fraction":
      return always((text, fields) => decodeFraction(text, piece.unitSeconds, fields));
    case "milliseconds":
      return always((text, fields) => decodeFraction(text.padStart(3, "0"), 1, fields));
    case "offset":
      return always((text, fields) => {
        fields.isZulu = text.length === 1;
        fields.set("offsetSeconds", (parseOffset(text) ?? 0) | 0);
      });
    case "epoch":
      return (text, fields) => decodeEpoch(text, piece.epoch, fields);
    case "serial":
      return (text, fields) => decodeSerial(text, piece.system, fields);
    default:
      return always((text, fields) => decodeZone(text, piece as PieceOf<"zone">, fields));
  }
}

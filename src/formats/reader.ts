// The byte reader: a layout's pieces as straight-line code over bytes, so that the common value never becomes a string.
//
// It answers "here are the fields" or "ask the general parser". At each choice it takes the option that the regular
// expression tries first, and it gives up instead of backtracking. So whenever it succeeds, both agree.
//
// The generated text holds only our own words and numbers: a pattern's literal text enters as byte values.

import { COLON, isDigit, isLetter, MINUS, PLUS, SPACE, ZERO } from "../base/bytes.js";
import { Interner } from "../base/interner.js";
import { lazy } from "../base/memoize.js";
import { PLACE_NANOSECONDS } from "../time/instant.js";
import { MAX_VALUE_LENGTH } from "./clean.js";
import { readEpoch } from "./counts.js";
import { type Fields, UNSET } from "./fields.js";
import { fieldsOf, flatten, type Layout, type Names, type Piece, type PieceOf } from "./pieces.js";
import { type Trie, toTrie } from "./trie.js";

export type Reader = (bytes: Uint8Array, start: number, end: number) => boolean;

const GIVE_UP = "return false;";
const CASE_BIT = 0x20;
const LOWER_Z = 0x7a;

/** In a file, these bytes may be part of an escape, so they do not stand for themselves. */
const ESCAPE_SIGNS = /["'\\]/;

const zoneNames: () => Interner = lazy(() => new Interner());

const ZONE_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => Number(/[\w+\-/:.]/.test(String.fromCharCode(byte))));

function isAt(byte: number, distance: number): string {
  const actual = `bytes[at + ${distance}]`;
  return isLetter(byte) ? `(${actual} | ${CASE_BIT}) === ${byte | CASE_BIT}` : `${actual} === ${byte}`;
}

function literalCode({ texts }: PieceOf<"literal">): string {
  const options = texts.map((text) => {
    const bytes = [...Buffer.from(text)];
    return `if (${bytes.map(isAt).join(" && ")}) at += ${bytes.length}; else `;
  });
  return options.join("") + GIVE_UP;
}

/** Leaves the number in `value`. */
function digitsCode(min: number, max: number): string {
  const digit = `(digit = bytes[at] - ${ZERO}) >>> 0`;
  const take = "value = value * 10 + digit; at++;";
  const required = `if (${digit} > 9) ${GIVE_UP} ${take}\n`.repeat(min);
  return `value = 0;\n${required}${`if (${digit} <= 9) { ${take}\n`.repeat(max - min)}${"}".repeat(max - min)}`;
}

/** Takes `Z`, `+05`, `+0530` and `+05:30`. */
const OFFSET_CODE = `
  fields.isZulu = (bytes[at] | ${CASE_BIT}) === ${LOWER_Z};
  if (fields.isZulu) { at++; fields.offsetSeconds = 0; }
  else {
    const sign = ${(PLUS + MINUS) / 2} - bytes[at++];
    if (sign * sign !== 1) ${GIVE_UP}
    ${digitsCode(2, 2)}
    let seconds = value * 3600;
    if (bytes[at] === ${COLON} || isDigit(bytes[at])) {
      if (bytes[at] === ${COLON}) at++;
      ${digitsCode(2, 2)}
      if (value > 59 || (at < end && (bytes[at] === ${COLON} || isDigit(bytes[at])))) ${GIVE_UP}
      seconds += value * 60;
    }
    fields.offsetSeconds = Math.imul(sign, seconds);
  }`;

/** Takes a zone of one word, or an offset where the value has no other. */
const ZONE_CODE = `
  if (isLetter(bytes[at])) {
    const from = at;
    while (at < end && ZONE_BYTES[bytes[at]] === 1) at++;
    if (at < end && bytes[at] === ${SPACE} && !isDigit(bytes[at + 1])) ${GIVE_UP}
    const name = zoneNames().text(bytes, from, at);
    if (name === null) ${GIVE_UP}
    fields.zone = name;
  } else {
    if (fields.offsetSeconds !== ${UNSET}) ${GIVE_UP}
    ${OFFSET_CODE}
  }`;

class Generator {
  readonly tries: Trie[] = [];

  code(pieces: readonly Piece[]): string {
    return pieces.map((piece) => this.pieceCode(piece)).join("\n");
  }

  private pieceCode(piece: Piece): string {
    switch (piece.kind) {
      case "literal":
        return piece.texts.some((text) => ESCAPE_SIGNS.test(text)) ? GIVE_UP : literalCode(piece);
      case "space":
        return `if (bytes[at] !== ${SPACE}) ${GIVE_UP} do at++; while (bytes[at] === ${SPACE} && at < end);`;
      case "number":
        return piece.signed ? GIVE_UP : `${digitsCode(piece.min, piece.max)} fields.${piece.field} = value;`;
      case "milliseconds":
        return `${digitsCode(piece.min, piece.max)} fields.nanoseconds = value * 1000000; fields.fractionDigits = 3;`;
      case "fraction":
        if (piece.unitSeconds !== 1) return GIVE_UP;
        return `{ const from = at; ${digitsCode(piece.min, Math.min(piece.max, 9))}
          ${piece.max > 9 ? `if (isDigit(bytes[at])) ${GIVE_UP}` : ""}
          fields.fractionDigits = at - from; fields.nanoseconds = Math.imul(value, PLACE_NANOSECONDS[at - from]); }`;
      case "name":
        return `${this.nameCode(piece.names)} fields.${piece.field} = value;`;
      case "offset":
        return OFFSET_CODE;
      case "zone":
        return ZONE_CODE;
      case "optional":
        return `if (at < end && (${startsHere(piece.pieces[0])})) {\n${this.code(piece.pieces)}\n}`;
      default:
        return GIVE_UP;
    }
  }

  /** Leaves the value of the longest name in `value`. */
  private nameCode(names: Names): string {
    const spellings = [...names.spellings].filter(([name]) => !ESCAPE_SIGNS.test(name));
    const trie = `trie${this.tries.push(toTrie(spellings)) - 1}`;
    return `value = -1;
      for (let node = 0, next = at; next < end && (node = ${trie}.steps[(node << 8) | bytes[next++]]) !== 0; ) {
        if (${trie}.values[node] >= 0) { value = ${trie}.values[node]; at = next; }
      }
      if (value < 0) ${GIVE_UP}`;
  }
}

/** A test that holds wherever the piece could match. */
function startsHere(piece: Piece): string {
  if (piece.kind === "literal") return piece.texts.map((text) => isAt(Buffer.from(text)[0], 0)).join(" || ");
  if (piece.kind === "space") return isAt(SPACE, 0);
  if (piece.kind === "offset") return [PLUS, MINUS, LOWER_Z].map((byte) => isAt(byte, 0)).join(" || ");
  return piece.kind === "number" ? "isDigit(bytes[at])" : "!isDigit(bytes[at])";
}

/** Forgets what the last value put in the fields that this one may lack. */
function resetCode({ pieces, utc }: Layout): string {
  const optionals = pieces.filter((piece) => piece.kind === "optional" || piece.kind === "zone");
  const kinds = new Set(flatten(optionals).map((piece) => piece.kind));
  const resets = fieldsOf(optionals).map((field) => `fields.${field} = ${UNSET};`);
  if (kinds.has("fraction")) resets.push("fields.nanoseconds = fields.fractionDigits = 0;");
  if (kinds.has("zone")) resets.push('fields.zone = "";');
  if (utc || kinds.has("zone") || kinds.has("offset")) resets.push(`fields.offsetSeconds = ${utc ? 0 : UNSET};`);
  return resets.join("\n");
}

/** A reader that fills `fields`. The bytes must go on for a few places past `end`, with no digit first. */
export function compileReader(layout: Layout, fields: Fields): Reader {
  const [first] = layout.pieces;
  if (first.kind === "epoch") {
    fields.offsetSeconds = 0;
    return (bytes, start, end) => readEpoch(bytes, start, end, first, fields);
  }
  const names = fieldsOf(layout.pieces);
  if (new Set(names).size < names.length) return () => false;

  const generator = new Generator();
  const body = generator.code(layout.pieces);
  const tries = Object.fromEntries(generator.tries.map((trie, index) => [`trie${index}`, trie]));
  const scope = { fields, isDigit, isLetter, zoneNames, ZONE_BYTES, PLACE_NANOSECONDS, ...tries };
  const source = `"use strict";
    const { ${Object.keys(scope).join(", ")} } = scope;
    return function read(bytes, at, end) {
      if (end - at > ${MAX_VALUE_LENGTH}) ${GIVE_UP}
      let value = 0, digit = 0;
      while (bytes[at] === ${SPACE} && at < end) at++;
      ${resetCode(layout)}
      ${body}
      while (at < end && bytes[at] === ${SPACE}) at++;
      return at === end;
    };`;
  try {
    return new Function("scope", source)(scope) as Reader;
  } catch (error) {
    if (error instanceof EvalError) return () => false; // this process forbids generated code
    throw error;
  }
}

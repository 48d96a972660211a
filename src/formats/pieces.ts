// Patterns and named formats all come down to pieces. The regular expression and the byte reader are both made from them.

import type { FieldName } from "./fields.js";

export interface Names {
  /** Every accepted spelling, with its value. */
  readonly spellings: ReadonlyMap<string, number>;
  /** The spelling to print, by value. */
  readonly printed: readonly string[];
}

/** A count of units since some origin. */
export interface Epoch {
  /** The unit is this many decimal places of a second. */
  readonly places: number;
  readonly originSeconds: number;
}

type Kind =
  /** Any one of `texts`. */
  | { kind: "literal"; texts: readonly string[] }
  | { kind: "space" }
  | { kind: "number"; field: FieldName; min: number; max: number; signed?: boolean }
  | { kind: "name"; field: FieldName; names: Names }
  /** Decimal places of a second, or of the hour or minute that ends an ISO time. */
  | { kind: "fraction"; min: number; max: number; unitSeconds: number }
  | { kind: "milliseconds"; min: number; max: number }
  | { kind: "offset" }
  /** `offsets` are the abbreviations that the format's standard defines. */
  | { kind: "zone"; isBracketed?: boolean; offsets?: ReadonlyMap<string, number> }
  | { kind: "epoch"; epoch: Epoch; min: number; max: number }
  | { kind: "serial"; system: 1900 | 1904 }
  | { kind: "optional"; pieces: readonly Piece[] };

/** `token` is how the piece is written in a pattern. */
export type Piece = Kind & { token: string };

export type PieceOf<Name extends Piece["kind"]> = Extract<Piece, { kind: Name }>;

/** One arrangement of pieces. A pattern has one; a named format may have several. */
export interface Layout {
  readonly pieces: readonly Piece[];
  /** The values are in UTC, with no offset written. */
  readonly utc?: boolean;
  /** It has only part of a date, so a cut-off value or a stray number can fit it. */
  readonly partial?: boolean;
}

export const SPACE_PIECE: Piece = { kind: "space", token: " " };

export function literal(...texts: string[]): Piece {
  return { kind: "literal", texts, token: texts.join("|") };
}

export function optional(...pieces: Piece[]): Piece {
  return { kind: "optional", pieces, token: `[${pieces.map((piece) => piece.token).join("")}]` };
}

export function flatten(pieces: readonly Piece[]): Piece[] {
  return pieces.flatMap((piece) => (piece.kind === "optional" ? flatten(piece.pieces) : [piece]));
}

export function fieldsOf(pieces: readonly Piece[]): FieldName[] {
  return flatten(pieces).flatMap((piece) => ("field" in piece ? [piece.field] : []));
}

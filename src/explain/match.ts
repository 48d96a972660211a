// Shows how far a value gets through a format, piece by piece.

import { quote } from "../base/text.js";
import { FLAGS, layoutSource, sourceOf } from "../formats/expression.js";
import type { Format } from "../formats/format.js";
import { flatten, type Piece } from "../formats/pieces.js";

export interface TokenMatch {
  token: string;
  /** What the token takes, in words. */
  expects: string;
  /** Null for a token that matched nothing: it is optional, or matching stopped at or before it. */
  matched: string | null;
}

export interface FormatMatch {
  format: string;
  regex: string;
  tokens: TokenMatch[];
  /** Null if the whole value matched. `token` is null where the format ended before the value did. */
  stopped: { position: number; token: string | null; expects: string; found: string } | null;
}

const FIELD_WORDS: Readonly<Record<string, string>> = {
  shortYear: "year",
  weekYear: "week year",
  shortWeekYear: "week year",
  ordinal: "day of the year",
  hour12: "hour",
};

function digits(min: number, max: number): string {
  return `${min === max ? min : `${min} to ${max}`} digit${max === 1 ? "" : "s"}`;
}

function expects(piece: Piece): string {
  switch (piece.kind) {
    case "literal":
      return piece.texts.map(quote).join(" or ");
    case "space":
      return "a space";
    case "number":
      return `${FIELD_WORDS[piece.field] ?? piece.field}, ${digits(piece.min, piece.max)}`;
    case "name": {
      const names = piece.names.printed.filter(Boolean);
      return `${piece.field}: ${names.length > 2 ? `${names[0]}, ${names[1]} ... ${names.at(-1)}` : names.join(" or ")}`;
    }
    case "fraction":
    case "milliseconds":
      return `${piece.kind}, ${digits(piece.min, piece.max)}`;
    case "offset":
      return "an offset: Z, +5, +05:30 or +0530";
    case "zone":
      return "a zone or an abbreviation";
    default:
      return "a number";
  }
}

/** The same expression, with a named group around each piece. */
function labelled(pieces: readonly Piece[], counter = { next: 0 }): string {
  const sources = pieces.map((piece) => {
    return piece.kind === "optional"
      ? `(?:${labelled(piece.pieces, counter)})?`
      : `(?<p${counter.next++}>${sourceOf(piece)})`;
  });
  return sources.join("");
}

function matchLayout(format: string, pieces: readonly Piece[], value: string): FormatMatch {
  const all = flatten(pieces);
  const attempt = (size: number, end: string): RegExpExecArray | null =>
    new RegExp(`^${labelled(pieces.slice(0, size))}${end}`, "iu").exec(value);
  const whole = attempt(pieces.length, "$");
  let size = pieces.length;
  while (whole === null && attempt(size, "") === null) size--;
  const match = whole ?? attempt(size, "");
  const position = match?.[0].length ?? 0;
  const next: Piece | undefined = pieces[size];
  const stopped = {
    position,
    token: next?.token ?? null,
    expects: next ? expects(next) : "the end of the value",
    found: value.slice(position),
  };
  return {
    format,
    regex: new RegExp(layoutSource(pieces), FLAGS).source,
    tokens: all.map((piece, index) => ({
      token: piece.token,
      expects: expects(piece),
      matched: match?.groups?.[`p${index}`] ?? null,
    })),
    stopped: whole === null ? stopped : null,
  };
}

/** Of a format's layouts, shows the one that matches, or else the one that gets furthest. */
export function matchFormat(format: Format, cleaned: string): FormatMatch {
  const matches = format.layouts.map((layout) => matchLayout(format.text, layout.pieces, format.prepare(cleaned)));
  const reach = (match: FormatMatch): number => match.stopped?.position ?? Infinity;
  return matches.reduce((best, match) => (reach(match) > reach(best) ? match : best));
}

import { memoizeByObject } from "../../../core/base/memoize.js";
import { EXPRESSION_FLAGS } from "../../../core/parse/expression.js";
import type { Fields } from "../../../core/parse/fields.js";
import type { Format, Grammar } from "../../../core/parse/format.js";
import { Matcher } from "../../../core/parse/matcher.js";
import type { Piece } from "../../../core/pattern/pieces.js";

/** The text that a piece matched, and where it starts. */
export interface MatchedPiece {
  readonly piece: Piece;
  readonly text: string;
  readonly start: number;
}

export interface Dissection {
  readonly fields: Fields;
  readonly pieces: readonly MatchedPiece[];
}

/** The same expression, with each fixed digit of a literal or a name replaced by `\d`. */
function ignoringDigits(source: string): string {
  return source.replace(/\\.|\{[\d,]+\}|\d/g, (part) => (part.length === 1 ? "\\d" : part));
}

const anyDigitMatcherFor = memoizeByObject(({ variants }: Grammar) => {
  // The flag d has the match say where each group is.
  const flags = `d${EXPRESSION_FLAGS}`;
  return new Matcher(variants, (source) => new RegExp(ignoringDigits(source), flags));
});

/** Takes values apart, where the answer holds for every value of the same shape. */
export class Dissector {
  readonly format: Format;
  private readonly anyDigitMatcher: Matcher;

  constructor(format: Format) {
    this.format = format;
    this.anyDigitMatcher = anyDigitMatcherFor(format.grammar);
  }

  /**
   * For a prepared value. The answer holds for its whole shape if the expressions take the same
   * path when they ignore which digits it has. Null if they do not.
   */
  dissect(text: string): Dissection | "no_match" | null {
    const loose = this.anyDigitMatcher.find(text);
    if (loose === null) return "no_match";
    const { variantIndex, groups } = loose;
    const exact = this.format.grammar.matcher.find(text);
    if (exact?.variantIndex !== variantIndex) return null;
    if (exact.groups.some((group, index) => group !== groups[index])) return null;
    const decoder = this.format.decoderFor(exact);
    const fields = decoder.decode(groups, decoder.newFields());
    const pieces = decoder.pieces.flatMap((piece, index) => {
      const start = groups.indices?.[index + 1]?.[0];
      return start === undefined ? [] : [{ piece, text: groups[index + 1], start }];
    });
    return fields && { fields, pieces };
  }
}

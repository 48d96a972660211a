import { EXPRESSION_FLAGS } from "../../../core/parse/expression.js";
import type { Fields } from "../../../core/parse/fields.js";
import type { Format } from "../../../core/parse/format.js";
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

/** Takes values apart, where the answer holds for every value of the same shape. */
export class Dissector {
  readonly format: Format;
  private readonly anyDigitMatcher: Matcher;

  constructor(format: Format) {
    // The flag d has the match say where each group is.
    const compile = (source: string): RegExp =>
      new RegExp(ignoringDigits(source), `d${EXPRESSION_FLAGS}`);
    this.format = format;
    this.anyDigitMatcher = new Matcher(format.variants, compile);
  }

  /**
   * For a prepared value. The answer holds for its whole shape if the expressions take the same
   * path when they ignore which digits it has. Null if they do not.
   */
  dissect(text: string): Dissection | "no_match" | null {
    const loose = this.anyDigitMatcher.find(text);
    if (loose === null) return "no_match";
    const { variantIndex, groups } = loose;
    const exact = this.format.matcher.find(text);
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

import { lazy } from "../base/memoize.js";
import { englishLocale, type Locale } from "../locale/locale.js";
import { checkPattern } from "../pattern/check.js";
import { toVariant } from "../pattern/compile.js";
import { detectedFormat, FORMAT_NAMES, namedFormat } from "../pattern/named-formats.js";
import { flatten, isCount, type Piece, type Variant } from "../pattern/pieces.js";
import { dateFieldsOf, VariantDecoder } from "./decoder.js";
import { EXPRESSION_FLAGS } from "./expression.js";
import type { Fields } from "./fields.js";
import { type Match, Matcher } from "./matcher.js";

/** A named format or a pattern, compiled for reading. */
export class Format {
  readonly text: string;
  readonly isNamed: boolean;
  readonly variants: readonly Variant[];
  /** Rewrites a value before it is matched. */
  readonly prepare: (text: string) => string;
  readonly matcher: Matcher;
  private readonly decoders: (() => VariantDecoder)[];

  constructor(text: string, userLocale: Locale, isDetected: boolean) {
    const name = text === "%s" ? "unix" : text;
    const named = isDetected ? detectedFormat(name) : namedFormat(name);
    const locale = named === null ? userLocale : englishLocale();
    this.text = text;
    this.isNamed = named !== null;
    this.variants = named?.variants ?? [
      toVariant(checkPattern(text, "read", locale, FORMAT_NAMES), locale),
    ];
    this.prepare = named?.prepare ?? ((value) => value);
    this.matcher = new Matcher(this.variants, (source) => new RegExp(source, EXPRESSION_FLAGS));
    this.decoders = this.variants.map((variant) => lazy(() => new VariantDecoder(variant, locale)));
  }

  /** Parses a cleaned value. The fields are valid until the next call. */
  parse(value: string): Fields | null {
    const match = this.matcher.find(this.prepare(value));
    return match && this.decoderFor(match).decode(match.groups);
  }

  decoderFor({ variantIndex }: Match): VariantDecoder {
    return this.decoders[variantIndex]();
  }

  /** What its values lack, and an option must give. */
  get lacks(): "year" | "date" | null {
    const fields = dateFieldsOf(this.variants[0]);
    if (this.has(isCount) || fields.some((field) => /year/i.test(field))) return null;
    return fields.length > 0 ? "year" : "date";
  }

  has(test: (piece: Piece) => boolean): boolean {
    return this.variants.some((variant) => flatten(variant.pieces).some(test));
  }
}

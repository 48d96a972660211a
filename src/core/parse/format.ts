import { unique } from "../base/collections.js";
import { memoize, memoizeByObject } from "../base/memoize.js";
import { englishLocale, type Locale } from "../locale/locale.js";
import { checkPattern } from "../pattern/check.js";
import { toVariant } from "../pattern/compile.js";
import { detectedFormat, FORMAT_NAMES, namedFormat } from "../pattern/named-formats.js";
import { flatten, isCount, type Piece, type Variant } from "../pattern/pieces.js";
import { dateFieldsOf, VariantDecoder } from "./decoder.js";
import { EXPRESSION_FLAGS } from "./expression.js";
import type { Fields } from "./fields.js";
import { type Match, Matcher } from "./matcher.js";

/** The part of a format that never changes. All its users share it, as a server's streams do. */
export interface Grammar {
  readonly isNamed: boolean;
  readonly locale: Locale;
  readonly variants: readonly Variant[];
  /** Those of all the variants, each once. */
  readonly pieces: readonly Piece[];
  /** Rewrites a value before it is matched. */
  readonly prepare: (text: string) => string;
  readonly matcher: Matcher;
}

const KEPT_GRAMMARS = 256;

function compileGrammar(text: string, userLocale: Locale, isDetected: boolean): Grammar {
  const name = text === "%s" ? "unix" : text;
  const named = isDetected ? detectedFormat(name) : namedFormat(name);
  const locale = named === null ? userLocale : englishLocale();
  const variants = named?.variants ?? [
    toVariant(checkPattern(text, "read", locale, FORMAT_NAMES), locale),
  ];
  return {
    isNamed: named !== null,
    locale,
    variants,
    pieces: unique(variants.flatMap((variant) => flatten(variant.pieces))),
    prepare: named?.prepare ?? ((value) => value),
    matcher: new Matcher(variants, (source) => new RegExp(source, EXPRESSION_FLAGS)),
  };
}

const grammarsIn = memoizeByObject((locale: Locale) => ({
  given: memoize(KEPT_GRAMMARS, (text: string) => compileGrammar(text, locale, false)),
  detected: memoize(KEPT_GRAMMARS, (text: string) => compileGrammar(text, locale, true)),
}));

/** A named format or a pattern, compiled for reading. It holds the fields of its latest value. */
export class Format {
  readonly text: string;
  readonly grammar: Grammar;
  private readonly decoders: VariantDecoder[] = [];

  constructor(text: string, userLocale: Locale, isDetected: boolean) {
    const grammars = grammarsIn(userLocale);
    this.text = text;
    this.grammar = isDetected ? grammars.detected(text) : grammars.given(text);
  }

  /** Parses a cleaned value. The fields are valid until the next call. */
  parse(value: string): Fields | null {
    const { matcher, prepare } = this.grammar;
    const match = matcher.find(prepare(value));
    return match && this.decoderFor(match).decode(match.groups);
  }

  decoderFor({ variantIndex }: Match): VariantDecoder {
    const { decoders, grammar } = this;
    decoders[variantIndex] ??= new VariantDecoder(grammar.variants[variantIndex], grammar.locale);
    return decoders[variantIndex];
  }

  /** What its values lack, and an option must give. */
  get lacks(): "year" | "date" | null {
    const fields = dateFieldsOf(this.grammar.variants[0]);
    if (this.has(isCount) || fields.some((field) => /year/i.test(field))) return null;
    return fields.length > 0 ? "year" : "date";
  }

  has(test: (piece: Piece) => boolean): boolean {
    return this.grammar.pieces.some(test);
  }
}

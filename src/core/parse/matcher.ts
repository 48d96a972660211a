import { lazy, memoize } from "../base/memoize.js";
import type { Piece, Variant } from "../pattern/pieces.js";
import { pieceSource, variantSource } from "./expression.js";

export interface Match {
  readonly variantIndex: number;
  readonly groups: RegExpExecArray;
}

/** Enough pieces to tell the kinds of ISO date apart. */
const PREFIX_PIECES = 3;

/**
 * Tries a format's variants in order. Compiling an expression is slow, so each variant after the
 * first is compiled only when a text starts as that variant does.
 */
export class Matcher {
  private readonly expressions: (() => RegExp)[];
  private readonly prefixes: (() => RegExp)[];

  constructor(variants: readonly Variant[], compile: (source: string) => RegExp) {
    // Variants that start alike share one object, which lets `find` test it once.
    const compileShared = memoize(variants.length, compile);
    const prefixSource = (pieces: readonly Piece[]): string =>
      `^${pieces.slice(0, PREFIX_PIECES).map(pieceSource).join("")}`;
    this.expressions = variants.map(({ pieces }) => lazy(() => compile(variantSource(pieces))));
    this.prefixes = variants.map(({ pieces }) => lazy(() => compileShared(prefixSource(pieces))));
  }

  find(text: string): Match | null {
    let failedPrefix: RegExp | null = null;
    for (let variantIndex = 0; variantIndex < this.expressions.length; variantIndex++) {
      if (variantIndex > 0) {
        const prefix = this.prefixes[variantIndex]();
        if (prefix === failedPrefix || !prefix.test(text)) {
          failedPrefix = prefix;
          continue;
        }
      }
      const groups = this.expressions[variantIndex]().exec(text);
      if (groups !== null) return { variantIndex, groups };
    }
    return null;
  }
}

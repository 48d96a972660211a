import { lazy, memoize } from "../base/memoize.js";
import { FLAGS, layoutSource, sourceOf } from "./expression.js";
import type { Layout } from "./pieces.js";

export interface Match {
  /** Which of the layouts matched. */
  readonly index: number;
  readonly groups: RegExpExecArray;
}

/** Enough pieces to tell the kinds of ISO date apart. */
const OPENING_PIECES = 3;

/** Tries layouts in order. Compiling is dear, so all but the first wait for a text that opens as they do. */
export class Matcher {
  private readonly expressions: (() => RegExp)[];
  private readonly openings: (() => RegExp)[];

  constructor(layouts: readonly Layout[], compile = (source: string): RegExp => new RegExp(source, FLAGS)) {
    const opening = memoize(layouts.length, compile);
    this.expressions = layouts.map(({ pieces }) => lazy(() => compile(layoutSource(pieces))));
    this.openings = layouts.map(({ pieces }) =>
      lazy(() => opening(`^${pieces.slice(0, OPENING_PIECES).map(sourceOf).join("")}`)),
    );
  }

  find(text: string): Match | null {
    let refused: RegExp | null = null;
    for (let index = 0; index < this.expressions.length; index++) {
      const opening: RegExp | null = index === 0 ? null : this.openings[index]();
      if (opening !== null && (opening === refused || !opening.test(text))) refused = opening;
      else {
        const groups = this.expressions[index]().exec(text);
        if (groups !== null) return { index, groups };
      }
    }
    return null;
  }
}

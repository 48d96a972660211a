// Turns a regular expression into a graph with a node for each step. It takes the plain part of
// JavaScript's syntax: characters, classes, `(?:` groups, `|` and repeats. A character is a byte.

import { memoize } from "../../../core/base/memoize.js";

/** A node with a `test` takes one byte. One without leads on to all of `next`, taking none. */
export interface Node {
  readonly id: number;
  readonly test: ((char: string) => boolean) | null;
  readonly next: Node[];
}

/** Makes the nodes of a part of the expression, given the node that comes after it. */
type Part = (after: Node) => Node;

const TOKEN = /\(\?:|\[(?:\\.|[^\]\\])*\]|\\x..|\\.|\{\d+(?:,\d+)?\}|./gs;

const testFor = memoize(256, (token: string): ((char: string) => boolean) => {
  if (/^\\?[^\w.]$|^\w$|^\\\.$/.test(token)) return (char) => char === token.at(-1);
  const expression = new RegExp(token);
  return (char) => expression.test(char);
});

/** The least and the most times that a token asks for. Null if it is no repeat. */
function repeatsOf(token: string | undefined): { min: number; max: number } | null {
  if (token === "?") return { min: 0, max: 1 };
  if (token === "*" || token === "+") return { min: Number(token === "+"), max: Infinity };
  if (!token?.startsWith("{")) return null;
  const [min, max = min] = token.slice(1, -1).split(",").map(Number);
  return { min, max };
}

export class Graph {
  /** The expression has matched when this node is reached. */
  readonly end: Node;
  readonly start: Node;
  private readonly tokens: string[];
  private at = 0;
  private nodes = 0;

  constructor(source: string) {
    this.tokens = source.match(TOKEN) ?? [];
    this.end = this.node(null, []);
    this.start = this.choice()(this.end);
  }

  private node(test: Node["test"], next: Node[]): Node {
    return { id: this.nodes++, test, next };
  }

  private choice(): Part {
    const branches = [this.sequence()];
    while (this.tokens[this.at++] === "|") branches.push(this.sequence());
    return (after) =>
      this.node(
        null,
        branches.map((branch) => branch(after)),
      );
  }

  private sequence(): Part {
    const { tokens } = this;
    const parts: Part[] = [];
    while (this.at < tokens.length && tokens[this.at] !== "|" && tokens[this.at] !== ")") {
      const token = tokens[this.at++];
      const part: Part =
        token === "(?:" ? this.choice() : (after) => this.node(testFor(token), [after]);
      const repeats = repeatsOf(tokens[this.at]);
      if (repeats !== null) this.at++;
      parts.push(repeats === null ? part : this.repeated(part, repeats.min, repeats.max));
    }
    return (after) => parts.reduceRight((node, part) => part(node), after);
  }

  private repeated(part: Part, min: number, max: number): Part {
    return (after) => {
      let node = after;
      if (max === Infinity) {
        node = this.node(null, [after]);
        node.next.push(part(node));
      } else
        for (let left = max - min; left > 0; left--) node = this.node(null, [part(node), after]);
      for (let left = min; left > 0; left--) node = part(node);
      return node;
    };
  }
}

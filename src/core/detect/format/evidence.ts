// Weighs the orders of day and month against a column's values. A value is telling if one order
// reads it and another does not, as with 25/12/2024.

import type { Occurrences } from "../../counts/tally.js";
import type { Candidate } from "./candidates.js";
import type { FormatTester } from "./tester.js";

/**
 * If this share of the telling values has one order, the rest are bad values, not a second order.
 */
const OVERWHELMING_SHARE = 0.98;

/** How many different dates must show an order before we stop reading. One bad value can repeat. */
const TELLING_DATES = 3;

/** The values that one candidate reads and another does not. */
interface Advantage extends Occurrences {
  dates: Set<string>;
}

export interface WeighedCandidate extends Candidate {
  /** How many of the values it reads. */
  read: number;
  /** The first value that only this order reads, and how many there are. */
  proof: Occurrences | null;
}

export type Verdict =
  /** The one candidate in `candidates` has won. */
  | { kind: "settled"; candidates: [WeighedCandidate] }
  /** No value tells these orders apart. */
  | { kind: "open"; candidates: WeighedCandidate[] }
  /** Each of these orders has values that only it reads. */
  | { kind: "mixed"; candidates: WeighedCandidate[] };

function withoutTime(value: string): string {
  return value.replace(/\d\d?:\d.*?(?= |$)/, "");
}

function addTellingValue(advantage: Advantage, value: string, line: number): void {
  if (advantage.count === 0) Object.assign(advantage, { line, value });
  advantage.count++;
  if (advantage.dates.size < TELLING_DATES) advantage.dates.add(withoutTime(value));
}

/** Inside this class, a candidate is named by its index. */
export class Evidence {
  values = 0;
  private readonly candidates: readonly Candidate[];
  private readonly tests: ((text: string) => boolean)[];
  private readonly read: number[];
  /** `advantages[a][b]` is what speaks for `a` against `b`. */
  private readonly advantages: Advantage[][];

  constructor(candidates: readonly Candidate[], tester: FormatTester) {
    const noAdvantage = (): Advantage => ({ count: 0, line: 0, value: "", dates: new Set() });
    this.candidates = candidates;
    this.tests = candidates.map(({ formats }) => tester.reads(formats));
    this.read = candidates.map(() => 0);
    this.advantages = candidates.map(() => candidates.map(noAdvantage));
  }

  add(value: string, line: number): void {
    this.values++;
    const isReadBy = this.tests.map((reads) => reads(value));
    for (let a = 0; a < isReadBy.length; a++) {
      if (!isReadBy[a]) continue;
      this.read[a]++;
      for (let b = 0; b < isReadBy.length; b++) {
        if (!isReadBy[b]) addTellingValue(this.advantages[a][b], value, line);
      }
    }
  }

  /** Whether more values are unlikely to change the verdict. */
  get isFirm(): boolean {
    const [best, ...others] = this.ranking();
    const isShown = (a: number, b: number): boolean =>
      this.advantages[a][b].dates.size >= TELLING_DATES;
    return others.every(
      (other) => isShown(best, other) && (this.beats(best, other) || isShown(other, best)),
    );
  }

  verdict(): Verdict {
    const [best, ...others] = this.ranking();
    const unbeaten = others.filter((other) => !this.beats(best, other));
    if (unbeaten.length === 0)
      return { kind: "settled", candidates: [this.weigh(best, others[0])] };
    const opposed = unbeaten.filter((other) => this.advantages[other][best].count > 0);
    const isMixed = opposed.length > 0;
    const involved = [best, ...(isMixed ? opposed : unbeaten)].sort();
    return {
      kind: isMixed ? "mixed" : "open",
      candidates: involved.map((index) => this.weigh(index, index === best ? opposed[0] : best)),
    };
  }

  /** The candidate that reads the most values comes first. */
  private ranking(): number[] {
    return [...this.read.keys()].sort((a, b) => this.read[b] - this.read[a]);
  }

  private beats(a: number, b: number): boolean {
    const won = this.advantages[a][b].count;
    const lost = this.advantages[b][a].count;
    return won > 0 && won >= (won + lost) * OVERWHELMING_SHARE;
  }

  private weigh(index: number, against: number | undefined): WeighedCandidate {
    const weighed = { ...this.candidates[index], read: this.read[index], proof: null };
    if (against === undefined) return weighed;
    const { count, line, value } = this.advantages[index][against];
    return count === 0 ? weighed : { ...weighed, proof: { count, line, value } };
  }
}

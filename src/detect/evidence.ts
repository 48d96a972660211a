import { unique } from "../base/text.js";
import type { Count } from "../value/tally.js";
import type { Hypothesis } from "./hypotheses.js";
import type { Prober } from "./prober.js";

/** Against this share of the telling values, the rest are bad values and not a second order. */
const OVERWHELMING = 0.98;

/** Different dates that must speak for an order before we stop reading: one bad value can repeat. */
const TELLING_DATES = 3;

/** The values that one hypothesis reads and another does not. */
interface Lead extends Count {
  dates: Set<string>;
}

export interface Standing extends Hypothesis {
  /** The first value that only this order reads, and how many there are. */
  proof: Count | null;
}

export type Verdict =
  | { kind: "settled"; winner: Standing }
  /** No value parts these orders. */
  | { kind: "open"; rivals: Standing[] }
  /** Each of these orders has values that only it reads. */
  | { kind: "mixed"; rivals: Standing[] };

/** Weighs the orders of one column against its values. */
export class Evidence {
  values = 0;
  private readonly hypotheses: readonly Hypothesis[];
  private readonly tests: ((text: string) => boolean)[];
  private readonly read: number[];
  /** `leads[a][b]` is what speaks for `a` against `b`. */
  private readonly leads: Lead[][];

  constructor(hypotheses: readonly Hypothesis[], prober: Prober) {
    this.hypotheses = hypotheses;
    this.tests = hypotheses.map(({ formats }) => prober.reads(formats));
    this.read = hypotheses.map(() => 0);
    this.leads = hypotheses.map(() => hypotheses.map(() => ({ count: 0, line: 0, value: "", dates: new Set() })));
  }

  add(value: string, line: number): void {
    this.values++;
    const results = this.tests.map((reads) => reads(value));
    for (let a = 0; a < results.length; a++) {
      if (!results[a]) continue;
      this.read[a]++;
      for (let b = 0; b < results.length; b++) {
        if (results[b]) continue;
        const lead = this.leads[a][b];
        if (lead.count++ === 0) Object.assign(lead, { line, value });
        if (lead.dates.size < TELLING_DATES) lead.dates.add(value.replace(/\d\d?:\d.*?(?= |$)/, ""));
      }
    }
  }

  /** How many of the values a hypothesis reads. */
  readBy({ order }: Hypothesis): number {
    return this.read[this.hypotheses.findIndex((hypothesis) => hypothesis.order === order)];
  }

  /** Whether more values are unlikely to change the verdict. */
  get isFirm(): boolean {
    const [best, others] = this.ranking();
    const isTelling = (lead: Lead): boolean => lead.dates.size >= TELLING_DATES;
    const decided = (other: number): boolean => this.beats(best, other) || isTelling(this.leads[other][best]);
    return others.every((other) => isTelling(this.leads[best][other]) && decided(other));
  }

  verdict(): Verdict {
    const [best, others] = this.ranking();
    const rivals = others.filter((other) => !this.beats(best, other));
    if (rivals.length === 0) return { kind: "settled", winner: this.standing(best, others[0]) };
    const opposed = rivals.filter((other) => this.leads[other][best].count > 0);
    const involved = unique([best, ...(opposed.length > 0 ? opposed : rivals)]).sort();
    return {
      kind: opposed.length > 0 ? "mixed" : "open",
      rivals: involved.map((index) => this.standing(index, index === best ? opposed[0] : best)),
    };
  }

  private ranking(): [number, number[]] {
    const [best, ...others] = this.read.map((_, index) => index).sort((a, b) => this.read[b] - this.read[a]);
    return [best, others];
  }

  private beats(a: number, b: number): boolean {
    const [won, lost] = [this.leads[a][b].count, this.leads[b][a].count];
    return won > 0 && won >= (won + lost) * OVERWHELMING;
  }

  private standing(index: number, against: number | undefined): Standing {
    const lead = against === undefined ? undefined : this.leads[index][against];
    const proof = lead?.count ? { count: lead.count, line: lead.line, value: lead.value } : null;
    return { ...this.hypotheses[index], proof };
  }
}

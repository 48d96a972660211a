import { NormalizeError } from "../base/errors.js";
import { count, flag, quote } from "../base/text.js";
import { dateOrderOf } from "../formats/macros.js";
import { Evidence, type Standing, type Verdict } from "./evidence.js";
import { example } from "./hints.js";
import { hypothesize } from "./hypotheses.js";
import { lookalikeOf } from "./lookalikes.js";
import type { Prober } from "./prober.js";
import { isBlank, SAMPLE_RECORDS } from "./sample.js";

/** The format of a column, and why. */
export interface Detected extends Standing {
  evidence: string;
}

const ORDER_WORDS = { dmy: "day first", mdy: "month first", ymd: "year first" };

export function orderWords({ order }: Standing): string {
  return order === null ? "" : ORDER_WORDS[order];
}

/** Works out one column's format from its values, in order. It looks up at fixed counts, so batches have no say. */
export class Detector {
  /** More values would change nothing. */
  isDone = false;
  private readonly prober: Prober;
  private readonly localeDecides: boolean;
  /** The values that came before there was anything to weigh. */
  private held: { text: string; line: number }[] = [];
  private evidence: Evidence | null = null;

  /** `localeDecides` if the user gave the locale, so that its order may settle what the data does not. */
  constructor(prober: Prober, localeDecides: boolean) {
    this.prober = prober;
    this.localeDecides = localeDecides;
  }

  add(text: string, line: number): void {
    if (this.isDone || isBlank(text)) return;
    if (this.evidence === null) this.held.push({ text, line });
    else this.evidence.add(text, line);
    if ((this.evidence?.values ?? this.held.length) % SAMPLE_RECORDS === 0) this.review();
  }

  review(): void {
    if (this.evidence === null && this.held.length > 0) {
      const { hypotheses } = hypothesize(
        this.held.map(({ text }) => text),
        this.prober,
        true,
      );
      if (hypotheses.length > 0) {
        this.evidence = new Evidence(hypotheses, this.prober);
        for (const { text, line } of this.held.splice(0)) this.evidence.add(text, line);
      }
    }
    this.isDone = this.evidence?.isFirm ?? this.held.length >= SAMPLE_RECORDS;
  }

  /** Null while no value has the shape of a timestamp. */
  verdict(): Verdict | null {
    this.review();
    const verdict = this.evidence?.verdict() ?? null;
    if (verdict?.kind !== "open" || !this.localeDecides) return verdict;
    const winner = verdict.rivals.find(({ order }) => order === dateOrderOf(this.prober.locale));
    return winner === undefined ? verdict : { kind: "settled", winner };
  }

  /** Why a format fits, as a sentence. */
  describe(standing: Standing): string {
    const { evidence } = this;
    const reads = `reads ${evidence?.readBy(standing) ?? 0} of the first ${evidence?.values ?? 0} values`;
    if (standing.order === null) return reads;
    if (standing.proof !== null) return `${reads}; ${example(standing.proof)} can only be ${orderWords(standing)}`;
    const isSettled = this.verdict()?.kind === "settled";
    return `${reads}; ${isSettled ? `--locale ${this.prober.locale.tag} puts the ${orderWords(standing)}` : "no value settles the order"}`;
  }

  /** A doubt about an order that the data settled against the user's locale, on little evidence. */
  doubtAbout(standing: Standing): string | null {
    const { order, proof } = standing;
    const { locale } = this.prober;
    if (!this.localeDecides || proof === null || this.evidence?.isFirm || order === dateOrderOf(locale)) return null;
    return `${orderWords(standing)}, against --locale ${locale.tag}, because of ${count(proof.count, "value")} like ${example(proof)}`;
  }

  /** `command` makes a command to paste from flags. */
  conclude(name: string, command: (flags: string) => string): Detected {
    const verdict = this.verdict();
    if (verdict?.kind === "settled") return { ...verdict.winner, evidence: this.describe(verdict.winner) };
    if (verdict === null && this.held.length === 0) {
      return { order: null, formats: ["iso"], proof: null, evidence: "the column has no values to go by" };
    }
    if (verdict === null) {
      const problem = `The format of column ${quote(name)} could not be worked out from values like ${quote(this.held[0].text)}.`;
      const mend =
        lookalikeOf(this.held.map(({ text }) => text)) ??
        "Give it with --format, or add --locale if its names are not English.";
      throw new NormalizeError("unknown_format", `${problem}\n${mend}`);
    }
    const choices = verdict.rivals.map((rival) => {
      const shown = rival.proof === null ? "" : `, as in ${example(rival.proof)}`;
      return `  ${command(flag("format", rival.formats))}  # ${orderWords(rival)}${shown}`;
    });
    const problem =
      verdict.kind === "open"
        ? `None of the ${this.evidence?.values} values read from column ${quote(name)} settles the order of its fields. Choose one:`
        : `Column ${quote(name)} has dates in both orders, and a column can have only one. Choose it:`;
    throw new NormalizeError("ambiguous_format", [problem, ...choices].join("\n"));
  }
}

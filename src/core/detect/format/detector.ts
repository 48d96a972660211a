import { isBlank } from "../../base/text.js";
import type { Example } from "../../problems/formats.js";
import type { DateOrder } from "../../time/field-names.js";
import { isNullMark, type NullRules } from "../../value/null-marks.js";
import { SAMPLE_RECORDS } from "../columns/sample.js";
import { Course } from "./course.js";
import { Evidence, type Verdict, type WeighedCandidate } from "./evidence.js";
import { type Findings, findCandidates } from "./findings.js";
import { type Ground, settleOpenOrder } from "./open-order.js";
import type { FormatTester } from "./tester.js";

/** A column's formats, and what speaks for them. */
export interface Support extends WeighedCandidate {
  /** How many values were looked at. */
  values: number;
  /** What settled an order that no value shows. */
  ground: Ground | null;
  /** Enough different dates show the order. */
  isFirm: boolean;
}

/** What a column's name says about its format. */
export interface NameClues {
  readonly order: DateOrder | null;
  /** Those of them that read any value are the column's formats. */
  readonly formats: readonly string[];
}

/** For a column with nothing but blank values, which any format reads alike. */
export const NO_VALUES: Support = {
  order: null,
  formats: ["iso"],
  read: 0,
  values: 0,
  proof: null,
  course: new Course(),
  ground: null,
  isFirm: false,
};

/**
 * Works out one column's format from its values, in order. It decides whether it has seen enough
 * only at fixed counts of values, so the size of a batch has no say.
 */
export class Detector {
  /** More values would change nothing. */
  isDone = false;
  /** Only the user can choose among the candidates. */
  isTie = false;
  /** The first values, as many as a sample has. */
  readonly first: Example[] = [];
  private readonly tester: FormatTester;
  private readonly nullRules: NullRules;
  private readonly clues: NameClues;
  private evidence: Evidence | null = null;

  constructor(tester: FormatTester, nullRules: NullRules, clues: NameClues) {
    this.tester = tester;
    this.nullRules = nullRules;
    this.clues = clues;
  }

  /** How many values it has looked at. */
  get values(): number {
    return this.evidence?.values ?? this.first.length;
  }

  add(value: string, line: number): void {
    if (!this.isDone) this.addEvenIfDone(value, line);
  }

  /** For a caller that has all its values at hand. A late one may still show a second order. */
  addEvenIfDone(value: string, line: number): void {
    if (isBlank(value) || isNullMark(value, this.nullRules)) return;
    if (this.first.length < SAMPLE_RECORDS) this.first.push({ value, line });
    this.evidence?.add(value, line);
    if (!this.isDone && this.values % SAMPLE_RECORDS === 0) this.review();
  }

  /** Looks for candidates if there are none yet, and updates `isDone`. */
  review(): void {
    if (this.evidence === null && this.first.length > 0) {
      const { candidates, isTie } = this.find(this.first.map(({ value }) => value));
      if (candidates.length > 0) {
        this.isTie = isTie;
        this.evidence = new Evidence(candidates, this.tester);
        for (const { value, line } of this.first) this.evidence.add(value, line);
      }
    }
    this.isDone = this.isTie || (this.evidence?.isFirm ?? this.first.length >= SAMPLE_RECORDS);
  }

  /** Null while no value looks like a timestamp. */
  verdict(): (Verdict & { ground?: Ground }) | null {
    this.review();
    if (this.evidence === null) return null;
    if (this.isTie) return { kind: "open", candidates: this.evidence.all() };
    const verdict = this.evidence.verdict();
    const { candidates } = verdict;
    const settled =
      verdict.kind === "open" ? settleOpenOrder(candidates, this.clues.order, this.tester) : null;
    if (settled === null) return verdict;
    return { kind: "settled", candidates: [settled.winner], ground: settled.ground };
  }

  supportFor(candidate: WeighedCandidate): Support {
    const ground = this.verdict()?.ground ?? null;
    return { ...candidate, values: this.values, ground, isFirm: this.evidence?.isFirm ?? false };
  }

  private find(values: readonly string[]): Pick<Findings, "candidates" | "isTie"> {
    const { clues, tester } = this;
    if (clues.formats.length === 0) return findCandidates(values, tester, true);
    const formats = clues.formats.filter((format) => values.some(tester.reads([format])));
    return { candidates: formats.length === 0 ? [] : [{ order: null, formats }], isTie: false };
  }
}

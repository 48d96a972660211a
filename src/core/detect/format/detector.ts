import { isBlank } from "../../base/text.js";
import { dateOrderOf } from "../../pattern/macros.js";
import type { Example, SuggestedRun } from "../../problems/formats.js";
import type { Warning } from "../../problems/notices.js";
import { ProblemError } from "../../problems/problem.js";
import { isNullMark, type NullRules } from "../../value/null-marks.js";
import { SAMPLE_RECORDS } from "../columns/sample.js";
import { findCandidates } from "./candidates.js";
import { Evidence, type Verdict, type WeighedCandidate } from "./evidence.js";
import { findLookalike } from "./lookalikes.js";
import type { FormatTester } from "./tester.js";

/** A column's formats, and what speaks for them. */
export interface Support extends WeighedCandidate {
  /** How many values were looked at. */
  values: number;
  /** The user's locale, where it decided an order that the data left open. */
  decidingLocale: string | null;
}

/** For a column with nothing but blank values, which any format reads alike. */
const NO_VALUES: Support = {
  order: null,
  formats: ["iso"],
  read: 0,
  values: 0,
  proof: null,
  decidingLocale: null,
};

/** A format that has the day, the month's name and a two-digit year, in that order. */
const SHORT_YEAR_AFTER_NAME = /dd.*MMM[^y]*yy(?!y)/;

/**
 * Works out one column's format from its values, in order. It decides whether it has seen enough
 * only at fixed counts of values, so the size of a batch has no say.
 */
export class Detector {
  /** More values would change nothing. */
  isDone = false;
  private readonly tester: FormatTester;
  private readonly isLocaleGiven: boolean;
  private readonly nullRules: NullRules;
  /** The values that came before there was a candidate to weigh. */
  private readonly held: Example[] = [];
  private evidence: Evidence | null = null;

  /** If the user gave the locale, its order may settle what the data does not. */
  constructor(tester: FormatTester, isLocaleGiven: boolean, nullRules: NullRules) {
    this.nullRules = nullRules;
    this.tester = tester;
    this.isLocaleGiven = isLocaleGiven;
  }

  add(value: string, line: number): void {
    if (this.isDone || isBlank(value) || isNullMark(value, this.nullRules)) return;
    if (this.evidence === null) this.held.push({ value, line });
    else this.evidence.add(value, line);
    if (this.values % SAMPLE_RECORDS === 0) this.review();
  }

  /** Looks for candidates if there are none yet, and updates `isDone`. */
  review(): void {
    if (this.evidence === null && this.held.length > 0) {
      const { candidates } = findCandidates(this.heldValues(), this.tester, true);
      if (candidates.length > 0) {
        this.evidence = new Evidence(candidates, this.tester);
        for (const { value, line } of this.held.splice(0)) this.evidence.add(value, line);
      }
    }
    this.isDone = this.evidence?.isFirm ?? this.held.length >= SAMPLE_RECORDS;
  }

  /** Null while no value looks like a timestamp. */
  verdict(): Verdict | null {
    this.review();
    const verdict = this.evidence?.verdict() ?? null;
    if (verdict?.kind !== "open" || !this.isLocaleGiven) return verdict;
    const winner = verdict.candidates.find(
      ({ order }) => order === dateOrderOf(this.tester.locale),
    );
    return winner === undefined ? verdict : { kind: "settled", candidates: [winner] };
  }

  supportFor(candidate: WeighedCandidate): Support {
    const isByLocale = this.evidence?.verdict().kind !== this.verdict()?.kind;
    const decidingLocale = isByLocale ? this.tester.locale.tag : null;
    return { ...candidate, values: this.values, decidingLocale };
  }

  /** The formats to use. Throws if the data does not settle them. */
  conclude(column: string, run: SuggestedRun): Support {
    const verdict = this.verdict();
    if (verdict === null) {
      if (this.held.length === 0) return NO_VALUES;
      const example = this.held[0].value;
      const lookalike = findLookalike(this.heldValues());
      throw new ProblemError({ kind: "format_not_found", column, example, lookalike });
    }
    const choices = verdict.candidates;
    if (verdict.kind === "settled") return this.supportFor(choices[0]);
    if (verdict.kind === "mixed") {
      throw new ProblemError({ kind: "orders_mixed", column, choices, run });
    }
    throw new ProblemError({ kind: "order_unknown", column, values: this.values, choices, run });
  }

  /** What the concluded formats take for granted. */
  warningsAbout(column: string, { formats, order, proof }: Support): Warning[] {
    const { locale } = this.tester;
    const warnings: Warning[] = [];
    const restsOnFewValues = order !== null && proof !== null && !this.evidence?.isFirm;
    if (restsOnFewValues && this.isLocaleGiven && order !== dateOrderOf(locale)) {
      const facts = { column, order, locale: locale.tag, count: proof.count, example: proof };
      warnings.push({ kind: "order_against_locale", ...facts });
    }
    if (formats.includes("excel")) warnings.push({ kind: "excel_1900_assumed", column });
    if (formats.some((format) => SHORT_YEAR_AFTER_NAME.test(format))) {
      warnings.push({ kind: "short_year_assumed_last", column });
    }
    return warnings;
  }

  /** How many values it has looked at. */
  get values(): number {
    return this.evidence?.values ?? this.held.length;
  }

  private heldValues(): string[] {
    return this.held.map(({ value }) => value);
  }
}

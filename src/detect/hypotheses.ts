// From a sample of a column to the few lists of formats that could read it: one list for each order of day and month.

import { unique } from "../base/text.js";
import { shapeOf } from "../value/tally.js";
import { countedFormats, isPlainNumber } from "./counted.js";
import type { Order } from "./date-shape.js";
import { lookalikeOf } from "./lookalikes.js";
import type { Family } from "./patterns.js";
import type { Prober } from "./prober.js";

export interface Hypothesis {
  /** Null where the shape leaves no choice. */
  order: Order | null;
  formats: string[];
}

interface Fit {
  family: Family;
  /** The indexes of the values that some format of the family reads. */
  read: number[];
  /** The value that suggested it. */
  origin: number;
}

const MAX_FAMILIES = 12;
const TRIES_FOR_EACH_SHAPE = 4;

/** A shape this rare that would need a decision of its own is taken for bad values. */
const RARE_SHARE = 0.1;

function formatsOf(family: Family): string[] {
  return "orders" in family ? family.orders.map(([, format]) => format) : [family.format];
}

function indexesRead(values: readonly string[], formats: string[], prober: Prober): number[] {
  const tests = formats.map((format) => prober.reads([format]));
  return values.flatMap((value, index) => (tests.some((reads) => reads(value)) ? [index] : []));
}

/** A rival reading wins only with several values on its side, so that one bad value cannot turn a column. */
function judgeRival(family: Family, values: readonly string[], prober: Prober): Family {
  if ("orders" in family || family.rival === undefined) return family;
  const [usual, rival] = [prober.reads([family.format]), prober.reads([family.rival])];
  const onlyRival = values.filter((value) => !usual(value) && rival(value));
  if (unique(onlyRival).length < 2 || onlyRival.length < values.length * RARE_SHARE) return family;
  return values.some((value) => usual(value) && !rival(value)) ? family : { format: family.rival };
}

function findFits(values: readonly string[], prober: Prober): Fit[] {
  const fits = new Map<string, Fit>();
  const read = new Set<number>();
  const tries = new Map<number, number>();
  values.forEach((value, origin) => {
    const shape = read.has(origin) ? 0 : shapeOf(value);
    if (read.has(origin) || fits.size >= 3 * MAX_FAMILIES || (tries.get(shape) ?? 0) >= TRIES_FOR_EACH_SHAPE) return;
    const known = fits.size;
    for (const suggested of prober.families(value)) {
      const key = formatsOf(suggested).join("\n");
      if (fits.has(key)) continue;
      const family = judgeRival(suggested, values, prober);
      const fit = { family, read: indexesRead(values, formatsOf(family), prober), origin };
      fits.set(key, fit);
      for (const index of fit.read) read.add(index);
    }
    if (fits.size === known) tries.set(shape, (tries.get(shape) ?? 0) + 1);
  });
  return [...fits.values()].filter((fit) => fit.read.length > 0).sort((a, b) => b.read.length - a.read.length);
}

/** Whether a lesser shape is a way that this column is written, and not a kind of bad value. */
function belongs(fit: Fit, main: Fit, values: readonly string[], prober: Prober): boolean {
  const [format, mainFormat] = [formatsOf(fit.family)[0], formatsOf(main.family)[0]];
  const compiled = prober.converter([format])?.formats[0];
  if (isPlainNumber(values[fit.origin]) || compiled?.lacks !== prober.converter([mainFormat])?.formats[0].lacks)
    return false;
  if (!compiled?.has((piece) => "field" in piece && piece.field === "day")) return fit.origin === main.origin;
  const needsDecision = "orders" in fit.family && !("orders" in main.family);
  return !needsDecision || fit.read.length >= values.length * RARE_SHARE;
}

/** The fewest families that read the values. Twins from one value both stay if the sample cannot part them. */
function cover(fits: readonly Fit[], values: readonly string[], prober: Prober): { chosen: Fit[]; share: number } {
  const chosen: Fit[] = [];
  const read = new Set<number>();
  for (const fit of fits) {
    const isTwin = chosen.some((other) => other.origin === fit.origin && other.read.length === fit.read.length);
    if (chosen.length >= MAX_FAMILIES || (!isTwin && fit.read.every((index) => read.has(index)))) continue;
    if (fit !== fits[0] && !belongs(fit, fits[0], values, prober)) continue;
    chosen.push(fit);
    for (const index of fit.read) read.add(index);
  }
  return { chosen, share: read.size / Math.max(values.length, 1) };
}

/** `values` are not blank. `share` is the part of them that some hypothesis reads. */
export function hypothesize(
  values: readonly string[],
  prober: Prober,
  mayCount: boolean,
): { hypotheses: Hypothesis[]; share: number } {
  if (lookalikeOf(values) !== null) return { hypotheses: [], share: 0 };
  const { chosen, share } = cover(findFits(values, prober), values, prober);
  // Some epochs spell a date by chance, so digits are a date only where as many of them do.
  const counted = mayCount && share < 1 - RARE_SHARE ? countedFormats(values) : [];
  const countedShare = indexesRead(values, counted, prober).length / values.length;
  if (countedShare > share) return { hypotheses: [{ order: null, formats: counted }], share: countedShare };
  const families = chosen.map((fit) => fit.family);
  const orders = unique(
    families.flatMap((family) => ("orders" in family ? family.orders.map(([order]) => order) : [])),
  );
  const hypotheses = (orders.length > 0 ? orders : [null]).map((order) => {
    const formats = families.flatMap((family) => {
      return "orders" in family
        ? family.orders.filter(([own]) => own === order).map(([, format]) => format)
        : [family.format];
    });
    return { order, formats };
  });
  return { hypotheses: chosen.length > 0 ? hypotheses : [], share };
}

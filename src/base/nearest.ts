import { load } from "./packages.js";
import { printable } from "./text.js";

/** The candidate that `name` is most likely a slip for, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const { distance } = load("fastest-levenshtein") as typeof import("fastest-levenshtein");
  const wanted = name.slice(0, 200).toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(wanted, candidate.slice(0, 200).toLowerCase());
    if (edits < bestDistance && edits < wanted.length) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

/** A sentence to end a message with, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? "" : ` Did you mean ${printable(suggestion)}?`;
}

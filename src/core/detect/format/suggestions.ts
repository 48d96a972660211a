// Formats to suggest for values that failed.

import type { Candidate } from "./candidates.js";
import { partCandidates } from "./endings.js";
import { Evidence } from "./evidence.js";
import { findCandidates } from "./findings.js";
import type { FormatTester } from "./tester.js";

/** The ways to read the values: several if their order of fields is open. */
export function suggestFormats(values: readonly string[], tester: FormatTester): Candidate[] {
  const whole = findCandidates(values, tester, true);
  if (whole.isTie) return whole.candidates;
  const { candidates } = whole.share > 0 ? whole : partCandidates(values, tester);
  if (candidates.length === 0) return [];
  const evidence = new Evidence(candidates, tester);
  for (const value of values) evidence.add(value, 0);
  return evidence
    .verdict()
    .candidates.map(({ order, formats, locale }) => ({ order, formats, locale }));
}

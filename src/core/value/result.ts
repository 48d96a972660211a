import type { Converter } from "./converter.js";
import type { Assumption, Failure } from "./reasons.js";

/** On a valid value, a reason records an assumption. */
export type Result =
  | { valid: true; value: string; reason: Assumption | null }
  | { valid: false; value: null; reason: Failure };

/** The converter's latest result, as an object of its own. */
export function resultOf(converter: Converter): Result {
  const { valid, reason } = converter.conversion;
  return { valid, value: converter.print(), reason } as Result;
}

import { withPublicErrors } from "../messages/errors.js";
import { describeNotice } from "../messages/notices.js";
import { resolveOptions, type Settings } from "../options/resolve.js";
import type { EntryPoint } from "../problems/options.js";
import { ProblemError } from "../problems/problem.js";
import type { Host } from "../value/host.js";
import { exactTextOf } from "../value/input-text.js";
import { type Result, resultOf } from "../value/result.js";
import { type Explanation, explain } from "./explain.js";

/**
 * A number is read from its decimal digits. One past 2^53 has lost some, and is `no_match`. For
 * those, pass a `bigint` or a string.
 */
export type Value = string | number | bigint | null | undefined;

export interface Normalizer {
  normalize(value: Value): Result;
  /** The result, with each step that led to it. */
  explain(value: Value): Explanation;
  /** Doubts about the options, such as `hh` with no `a`. */
  readonly warnings: readonly string[];
}

function toNormalizer(
  { converter, value, warnings }: Settings,
  entryPoint: EntryPoint,
): Normalizer {
  if (converter === null) throw new ProblemError({ kind: "needs_format", entryPoint });
  if (value.overlap === "infer") throw new ProblemError({ kind: "infer_needs_rows", entryPoint });
  return {
    normalize(given) {
      converter.convert(exactTextOf(given), "");
      return resultOf(converter);
    },
    explain: (given) => explain(exactTextOf(given), converter),
    warnings: warnings.map(describeNotice),
  };
}

/** The core's entry point, for single values. It throws a `NormalizeError` for wrong options. */
export function normalizerFor(options: unknown, entryPoint: EntryPoint, host: Host): Normalizer {
  return withPublicErrors(() =>
    toNormalizer(resolveOptions(options, entryPoint, host), entryPoint),
  );
}

import { optionError } from "../base/errors.js";
import { exactTextOf } from "../detect/sample.js";
import { type Explanation, explain } from "../explain/explain.js";
import { checkOptions } from "../options/check.js";
import { settle } from "../options/settle.js";
import type { ValueOptions } from "../options/types.js";
import { type Result, resultOf } from "../value/result.js";

/** A number is read from its decimal digits. One past 2^53 has lost some, and is `no_match`: pass a `bigint` or a string. */
export type Value = string | number | bigint | null | undefined;

export interface Normalizer {
  normalize(value: Value): Result;
  /** The result, with each step that led to it. */
  explain(value: Value): Explanation;
  /** Doubts about the options, such as `hh` with no `a`. */
  readonly warnings: readonly string[];
}

export function normalizerFor(options: unknown, caller: string): Normalizer {
  const checked = checkOptions(options, { caller, scopes: ["value"] });
  const { converter, warnings } = settle(checked);
  if (converter === null) throw optionError(`${caller} needs a --format, because one value cannot show its own.`);
  if (checked.overlap === "infer")
    throw optionError(`--overlap infer goes by the order of rows, and ${caller} sees one value.`);
  return {
    normalize(value) {
      converter.convert(exactTextOf(value), "");
      return resultOf(converter);
    },
    explain: (value) => explain(exactTextOf(value), converter),
    warnings,
  };
}

/** Compiles the options once, for values that come one at a time. */
export function createNormalizer(options: ValueOptions & Required<Pick<ValueOptions, "format">>): Normalizer {
  return normalizerFor(options, "createNormalizer");
}

import { currentHost } from "../batch/host.js";
import { type Normalizer, normalizerFor } from "../core/api/normalizer.js";
import type { ValueOptions } from "../core/options/types.js";

/** Compiles the options once, for values that come one at a time. */
export function createNormalizer(
  options: ValueOptions & Required<Pick<ValueOptions, "format">>,
): Normalizer {
  return normalizerFor(options, "createNormalizer", currentHost());
}

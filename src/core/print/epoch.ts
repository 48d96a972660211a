import { cutNanoseconds, LAST_DIGIT_NANOSECONDS } from "../time/instant.js";
import type { Printer, PrintTarget } from "./printer.js";

/** Division that rounds towards the past, where `/` would round towards zero. */
function floorDivide(total: bigint, unit: bigint): bigint {
  const rest = ((total % unit) + unit) % unit;
  return (total - rest) / unit;
}

/** Prints a count of units since 1970. Decimals that are finer than the unit come after a point. */
export function epochPrinter(unitDecimals: number, target: PrintTarget): Printer {
  const decimals = target.decimals ?? unitDecimals;
  const digitsAfterPoint = Math.max(decimals - unitDecimals, 0);
  const lastDigitNanoseconds = BigInt(LAST_DIGIT_NANOSECONDS[unitDecimals + digitsAfterPoint]);
  return {
    ...target,
    decimals,
    style: { kind: "epoch", unitDecimals },
    printsTime: true,
    print({ epochSeconds, nanoseconds }) {
      const fraction = BigInt(cutNanoseconds(nanoseconds, decimals));
      const count = floorDivide(BigInt(epochSeconds) * 10n ** 9n + fraction, lastDigitNanoseconds);
      if (digitsAfterPoint === 0) return String(count);
      const sign = count < 0n ? "-" : "";
      const digits = String(count < 0n ? -count : count).padStart(digitsAfterPoint + 1, "0");
      return `${sign}${digits.slice(0, -digitsAfterPoint)}.${digits.slice(-digitsAfterPoint)}`;
    },
  };
}

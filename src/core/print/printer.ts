// The plain printer for every `--to`. The kernel's printers are tested against these.

import type { Locale } from "../locale/locale.js";
import { EPOCHS, isSinceFormat } from "../pattern/named/counts.js";
import { FORMAT_NAMES } from "../pattern/named-formats.js";
import type { PrintZone } from "../pattern/tokens.js";
import type { Word } from "../pattern/words.js";
import { ProblemError } from "../problems/problem.js";
import type { ReadInstant } from "../time/instant.js";
import { UTC } from "../zones/zone.js";
import { epochPrinter } from "./epoch.js";
import { isoPrinter } from "./iso.js";
import { PRINTABLE_NAMES, patternPrinter } from "./pattern.js";

export type Precision = "s" | "ms" | "us" | "ns";

/** What a printer prints, as data, so that the fast path can print the same. */
export type PrintStyle =
  | { readonly kind: "iso" | "sql" }
  | { readonly kind: "epoch"; readonly unitDecimals: number }
  | { readonly kind: "pattern"; readonly words: readonly Word[]; readonly locale: Locale };

/** What a printer is given besides its style. */
export interface PrintTarget extends PrintZone {
  /** The decimals of a second to keep, or null to follow each value. */
  readonly decimals: number | null;
}

export interface Printer extends PrintTarget {
  readonly style: PrintStyle;
  /** False for one that prints only the day. */
  readonly printsTime: boolean;
  print(instant: ReadInstant): string;
}

const DECIMALS: Record<Precision, number> = { s: 0, ms: 3, us: 6, ns: 9 };

export function compilePrinter(
  to: string,
  precision: Precision | null,
  locale: Locale,
  printZone: PrintZone,
): Printer {
  const target = { ...printZone, decimals: precision === null ? null : DECIMALS[precision] };
  if (to === "iso" || to === "sql") return isoPrinter(to, target);
  if ((FORMAT_NAMES.includes(to) || isSinceFormat(to)) && !PRINTABLE_NAMES.includes(to)) {
    throw new ProblemError({ kind: "not_printable", to, printable: PRINTABLE_NAMES });
  }
  const epoch = EPOCHS.get(to === "%s" ? "unix" : to);
  if (epoch === undefined) return patternPrinter(to, locale, target);
  if (target.zone !== UTC) throw new ProblemError({ kind: "prints_no_zone", to });
  return epochPrinter(epoch.decimals, target);
}

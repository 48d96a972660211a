import { settle } from "../../src/options/settle.js";
import { Rewriter } from "../../src/records/rewriter.js";

/** A rewriter for one column, with no sniffing in the way. */
export function rewriterFor(dialect, cell, options, more = {}) {
  const added = { normalized: "n", reason: "r", detail: null };
  const columns = [{ cells: [cell], formats: options.format, detected: false, added }];
  const plan = {
    columns,
    zoneCell: null,
    seriesCell: null,
    value: settle(options).value,
    dialect,
    keepsRejects: false,
    maxRecordBytes: 2 ** 24,
  };
  return new Rewriter({ ...plan, ...more });
}

export function csvDialect(width, delimiter = ",") {
  return { type: "csv", delimiter, quote: '"', width, legacy: false };
}

/** Rewrites the input in two batches, the second starting where the first stopped. */
export function rewriteInTwo(rewriter, input, cut = input.length) {
  const batch = { outputLimit: Infinity, passes: null };
  const first = rewriter.rewrite({
    ...batch,
    input: input.subarray(0, input[cut - 1] === 0x0d ? 0 : cut),
    isLast: false,
  });
  const start = Buffer.from(first.output);
  const second = rewriter.rewrite({ ...batch, input: input.subarray(first.consumed), isLast: true });
  return {
    output: Buffer.concat([start, second.output]),
    rows: first.tally.rows + second.tally.rows,
    lines: first.lines + second.lines,
  };
}

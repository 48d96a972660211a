// Reads past the sample, for the columns whose format it left open.

import { CR, NO_BYTES } from "../base/bytes.js";
import { BLANK, FLAGS, LINES, MALFORMED } from "../kernel/table.js";
import { Scanner, syntaxFor } from "../records/scanner.js";
import type { Sniffed } from "../records/sniff.js";
import type { RowPlanner } from "./row-planner.js";

/** The bytes of an input that are still to come. An empty chunk says that the source is slow. */
export interface Ahead {
  chunks: AsyncIterable<Buffer>;
  /** How far to read. */
  limit: number;
}

export async function readOn(
  planner: RowPlanner,
  sniffed: Sniffed,
  ahead: Ahead,
  maxRecordBytes: number,
): Promise<void> {
  const { undecided } = planner;
  const addresses = undecided.map(({ selection }) => selection.map((column) => column.address));
  const scanner = new Scanner(syntaxFor(sniffed.dialect, addresses.flat(), [], maxRecordBytes));
  const slots = addresses.map((cells) => cells.map((address) => scanner.syntax.slotsOf(address)));
  const lastSampled = sniffed.sample.lines.at(-1) ?? 0;
  let line = sniffed.firstLine;

  /** Feeds the whole records to the detectors, and returns the rest. */
  const feed = (bytes: Buffer, isLast: boolean): Buffer => {
    // A final CR may be half of a line end.
    scanner.load(!isLast && bytes.at(-1) === CR ? bytes.subarray(0, -1) : bytes, isLast);
    for (const row of scanner.rows()) {
      const { words } = scanner.kernel;
      if (line > lastSampled && (words[row + FLAGS] & (BLANK | MALFORMED)) === 0) {
        for (let index = 0; index < undecided.length; index++) {
          undecided[index].detector?.add(
            slots[index].map((cell) => scanner.text(scanner.find(row, cell))).join(" "),
            line,
          );
        }
      }
      line += words[row + LINES];
    }
    return bytes.subarray(scanner.scanned - scanner.start);
  };

  let [rest, fresh, freshBytes, left]: [Buffer, Buffer[], number, number] = [NO_BYTES, [], 0, ahead.limit];
  for await (const chunk of ahead.chunks) {
    fresh.push(chunk.subarray(0, Math.min(chunk.length, left)));
    freshBytes += chunk.length;
    left -= chunk.length;
    // A long record is scanned again only once it has doubled.
    if (freshBytes < rest.length && chunk.length > 0 && left >= 0) continue;
    [rest, fresh, freshBytes] = [feed(Buffer.concat([rest, ...fresh]), false), [], 0];
    const isSlow = chunk.length === 0;
    if (planner.undecided.length === 0 || (isSlow && planner.canFinish) || left < 0 || rest.length > maxRecordBytes)
      return;
  }
  feed(Buffer.concat([rest, ...fresh]), true);
}

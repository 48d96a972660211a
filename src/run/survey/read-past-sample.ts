// Reads past the sample, for the columns whose format is still undecided.

import { addressesOf } from "../../core/detect/columns/sample.js";
import type { Detector } from "../../core/detect/format/detector.js";
import type { Planner } from "../../core/plan/planner.js";
import type { LookAhead, Sniffed } from "../../filetypes/file-type.js";
import { Scanner } from "../../filetypes/scanner.js";
import { fileTypeOf } from "../../filetypes/table.js";
import { RecordEntry, RecordFlag } from "../../kernel/structs/record-entry.js";
import { CR, NO_BYTES } from "../../node/bytes.js";

/** Hands the values of whole records to the detectors that are not done. */
class DetectorFeed {
  private readonly scanner: Scanner;
  private readonly columns: {
    detector: Detector | null;
    cells: number[][];
    seenUpToLine: number;
  }[];
  private line: number;

  constructor(
    { undecided }: Planner,
    { dialect, sample, firstLine }: Sniffed,
    maxRecordBytes: number,
  ) {
    const cells = undecided.flatMap(({ selection }) => addressesOf(selection));
    const syntax = fileTypeOf(dialect).syntax(dialect, { cells, addedNames: [], maxRecordBytes });
    this.scanner = new Scanner(syntax);
    this.columns = undecided.map(({ selection, detector }) => {
      // A key that the sample had no room for may be in the sampled records too.
      const seenUpToLine = detector?.values === 0 ? 0 : (sample.lines.at(-1) ?? 0);
      const slots = selection.map(({ address }) => syntax.slotsOf(address));
      return { detector, cells: slots, seenUpToLine };
    });
    this.line = firstLine;
  }

  /** Returns the bytes after the last whole record. */
  feed(bytes: Buffer, isLast: boolean): Buffer {
    const { scanner } = this;
    // A final CR may be half of a line end.
    scanner.load(!isLast && bytes.at(-1) === CR ? bytes.subarray(0, -1) : bytes, isLast);
    for (const entry of scanner.entries()) {
      const flags = scanner.field(entry, RecordEntry.Flags);
      const hasCells = (flags & (RecordFlag.Blank | RecordFlag.Malformed)) === 0;
      for (const { detector, cells, seenUpToLine } of hasCells ? this.columns : []) {
        if (this.line > seenUpToLine) detector?.add(scanner.joinedText(entry, cells), this.line);
      }
      this.line += scanner.field(entry, RecordEntry.Lines);
    }
    return bytes.subarray(scanner.scanned - scanner.start);
  }
}

export async function readPastSample(
  planner: Planner,
  sniffed: Sniffed,
  ahead: LookAhead,
  maxRecordBytes: number,
): Promise<void> {
  const detectors = new DetectorFeed(planner, sniffed, maxRecordBytes);
  let partial = NO_BYTES;
  let fresh: Buffer[] = [];
  let freshBytes = 0;
  let left = ahead.limit;
  for await (const chunk of ahead.chunks) {
    const isSlow = chunk.length === 0;
    fresh.push(chunk.subarray(0, Math.min(chunk.length, left)));
    freshBytes += chunk.length;
    left -= chunk.length;
    // A long record is scanned again only once it has doubled, which keeps the work linear.
    if (freshBytes < partial.length && !isSlow && left >= 0) continue;
    partial = detectors.feed(Buffer.concat([partial, ...fresh]), false);
    fresh = [];
    freshBytes = 0;
    const isDecided = planner.undecided.length === 0 || (isSlow && planner.canFinish);
    if (isDecided || left < 0 || partial.length > maxRecordBytes) return;
  }
  detectors.feed(Buffer.concat([partial, ...fresh]), true);
}

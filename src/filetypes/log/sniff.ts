// Reads the start of a log: how to find its stamps, and a sample of them.

import { MIB } from "../../core/base/sizes.js";
import { isBlank } from "../../core/base/text.js";
import { columnsNamedLike } from "../../core/detect/columns/named-columns.js";
import { type ColumnNaming, SAMPLE_RECORDS } from "../../core/detect/columns/sample.js";
import type { FileSettings } from "../../core/options/file-settings.js";
import type { Example } from "../../core/problems/formats.js";
import { ProblemError } from "../../core/problems/problem.js";
import { RecordEntry } from "../../kernel/structs/record-entry.js";
import { refuseCellOptions } from "../cell-options.js";
import type { Clues, Head, Sniffed } from "../file-type.js";
import { Scanner } from "../scanner.js";
import { toBytes } from "./byte-text.js";
import { doubtsAbout } from "./doubts.js";
import { hasOnlyCrs } from "./head-lines.js";
import { type Layout, layoutOf } from "./layout.js";
import { searchesFor } from "./searches.js";
import { knownFormatOf } from "./stamps/programs.js";
import { type LogDialect, LogSyntax } from "./syntax.js";

/** What options, reports and `--reasons` call the stamps. */
const COLUMN_NAME = "timestamp";

const NAMING: ColumnNaming = {
  noun: "column",
  find: columnsNamedLike,
  identify: () => COLUMN_NAME,
  isImplied: true,
};

const MAX_HEAD_BYTES = 3 * MIB;

/** Below this share of the lines, something is an exception. */
const RARE_SHARE = 0.1;

const ENDS_IN_ZONE = /[ ([][A-Z][^ ]*[A-Za-z][)\]]?$/;

/**
 * The stamps that the format is detected from. Those of another form stay out, and so get a reason
 * and a hint. So do a rare few that seem to have a zone, which may be a word of their message.
 */
function usualStamps(stamps: readonly Example[], { own }: Layout): readonly Example[] {
  const form = own[0]?.form;
  const alike = stamps.filter(({ value }) => form?.lengthIn(toBytes(value)) !== 0);
  const plain = alike.filter(({ value }) => !ENDS_IN_ZONE.test(value));
  return alike.length - plain.length < RARE_SHARE * alike.length ? plain : alike;
}

function scanHead(
  head: Head,
  dialect: LogDialect,
): Pick<Sniffed, "unfinished"> & { stamps: Example[] } {
  const scanner = new Scanner(new LogSyntax(dialect, false));
  scanner.load(head.bytes.subarray(head.start), head.isWhole);
  const stamps: Example[] = [];
  let { line } = head;
  for (const entry of scanner.entries()) {
    const hasStamp = scanner.field(entry, RecordEntry.Flags) === 0;
    if (hasStamp) stamps.push({ value: scanner.cellText(entry, [0]), line });
    if (stamps.length === SAMPLE_RECORDS) return { stamps, unfinished: null };
    line++;
  }
  // The head grows while a record is unfinished. If only stamps are missing, it stops at a limit.
  const isLongEnough = scanner.scanned - scanner.start >= MAX_HEAD_BYTES;
  return {
    stamps,
    unfinished: isLongEnough ? null : { line, bytes: scanner.end - scanner.scanned },
  };
}

export function sniffLog(head: Head, settings: FileSettings, clues: Clues): Sniffed {
  refuseCellOptions(settings, "log");
  const layout = layoutOf(head, clues);
  const { searches, strays, warnings } = searchesFor(layout, clues);
  const dialect: LogDialect = {
    type: "log",
    searches,
    strays,
    frame: layout.given.frame,
    crEndsLines: hasOnlyCrs(head),
    hasComments: layout.hasComments,
  };
  const { stamps, unfinished } = scanHead(head, dialect);
  const isEmpty = stamps.length === 0 && isBlank(head.bytes.toString("latin1", head.start));
  const isDetected = clues.formats.length === 0;
  if (head.isWhole && !isEmpty && isDetected && stamps.length === 0) {
    throw new ProblemError({ kind: "no_stamp_found" });
  }
  const sampled = isDetected ? usualStamps(stamps, layout) : stamps;
  const column = {
    name: COLUMN_NAME,
    address: 0,
    values: sampled.map(({ value }) => value),
    knownFormat: knownFormatOf(layout.own.map(({ line, start }) => line.text.slice(start))),
  };
  const preamble = head.bytes.subarray(0, head.start);
  return {
    dialect,
    report: { delimiter: null, quote: null, header: false, skip: head.line - 1 },
    warnings: [...warnings, ...doubtsAbout(layout, stamps, settings)],
    sample: {
      columns: [column],
      lines: sampled.map(({ line }) => line),
      naming: NAMING,
      isInOrder: true,
    },
    isEmpty,
    mayBeTitles: false,
    unfinished,
    preamble,
    firstLine: head.line,
    extendPreamble: () => preamble,
    canHold: null,
  };
}

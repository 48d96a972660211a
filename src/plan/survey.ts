// Looks at the start of an input, and further if it must, to learn all that a plan needs.

import { KIB, MIB } from "../base/bytes.js";
import { isUsageError, NormalizeError } from "../base/errors.js";
import { lazy } from "../base/memoize.js";
import { grouped } from "../base/text.js";
import { isPlainNumber } from "../detect/counted.js";
import { Prober } from "../detect/prober.js";
import { type Decoded, decode } from "../io/decoding.js";
import { Input } from "../io/input.js";
import type { Origin } from "../io/origin.js";
import type { Settings } from "../options/settle.js";
import type { HeaderClues } from "../records/header.js";
import { type Sniffed, sniff } from "../records/sniff.js";
import { withRareKeys } from "./rare-keys.js";
import { type Ahead, readOn } from "./read-on.js";
import { RowPlanner } from "./row-planner.js";

export interface Survey extends Decoded {
  /** The input stands at its first row. */
  readonly sniffed: Sniffed;
  /** Null for an input with no header and no records. */
  readonly planner: RowPlanner | null;
}

const HEAD_BYTES = 256 * KIB;

/** Long records stretch the head until it has this many rows, or has one and is `WIDE_HEAD_BYTES` long. */
const FEW_ROWS = 8;
const WIDE_HEAD_BYTES = 4 * MIB;

/** How long a live source has to fill the head, before we go by what has come. */
export const PATIENCE_MS = 250;

/** A pipe cannot be read twice, so what is read to settle a format must be held. */
const PIPE_LOOK_AHEAD_BYTES = 32 * MIB;

export function recordTooLong(line: number, maxRecordBytes: number): NormalizeError {
  const problem = `The record on line ${line} is longer than the limit of ${grouped(maxRecordBytes)} bytes.`;
  return new NormalizeError("limit_exceeded", `${problem} If it is meant to be, raise --max-record-bytes.`);
}

function cluesFor({ options, value, converter }: Settings): HeaderClues {
  const prober = lazy(() => new Prober(value));
  return {
    names: options.column ?? [],
    isTimestamp(text) {
      if (text.length < 4 || !/\p{Nd}/u.test(text)) return false;
      if (isPlainNumber(text))
        return (
          /^\s*-?\d{8}/.test(text) ||
          (converter?.formats.some((format) => format.isCount) === true && /\d{5}/.test(text))
        );
      if (converter !== null && converter.convert(text, "").reason !== "no_match") return true;
      return /\d\D+\d/.test(text) && prober().families(text).length > 0;
    },
  };
}

async function* bytesAgain(origin: Origin, { options, encoding }: Settings, start: number): AsyncGenerator<Buffer> {
  const raw = new Input(origin);
  try {
    const { input } = await decode(raw, encoding);
    await input.skip(start);
    for (let chunk = await input.take(); chunk !== null; chunk = await input.take()) {
      options.signal?.throwIfAborted();
      yield chunk;
    }
  } finally {
    raw.abort(new Error("read far enough"));
  }
}

/** A slow source may have sent only its title lines so far. A timestamp, or a column that a flag names, shows the table. */
function showsTable({ sample }: Sniffed, { names, isTimestamp }: HeaderClues): boolean {
  return (
    sample.keyed ||
    sample.columns.some(({ name, values }) => names.includes(name) || values.some((text) => isTimestamp(text ?? "")))
  );
}

/** Whether more records could mend a failure to find a column. */
function mayBeEarly(error: unknown, { sample }: Sniffed, { options }: Settings): boolean {
  return isUsageError(error) && error.code === "unknown_column" && (sample.keyed || options.column === undefined);
}

async function surveyHead(
  input: Input,
  aheadFrom: (start: number) => Ahead,
  settings: Settings,
  takesAll: boolean,
): Promise<Pick<Survey, "sniffed" | "planner">> {
  const clues = cluesFor(settings);
  const { maxRecordBytes } = settings.file;
  for (let size = HEAD_BYTES, seen = 0; ; ) {
    const bytes = await input.peek(size, PATIENCE_MS, seen);
    seen = bytes.length;
    const isWhole = input.endsWithin(size);
    const isSlow = !isWhole && bytes.length < size;
    if (
      isSlow &&
      !/[\r\n]./s.test(bytes.toString("latin1", 0, HEAD_BYTES)) &&
      !bytes.includes("}\n") &&
      !bytes.includes("}\r")
    )
      continue;
    const sniffed = sniff(bytes, isWhole, settings.file, clues);
    const { sample, open } = sniffed;
    const rows = sample.lines.length;
    if (!isWhole && open !== null) {
      if (open.bytes > maxRecordBytes && rows === 0) throw recordTooLong(open.line, maxRecordBytes);
      const mayGrow = size <= 2 * maxRecordBytes + HEAD_BYTES && open.bytes <= maxRecordBytes;
      const wantsMore =
        rows === 0 || (isSlow && !showsTable(sniffed, clues)) || (!isSlow && rows < FEW_ROWS && size < WIDE_HEAD_BYTES);
      if (wantsMore && mayGrow) {
        if (!isSlow) size = Math.min(size * 4, size + maxRecordBytes + 1 - open.bytes);
        continue;
      }
    }
    const isEmpty =
      sample.columns.length === 0 &&
      isWhole &&
      (!sample.keyed || bytes.toString("latin1", sniffed.preamble.length).trim() === "");
    try {
      return { sniffed, planner: isEmpty ? null : new RowPlanner(sample, settings, takesAll) };
    } catch (error) {
      if (!mayBeEarly(error, sniffed, settings)) throw error;
      if (isSlow) continue;
      if (!sample.keyed || settings.options.column === undefined) throw error;
      const widened = await withRareKeys(sample, settings.options, aheadFrom(0));
      return { sniffed: { ...sniffed, sample: widened }, planner: new RowPlanner(widened, settings, takesAll) };
    }
  }
}

/** `raw` is the origin's bytes. With `takesAll`, every timestamp column is chosen. */
export async function survey(origin: Origin, raw: Input, settings: Settings, takesAll = false): Promise<Survey> {
  const decoded = await decode(raw, settings.encoding);
  const { input } = decoded;
  // A pipe is looked at from where it stands. A file is read anew, and the bytes before `start` are skipped.
  const aheadFrom = (start: number): Ahead =>
    origin.again
      ? { chunks: bytesAgain(origin.again(), settings, start), limit: Infinity }
      : { chunks: input.ahead(PATIENCE_MS), limit: PIPE_LOOK_AHEAD_BYTES };
  const { sniffed, planner } = await surveyHead(input, aheadFrom, settings, takesAll);
  await input.skip(sniffed.preamble.length);
  if (planner !== null && planner.undecided.length > 0) {
    await readOn(planner, sniffed, aheadFrom(sniffed.preamble.length), settings.file.maxRecordBytes);
  }
  return { ...decoded, sniffed, planner };
}

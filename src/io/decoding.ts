// Undoes compression and foreign encodings, so that what follows sees bytes in which ASCII is
// ASCII.

import { webNameOf } from "../core/options/file-settings.js";
import { ProblemError } from "../core/problems/problem.js";
import { startsWithBom, TAB } from "../node/bytes.js";
import { type CompressionName, compressionOfInput } from "./compression/table.js";
import { type Decoder, decoderFor } from "./decoders.js";
import { refuseForeignFile } from "./foreign-files.js";
import { Input, type Source } from "./input.js";

export interface DecodedInput {
  input: Input;
  compression: CompressionName | null;
  /** Null where the bytes pass through as they are. */
  encoding: string | null;
}

/** How long a live source has to send the few bytes that tell its encoding. */
const PATIENCE_MS = 100;
const START_BYTES = 128;

function transcode(input: Input, decode: Decoder): Source {
  let hasEnded = false;
  return {
    isLive: input.isLive,
    async next() {
      if (hasEnded) return null;
      const chunk = await input.take();
      hasEnded = chunk === null;
      return Buffer.from(decode(chunk));
    },
  };
}

/** UTF-16 shows itself by its BOM, or by the zero in every other byte of mostly Latin text. */
function detectUtf16(start: Buffer): string | null {
  const mark = start.toString("hex", 0, 2);
  if (mark === "fffe") return "utf-16le";
  if (mark === "feff") return "utf-16be";
  const evenZeros = start.filter((byte, at) => byte === 0 && at % 2 === 0).length;
  const oddZeros = start.filter((byte, at) => byte === 0 && at % 2 === 1).length;
  const hasManyOnOneSide = Math.max(evenZeros, oddZeros) >= start.length / 4;
  const hasFewOnOther = Math.min(evenZeros, oddZeros) <= start.length / 16;
  if (start.length < 4 || !hasManyOnOneSide || !hasFewOnOther) return null;
  return oddZeros > evenZeros ? "utf-16le" : "utf-16be";
}

/** In UTF-16, Latin text is half zeros, and only about half the bytes of other text are ASCII. */
function isMostlyAscii(start: Buffer): boolean {
  const asciiBytes = start.filter((byte) => byte >= TAB && byte < 0x7f).length;
  return !start.includes(0) && asciiBytes > start.length * 0.9;
}

function chooseEncoding(start: Buffer, given: string | undefined): string | null {
  // A BOM outranks --encoding. So rejects, which have one, can be run again with the same flags.
  if (given === undefined || startsWithBom(start)) return detectUtf16(start);
  const encoding = webNameOf(given);
  if (encoding.startsWith("utf-16") && isMostlyAscii(start)) {
    throw new ProblemError({ kind: "not_utf_16", encoding });
  }
  const leavesOrderOpen = /^utf-?16$/i.test(given);
  if (leavesOrderOpen) return detectUtf16(start) ?? encoding;
  return encoding === "utf-8" ? null : encoding;
}

/** The first bytes: at least the two of a UTF-16 BOM, unless the input is shorter. */
async function peekStart(input: Input): Promise<Buffer> {
  await input.peek(1);
  return input.peek(START_BYTES, PATIENCE_MS);
}

export async function decodeInput(raw: Input, given: string | undefined): Promise<DecodedInput> {
  const compression = await compressionOfInput(raw);
  const plain = compression === undefined ? raw : new Input(compression.decompress(raw));
  const start = await peekStart(plain);
  refuseForeignFile(start);
  const encoding = chooseEncoding(start, given);
  const input =
    encoding === null ? plain : new Input(transcode(plain, decoderFor(encoding, given)));
  return { input, compression: compression?.name ?? null, encoding };
}

/** A small file's text, without any BOM. Windows' PowerShell saves text as UTF-16. */
export function decodeWhole(bytes: Buffer): string {
  return new TextDecoder(detectUtf16(bytes.subarray(0, START_BYTES)) ?? "utf-8").decode(bytes);
}

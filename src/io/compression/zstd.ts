// zstd through Node's zlib. Node 20 has none. Node 22 has one that drops frames and accepts a
// cut-off file, both in silence. So we try it out before we trust it with any data.

import { MIB } from "../../core/base/sizes.js";
import type { InputProblem } from "../../core/problems/input.js";
import { isProblem, ProblemError } from "../../core/problems/problem.js";
import { Input, type Source } from "../input.js";
import type { Destination } from "../sink.js";
import { bytesSource } from "../sources.js";
import {
  CHUNK_BYTES,
  compressedDestination,
  decompressedSource,
  feed,
  feedChunk,
  outputOf,
  type ZlibStream,
  zlib,
} from "./zlib-streams.js";

type CreateStream = (options: { chunkSize: number; params: Record<number, number> }) => ZlibStream;

/** What the types of Node 20 lack. */
interface ZlibWithZstd {
  createZstdCompress: CreateStream;
  createZstdDecompress: CreateStream;
  constants: Record<"ZSTD_c_checksumFlag" | "ZSTD_d_windowLogMax" | "ZSTD_e_end", number>;
}

/** A frame with data, and the 16 kinds of skippable frame. pzstd starts with one of those. */
export const ZSTD_MAGICS: readonly string[] = [
  "28b52ffd",
  ...Array.from("0123456789abcdef", (digit) => `5${digit}2a4d18`),
];

const EMPTY_SKIPPABLE_FRAME = Buffer.from("502a4d1800000000", "hex");

/** The window is held in memory. This is the zstd program's own limit, and what `--long` uses. */
const MAX_WINDOW_BYTES = 128 * MIB;

const OWN_PROBLEMS: Readonly<Record<string, InputProblem>> = {
  ZSTD_error_frameParameter_windowTooLarge: {
    kind: "zstd_window_too_large",
    limit: MAX_WINDOW_BYTES,
  },
  ZSTD_error_dictionary_wrong: { kind: "zstd_needs_dictionary" },
};

function zlibWithZstd(): ZlibWithZstd {
  return zlib() as unknown as ZlibWithZstd;
}

async function feedFrames(stream: ZlibStream, input: Input): Promise<void> {
  // zlib stops in silence at bytes that start no frame. They may be a frame with a damaged start.
  if ((await feed(stream, await input.take(), input)) !== null) {
    const detail = "a frame is followed by bytes that are not zstd";
    throw new ProblemError({ kind: "compressed_input_damaged", compression: "zstd", detail });
  }
  // This fails if the input ended inside a frame, but not if it ended inside a magic number.
  await new Promise<void>((resolve) => stream.flush(zlibWithZstd().constants.ZSTD_e_end, resolve));
  // After part of a magic number, zlib does not read one more frame.
  if ((await feedChunk(stream, EMPTY_SKIPPABLE_FRAME)) > 0) {
    throw new ProblemError({ kind: "compressed_input_cut_off", compression: "zstd" });
  }
  stream.end();
}

export function unzstd(input: Input): Source {
  const { createZstdDecompress, constants } = zlibWithZstd();
  const params = { [constants.ZSTD_d_windowLogMax]: Math.log2(MAX_WINDOW_BYTES) };
  const stream = createZstdDecompress({ chunkSize: CHUNK_BYTES, params });
  async function* chunks(): AsyncGenerator<Buffer, void> {
    yield* outputOf(stream, feedFrames(stream, input));
  }
  return decompressedSource("zstd", input, chunks(), OWN_PROBLEMS);
}

export function zstd(destination: Destination): Destination {
  const { createZstdCompress, constants } = zlibWithZstd();
  const params = { [constants.ZSTD_c_checksumFlag]: 1 };
  return compressedDestination(createZstdCompress({ chunkSize: CHUNK_BYTES, params }), destination);
}

async function compressText(text: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const destination = zstd({
    write: async (bytes) => void chunks.push(bytes),
    finish: async () => {},
    publish: async () => {},
    discard: () => {},
  });
  await destination.write(Buffer.from(text));
  await destination.finish();
  return Buffer.concat(chunks);
}

/** The text in some frames that come as one chunk. Null if they are refused as corrupt. */
async function textOf(...frames: Buffer[]): Promise<string | null> {
  const source = unzstd(new Input(bytesSource(Buffer.concat(frames))));
  try {
    return (await new Input(source).peek(Infinity)).toString();
  } catch (error) {
    if (isProblem(error, ["compressed_input_cut_off", "compressed_input_damaged"])) return null;
    throw error;
  }
}

async function probe(): Promise<boolean> {
  const frame = await compressText("a");
  const withWrongChecksum = Buffer.from(frame);
  withWrongChecksum[frame.length - 1] ^= 1;
  return (
    (await textOf(EMPTY_SKIPPABLE_FRAME, frame, frame)) === "aa" &&
    (await textOf(frame.subarray(0, -1))) === null &&
    (await textOf(frame, frame.subarray(0, 1))) === null &&
    (await textOf(withWrongChecksum)) === null
  );
}

let verdict: Promise<boolean> | undefined;

/** Whether this Node reads and writes zstd correctly. The probe runs once, on first use. */
export function zstdWorks(): Promise<boolean> {
  verdict ??= probe().catch(() => false);
  return verdict;
}

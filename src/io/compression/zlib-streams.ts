// Node's zlib streams as sources and destinations.

import type { Transform } from "node:stream";
import type { Zlib } from "node:zlib";
import { KIB } from "../../core/base/sizes.js";
import type { InputProblem } from "../../core/problems/input.js";
import { foreignMessage, ProblemError, systemCode } from "../../core/problems/problem.js";
import { loadPackage } from "../../node/packages.js";
import type { Input, Source } from "../input.js";
import { type Destination, writeToStream } from "../sink.js";

export type ZlibStream = Transform & Zlib;

export const CHUNK_BYTES: number = 256 * KIB;

/** Of zlib itself, and of the zstd library. */
const ERROR_CODE = /^(?:Z|ZSTD)_/;

export function zlib(): typeof import("node:zlib") {
  return loadPackage("node:zlib") as typeof import("node:zlib");
}

/** Gives a decompressor one chunk. Returns how many bytes at its end were not read. */
export async function feedChunk(stream: ZlibStream, chunk: Buffer): Promise<number> {
  const before = stream.bytesWritten;
  await new Promise((resolve) => stream.write(chunk, resolve));
  return chunk.length - (stream.bytesWritten - before);
}

/**
 * Feeds a decompressor until it stops. Returns what it left of a chunk, or null if the input ended.
 */
export async function feed(
  stream: ZlibStream,
  first: Buffer | null,
  input: Input,
): Promise<Buffer | null> {
  for (let chunk = first; chunk !== null; chunk = await input.take()) {
    input.readAhead();
    const unread = await feedChunk(stream, chunk);
    if (unread > 0) return chunk.subarray(-unread);
  }
  return null;
}

/** Yields a decompressor's output while `feeding` gives it input. Either may fail. */
export async function* outputOf<Result>(
  stream: ZlibStream,
  feeding: Promise<Result>,
): AsyncGenerator<Buffer, Result> {
  feeding.catch((error) => stream.destroy(error));
  try {
    yield* stream;
  } catch (error) {
    // The rows before the damage are good, and a reader of standard output may want them.
    for (let rest = stream.read(); rest !== null; rest = stream.read()) yield rest;
    throw error;
  }
  return await feeding;
}

/** `ownProblems` has the error codes that mean something other than damage. */
export function decompressedSource(
  compression: string,
  input: Input,
  chunks: AsyncGenerator<Buffer, void>,
  ownProblems: Readonly<Record<string, InputProblem>> = {},
): Source {
  const toProblem = (code: string, detail: string): InputProblem =>
    code === "Z_BUF_ERROR"
      ? { kind: "compressed_input_cut_off", compression }
      : (ownProblems[code] ?? { kind: "compressed_input_damaged", compression, detail });
  return {
    isLive: input.isLive,
    async next() {
      try {
        return (await chunks.next()).value ?? null;
      } catch (cause) {
        const code = systemCode(cause);
        if (typeof code !== "string" || !ERROR_CODE.test(code)) throw cause;
        throw new ProblemError(toProblem(code, foreignMessage(cause)), { cause });
      }
    },
  };
}

export function compressedDestination(stream: ZlibStream, destination: Destination): Destination {
  const drain = async (): Promise<void> => {
    for await (const chunk of stream) await destination.write(chunk);
  };
  let failWrite: (error: unknown) => void = () => {};
  const drained = drain();
  drained.catch((error) => failWrite(error));
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => {
        failWrite = reject;
        // If a write fails, the cause is the destination's error, which `drained` has.
        writeToStream(stream, bytes).then(resolve, () => drained.then(resolve, reject));
      }),
    async finish() {
      stream.end();
      await drained;
      await destination.finish();
    },
    publish: () => destination.publish(),
    discard() {
      stream.destroy();
      destination.discard();
    },
  };
}

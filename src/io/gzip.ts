import type { Gunzip } from "node:zlib";
import { KIB } from "../core/base/sizes.js";
import {
  foreignMessage,
  type Problem,
  ProblemError,
  systemCode,
} from "../core/problems/problem.js";
import { loadPackage } from "../node/packages.js";
import type { Input, Source } from "./input.js";
import { type Destination, writeToStream } from "./sink.js";

const CHUNK_BYTES = 256 * KIB;

function zlib(): typeof import("node:zlib") {
  return loadPackage("node:zlib");
}

/**
 * Feeds an inflater until it stops. Returns what it left of a chunk, or null if the input ended.
 */
async function feed(inflater: Gunzip, first: Buffer, input: Input): Promise<Buffer | null> {
  let fed = 0;
  for (let chunk: Buffer | null = first; chunk !== null; chunk = await input.take()) {
    await new Promise((resolve) => inflater.write(chunk, resolve));
    fed += chunk.length;
    const unread = fed - inflater.bytesWritten;
    if (unread > 0) return chunk.subarray(-unread);
  }
  inflater.end();
  return null;
}

/** Tapes and block devices pad a gzip member with zeros. zlib stops there, so we start it anew. */
async function* inflate(input: Input): AsyncGenerator<Buffer> {
  let chunk = await input.take();
  while (chunk !== null) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start < 0) {
      chunk = await input.take();
      continue;
    }
    const inflater = zlib().createGunzip({ chunkSize: CHUNK_BYTES });
    const feeding = feed(inflater, chunk.subarray(start), input);
    feeding.catch((error) => inflater.destroy(error));
    yield* inflater;
    chunk = await feeding;
  }
}

function toGzipProblem(cause: unknown): unknown {
  const code = systemCode(cause);
  if (typeof code !== "string" || !code.startsWith("Z_")) return cause;
  const problem: Problem =
    code === "Z_BUF_ERROR"
      ? { kind: "compressed_input_cut_off", compression: "gzip" }
      : { kind: "compressed_input_damaged", compression: "gzip", detail: foreignMessage(cause) };
  return new ProblemError(problem, { cause });
}

export function gunzip(input: Input): Source {
  const chunks = inflate(input);
  return {
    isLive: input.isLive,
    async next() {
      try {
        return (await chunks.next()).value ?? null;
      } catch (error) {
        throw toGzipProblem(error);
      }
    },
  };
}

export function gzip(destination: Destination): Destination {
  const deflater = zlib().createGzip({ chunkSize: CHUNK_BYTES });
  const drain = async (): Promise<void> => {
    for await (const chunk of deflater) await destination.write(chunk);
  };
  let failWrite: (error: unknown) => void = () => {};
  const drained = drain();
  drained.catch((error) => failWrite(error));
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => {
        failWrite = reject;
        // If a write fails, the cause is the destination's error, which `drained` has.
        writeToStream(deflater, bytes).then(resolve, () => drained.then(resolve, reject));
      }),
    async finish() {
      deflater.end();
      await drained;
      await destination.finish();
    },
    publish: () => destination.publish(),
    discard() {
      deflater.destroy();
      destination.discard();
    },
  };
}

import { MIB } from "../../core/base/sizes.js";
import type { Input, Source } from "../input.js";
import { decompressedSource, feed, outputOf, zlib } from "./zlib-streams.js";

/**
 * zlib goes on to its next piece only when the main thread is free to tell it. With large pieces,
 * and room for some, it can work all the while that the main thread rewrites a batch.
 */
const SIZES = { chunkSize: MIB, readableHighWaterMark: 2 * MIB };

/** Tapes and block devices pad a gzip member with zeros. zlib stops there, so we start it anew. */
async function* inflate(input: Input): AsyncGenerator<Buffer, void> {
  let chunk = await input.take();
  while (chunk !== null) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start < 0) {
      chunk = await input.take();
      continue;
    }
    const inflater = zlib().createGunzip(SIZES);
    const feeding: Promise<Buffer | null> = feed(inflater, chunk.subarray(start), input).then(
      (rest) => {
        if (rest === null) inflater.end();
        return rest;
      },
    );
    chunk = yield* outputOf(inflater, feeding);
  }
}

export function gunzip(input: Input): Source {
  return decompressedSource("gzip", input, inflate(input));
}

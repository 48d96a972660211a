import type { Input, Source } from "../input.js";
import { DECOMPRESSOR_SIZES, decompressedSource, feed, outputOf, zlib } from "./zlib-streams.js";

/** Tapes and block devices pad a gzip member with zeros. zlib stops there, so we start it anew. */
async function* inflate(input: Input): AsyncGenerator<Buffer, void> {
  let chunk = await input.take();
  while (chunk !== null) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start < 0) {
      chunk = await input.take();
      continue;
    }
    const inflater = zlib().createGunzip(DECOMPRESSOR_SIZES);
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

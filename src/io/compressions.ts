import { gunzip, gzip } from "./gzip.js";
import type { Input, Source } from "./input.js";
import type { Destination } from "./sink.js";

export interface Compression {
  readonly name: string;
  /** The first bytes of a compressed input, in hex. */
  readonly magic: string;
  /** An output whose name ends in this is compressed. */
  readonly extension: string;
  decompress(input: Input): Source;
  compress(destination: Destination): Destination;
}

const COMPRESSIONS: readonly Compression[] = [
  { name: "gzip", magic: "1f8b", extension: ".gz", decompress: gunzip, compress: gzip },
];

export function compressionOfBytes(start: Buffer): Compression | undefined {
  return COMPRESSIONS.find(({ magic }) => start.toString("hex", 0, magic.length / 2) === magic);
}

export function compressionOfPath(path: string): Compression | undefined {
  return COMPRESSIONS.find(({ extension }) => path.toLowerCase().endsWith(extension));
}

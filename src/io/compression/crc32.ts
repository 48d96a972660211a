// The checksum of gzip.

import { lazy } from "../../core/base/memoize.js";
import { zlib } from "./zlib-streams.js";

const POLYNOMIAL = 0xedb88320;

const remainders: () => Int32Array = lazy(() =>
  new Int32Array(256).map((_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder >>> 1) ^ (-(remainder & 1) & POLYNOMIAL);
    return remainder;
  }),
);

/** For Node before 20.15, whose zlib does not offer its own. */
export function plainCrc32(bytes: Uint8Array, before: number): number {
  const table = remainders();
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** `before` is the checksum of all that came before the bytes, and 0 at the start. */
export function crc32(bytes: Uint8Array, before: number): number {
  return (zlib().crc32 ?? plainCrc32)(bytes, before);
}

// Writes a picture as a PNG of 256 colours. For a screenshot, that is a third of the size.

import { crc32, deflateSync } from "node:zlib";

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const PALETTE_SIZE = 256;
const BITS_PER_PIXEL = 8;
const INDEXED_COLOUR = 3;

function channelsOf(colour) {
  return [colour >> 16, (colour >> 8) & 0xff, colour & 0xff];
}

function squaredDistance(first, second) {
  const others = channelsOf(second);
  return channelsOf(first).reduce((sum, channel, at) => sum + (channel - others[at]) ** 2, 0);
}

/** Again and again, it adds the colour whose pixels the palette so far serves worst. */
function choosePalette(pixels) {
  const counts = new Map();
  for (const colour of pixels) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const entries = Array.from(counts, ([colour, count]) => ({ colour, count, error: 2 ** 20 }));
  const palette = [];
  const indexes = new Map();
  while (palette.length < PALETTE_SIZE) {
    const worst = entries.reduce((a, b) => (b.count * b.error > a.count * a.error ? b : a));
    for (const entry of entries) {
      const error = squaredDistance(entry.colour, worst.colour);
      if (error >= entry.error) continue;
      entry.error = error;
      indexes.set(entry.colour, palette.length);
    }
    palette.push(worst.colour);
  }
  return { palette, indexes };
}

function bigEndian(number) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(number);
  return bytes;
}

function chunk(name, data) {
  const body = Buffer.concat([Buffer.from(name), data]);
  return Buffer.concat([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

/** `rgba` has four bytes for each pixel, row by row. */
export function toPalettePng(rgba, width, height) {
  const pixels = Array.from({ length: width * height }, (_, at) => rgba.readUIntBE(4 * at, 3));
  const { palette, indexes } = choosePalette(pixels);
  // Each row starts with one more byte, whose 0 says that the row is not filtered.
  const rows = Buffer.alloc((width + 1) * height);
  for (const [at, colour] of pixels.entries()) {
    rows[at + Math.floor(at / width) + 1] = indexes.get(colour);
  }
  const kind = Buffer.from([BITS_PER_PIXEL, INDEXED_COLOUR, 0, 0, 0]);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.concat([bigEndian(width), bigEndian(height), kind])),
    chunk("PLTE", Buffer.from(palette.flatMap(channelsOf))),
    chunk("IDAT", deflateSync(rows, { level: 9 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

import { END_OF_PARTS, PrintPart } from "../structs/printing.js";
import { writeStruct } from "./struct.js";

/** A text for each value of a `PrintField`, or the decimals of a fraction. */
export interface PartToWrite {
  readonly field: number;
  readonly texts: readonly Buffer[];
  readonly decimals: number;
}

const PART_BYTES = PrintPart.Ints * 4;

/** The most digits that a fraction prints. */
const FRACTION_BYTES = 9;

/** The most that a part prints. */
export function maxPartBytes({ texts }: PartToWrite): number {
  return Math.max(FRACTION_BYTES, ...texts.map((text) => text.length));
}

/** The parts, followed by their tables. No text may be longer than MAX_PART_BYTES. */
export function writePrintParts(parts: readonly PartToWrite[]): Buffer {
  const all = [...parts, { field: END_OF_PARTS, texts: [], decimals: 0 }];
  const list = Buffer.alloc(all.length * PART_BYTES);
  const tables: Buffer[] = [];
  let size = list.length;
  for (const [index, part] of all.entries()) {
    const address = index * PART_BYTES;
    const stride = 1 + maxPartBytes(part);
    writeStruct(list, address, PrintPart, {
      Field: part.field,
      TableAt: size - address,
      Stride: stride,
      Decimals: part.decimals,
    });
    for (const text of part.texts)
      tables.push(Buffer.concat([Buffer.of(text.length), text], stride));
    size += part.texts.length * stride;
  }
  return Buffer.concat([list, ...tables]);
}

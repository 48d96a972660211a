// Undoes gzip and foreign encodings, so that what follows sees plain bytes in which ASCII is ASCII.

import { KIB, startsWithBom, TAB } from "../base/bytes.js";
import { messageOf, NormalizeError, optionError, systemCode } from "../base/errors.js";
import { load } from "../base/packages.js";
import { refuseForeign } from "../records/file-type.js";
import { Input, type Source } from "./input.js";

export interface Decoded {
  input: Input;
  isGzip: boolean;
  /** Null where the bytes pass through as they are. */
  encoding: string | null;
}

/** How long a live source has to send the few bytes that tell its encoding. */
const PATIENCE_MS = 100;
const START_BYTES = 128;

/** zlib stops at zeros after a member, as tape and block devices pad with, so each stretch of members gets its own inflater. */
async function* inflate(input: Input): AsyncGenerator<Buffer> {
  const { createGunzip } = load("node:zlib") as typeof import("node:zlib");
  let chunk = await input.take();
  while (chunk !== null) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start < 0) {
      chunk = await input.take();
      continue;
    }
    const inflater = createGunzip({ chunkSize: 256 * KIB });
    /** Returns what the inflater left of its last chunk, or null at the end of the input. */
    const feed = async (first: Buffer): Promise<Buffer | null> => {
      for (let next: Buffer | null = first, fed = 0; next !== null; next = await input.take()) {
        await new Promise((resolve) => inflater.write(next, resolve));
        fed += next.length;
        if (inflater.bytesWritten < fed) return next.subarray(inflater.bytesWritten - fed);
      }
      inflater.end();
      return null;
    };
    const feeding = feed(chunk.subarray(start));
    feeding.catch((error) => inflater.destroy(error));
    yield* inflater;
    chunk = await feeding;
  }
}

function gunzip(input: Input): Source {
  const chunks = inflate(input);
  return {
    isLive: input.isLive,
    async next() {
      try {
        return (await chunks.next()).value ?? null;
      } catch (cause) {
        const code = systemCode(cause);
        if (typeof code !== "string" || !code.startsWith("Z_")) throw cause;
        const problem = code === "Z_BUF_ERROR" ? "is cut off before its end" : `is damaged (${messageOf(cause)})`;
        throw new NormalizeError("corrupt_input", `The gzip input ${problem}. Fetch or copy the file again.`, {
          cause,
        });
      }
    },
  };
}

function transcode(input: Input, encoding: string): Source {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let hasEnded = false;
  return {
    isLive: input.isLive,
    async next() {
      if (hasEnded) return null;
      const chunk = await input.take();
      hasEnded = chunk === null;
      try {
        return Buffer.from(chunk === null ? decoder.decode() : decoder.decode(chunk, { stream: true }));
      } catch (cause) {
        throw new NormalizeError(
          "corrupt_input",
          `The input has bytes that are not ${encoding}, or is cut off. Check its --encoding.`,
          { cause },
        );
      }
    },
  };
}

/** UTF-16 shows itself by its BOM, or by the zero in every other byte of mostly Latin text. */
function utf16Kind(start: Buffer): string | null {
  const mark = start.toString("hex", 0, 2);
  if (mark === "fffe" || mark === "feff") return mark === "fffe" ? "utf-16le" : "utf-16be";
  const [even, odd] = [0, 1].map((side) => start.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (start.length < 4 || Math.max(even, odd) < start.length / 4 || Math.min(even, odd) > start.length / 16)
    return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** In UTF-16, Latin text is half zeros, and only about half the bytes of other text are ASCII. */
function isPlainText(start: Buffer): boolean {
  return !start.includes(0) && start.filter((byte) => byte >= TAB && byte < 0x7f).length > start.length * 0.9;
}

/** The first bytes: at least the two of a magic number, unless the input is shorter. */
async function startOf(input: Input): Promise<Buffer> {
  await input.peek(1);
  return input.peek(START_BYTES, PATIENCE_MS);
}

export async function decode(raw: Input, givenEncoding: string | undefined): Promise<Decoded> {
  const isGzip = (await startOf(raw)).toString("hex", 0, 2) === "1f8b";
  const plain = isGzip ? new Input(gunzip(raw)) : raw;
  const start = isGzip ? await startOf(plain) : await raw.peek(START_BYTES, 0);
  refuseForeign(start);
  // A UTF-8 mark outranks --encoding, so that rejects, which carry one, can be run again with the same flags.
  const given = givenEncoding === undefined || startsWithBom(start) ? null : new TextDecoder(givenEncoding).encoding;
  if (given?.startsWith("utf-16") && isPlainText(start)) {
    throw optionError(`The input is not ${given}: it starts with plain text. Leave out --encoding.`);
  }
  const encoding = given === null || /^utf-?16$/i.test(givenEncoding ?? "") ? (utf16Kind(start) ?? given) : given;
  if (encoding === null || encoding === "utf-8") return { input: plain, isGzip, encoding: null };
  return { input: new Input(transcode(plain, encoding)), isGzip, encoding };
}

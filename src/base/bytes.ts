import { isUtf8 } from "node:buffer";
import { lazy } from "./memoize.js";

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const ZERO = 0x30;

export const KIB = 1024;
export const MIB = 1024 * KIB;

export const BOM: Buffer = Buffer.from("\ufeff");
export const NO_BYTES: Buffer = Buffer.alloc(0);

export function isDigit(byte: number): boolean {
  return (byte - ZERO) >>> 0 < 10;
}

export function startsWithBom(bytes: Buffer): boolean {
  return bytes.subarray(0, BOM.length).equals(BOM);
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** With shared memory, `set` and `copy` go byte by byte unless both ends are aligned. `fill` always uses memcpy. */
export function copyBytes(source: Uint8Array, target: Uint8Array, at: number): void {
  if (source.length > 0) asBuffer(target).fill(source, at, at + source.length);
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The characters of Windows-1252, by byte. Without `stream`, Node 20 decodes this encoding as Latin-1. */
const windows1252: () => string = lazy(() => {
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  return new TextDecoder("windows-1252").decode(everyByte, { stream: true });
});

/** Reads bytes as UTF-8, or as Windows-1252 where they are not UTF-8. */
export function decodeText(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString("utf8", start, end);
  if (!text.includes("\ufffd") || isUtf8(bytes.subarray(start, end))) return text;
  return bytes.toString("latin1", start, end).replace(/[\x80-\x9f]/g, (char) => windows1252()[char.charCodeAt(0)]);
}

export function fitsWindows1252(text: string): boolean {
  return Array.from(text).every((char) => windows1252().includes(char));
}

export function encodeWindows1252(text: string): Buffer {
  const characters = windows1252();
  return Buffer.from(Array.from(text, (char) => characters.indexOf(characters.includes(char) ? char : "?")));
}

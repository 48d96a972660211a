// The reference is an implementation of the web's Encoding Standard that shares nothing with Node's
// decoders or with iconv-lite.

import { TextDecoder as ReferenceDecoder } from "@exodus/bytes/encoding.js";
import { expect, test } from "vitest";
import { range } from "../../src/core/base/collections.js";
import { decoderFor } from "../../src/io/decoders.js";
import { rewrite } from "../support/run.js";

const SINGLE_BYTE = [
  ...["ibm866", "koi8-r", "koi8-u", "macintosh", "x-mac-cyrillic", "windows-874", "iso-8859-8-i"],
  ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15].map((part) => `iso-8859-${part}`),
  ...range(1250, 9).map((page) => `windows-${page}`),
];

/** Every sequence that takes one byte from each list. */
const product = (...lists) =>
  lists.reduce((all, list) => all.flatMap((start) => list.map((byte) => [...start, byte])), [[]]);

const BYTES = product(range(0, 256));
const PAIRS = [...BYTES, ...product(range(0x81, 126), range(0x40, 191))];
const DIGITS = range(0x30, 10);
const SEQUENCES = {
  ...Object.fromEntries(SINGLE_BYTE.map((encoding) => [encoding, BYTES])),
  big5: PAIRS,
  "euc-kr": PAIRS,
  shift_jis: PAIRS,
  gbk: PAIRS,
  gb18030: [...PAIRS, ...product([0x81, 0x84, 0x95], DIGITS, range(0x81, 126), [0x30, 0x37])],
  "euc-jp": [...PAIRS, ...product([0x8f], range(0xa1, 94), range(0xa1, 94))],
  "iso-2022-jp": product([0x1b], [0x24], [0x42], range(0x21, 94), range(0x21, 94)),
};

/** Where we differ from the web on purpose, or where a byte is refused that the web reads. */
const DIFFERENCES = {
  // RFC 2319, iconv and Python have box lines here. The web has the letters of KOI8-RU.
  "koi8-u": /^(?:ae|be)$/,
  // Node reads the control characters and IBM's additions too, as iconv's EUC-JP-MS does.
  "euc-jp": /^(?:[89]|8ee|8ff[34])/,
  // Before Node 24 this Hebrew point is refused. So is 80 in Shift_JIS, as in iconv and Python.
  "windows-1255": /^ca$/,
  shift_jis: /80$/,
};

function textOrNull(decode) {
  try {
    return decode();
  } catch {
    return null;
  }
}

function decodeWhole(encoding, bytes, label) {
  const decode = decoderFor(encoding, label);
  return decode(bytes) + decode(null);
}

test.each(Object.keys(SEQUENCES))("%s gives each character, and refuses what it lacks", (name) => {
  const reference = new ReferenceDecoder(name, { fatal: true });
  const wrong = SEQUENCES[name]
    .map((sequence) => Buffer.from(sequence))
    .filter((bytes) => {
      const expected = textOrNull(() => reference.decode(bytes));
      const actual = textOrNull(() => decodeWhole(name, bytes));
      const isExcused = DIFFERENCES[name]?.test(bytes.toString("hex"));
      const isOnlyRefusedByOne = expected === null || actual === null || name === "koi8-u";
      return actual !== expected && !(isExcused && isOnlyRefusedByOne);
    });
  expect(wrong.slice(0, 20).map((bytes) => bytes.toString("hex"))).toEqual([]);
});

test.each([
  ["cp949", "8c63b9e6b0a2c7cf", "똠방각하"],
  ["EUC-KR", "8c63", "똠"],
  ["big5-hkscs", "8862a4a49def", "Ê̄中嘅"],
  ["cp950", "a4a4c6a1", "中\uf6b1"],
  ["cp932", "93fa1a", "日\x1a"],
  ["koi8-u", "a4ae", "є╝"],
  ["koi8-ru", "a4ae", "єў"],
])("--encoding %s reads %s as %s, though it comes byte by byte", async (encoding, hex, cell) => {
  const input = Buffer.concat([Buffer.from("ts,a\n2024-01-01,"), Buffer.from(hex, "hex")]);
  const { text } = await rewrite(input, { encoding, format: "iso", to: "yyyy" }, 1);
  expect(text.split("\n")[1]).toBe(`2024-01-01,${cell},2024,`);
});

test.each(["cp949", "big5", "shift_jis"])(
  "%s that ends inside a character is refused",
  (encoding) =>
    expect(
      rewrite(Buffer.from("ts,a\n2024-01-01,\x94", "latin1"), { encoding }),
    ).rejects.toMatchObject({ code: "corrupt_input" }),
);

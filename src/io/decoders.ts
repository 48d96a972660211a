// A decoder for each encoding. Node's own come from ICU. A few of those give wrong characters with
// no error, and which ones depends on the version of Node.

import { ProblemError } from "../core/problems/problem.js";
import { loadPackage } from "../node/packages.js";

/**
 * Takes the chunks of an input in turn, and then null. Throws for bytes that the encoding lacks.
 */
export type Decoder = (chunk: Buffer | null) => string;

/**
 * iconv-lite decodes these. Node's `euc-kr` lacks the syllables that Windows added, its `big5`
 * lacks the Hong Kong characters, and from Node 24 on its `koi8-u` is KOI8-RU.
 */
const LEFT_TO_LIBRARY: ReadonlyMap<string, string> = new Map([
  ["euc-kr", "cp949"],
  ["big5", "big5hkscs"],
  ["koi8-u", "koi8u"],
]);

/** In these, ICU follows IBM and exchanges three control characters. One ends old DOS files. */
const HAS_EXCHANGED_CONTROLS: readonly string[] = ["shift_jis", "ibm866"];
const EXCHANGED_CONTROLS = "\x1a\x1c\x7f";

/** What ICU makes of bytes that the encoding lacks, where it should refuse them. */
const INVENTED_CHARACTERS: Readonly<Record<string, RegExp>> = {
  "windows-874": /[\uf8c1-\uf8c8]/,
  "windows-1253": /\u00aa/,
};

/** None of the library's encodings has this character, so there it always marks bad bytes. */
const REPLACEMENT = /\ufffd/;

function libraryDecoder(name: string): Decoder {
  const decoder = (loadPackage("iconv-lite") as typeof import("iconv-lite")).getDecoder(name);
  return (chunk) => (chunk === null ? (decoder.end() ?? "") : decoder.write(chunk));
}

function nodeDecoder(encoding: string): Decoder {
  // GB18030 contains GBK. Node's own `gbk` has private characters in the place of some real ones.
  const decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { fatal: true });
  const decode: Decoder = (chunk) => decoder.decode(chunk ?? undefined, { stream: chunk !== null });
  if (!HAS_EXCHANGED_CONTROLS.includes(encoding)) return decode;
  const decoded = new TextDecoder(encoding).decode(Buffer.from(EXCHANGED_CONTROLS));
  const controls = new RegExp(`[${EXCHANGED_CONTROLS}]`, "g");
  return (chunk) =>
    decode(chunk).replace(controls, (control) => EXCHANGED_CONTROLS[decoded.indexOf(control)]);
}

/** The name under which the library decodes an encoding, if it does. */
function libraryName(encoding: string, label: string): string | undefined {
  // Windows' own Big5 has no Hong Kong characters, and Node's is that one.
  if (label === "cp950") return undefined;
  return label === "koi8-ru" ? "koi8ru" : LEFT_TO_LIBRARY.get(encoding);
}

/** `encoding` is the web's name for it. `label` is the user's, which may say more. */
export function decoderFor(encoding: string, label = encoding): Decoder {
  const name = libraryName(encoding, label.trim().toLowerCase());
  const decode = name === undefined ? nodeDecoder(encoding) : libraryDecoder(name);
  const badMark = name === undefined ? INVENTED_CHARACTERS[encoding] : REPLACEMENT;
  return (chunk) => {
    let text: string;
    try {
      text = decode(chunk);
    } catch (cause) {
      throw new ProblemError({ kind: "bytes_not_in_encoding", encoding }, { cause });
    }
    if (badMark?.test(text)) throw new ProblemError({ kind: "bytes_not_in_encoding", encoding });
    return text;
  };
}

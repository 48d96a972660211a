import { MIB } from "../base/sizes.js";
import { ProblemError } from "../problems/problem.js";
import type { CheckedOptions } from "./check.js";

/** What the user said about the file. Each overrides what is detected. */
export interface FileSettings {
  type?: string;
  delimiter?: string;
  /** Null for none. */
  quote?: string | null;
  encoding?: string;
  skip?: number;
  noHeader: boolean;
  maxRecordBytes: number;
}

const DEFAULT_MAX_RECORD_BYTES = 16 * MIB;

/** Names that Python and Windows use, and that the web's list of encodings lacks. */
const ENCODING_NAMES = new Map(
  Object.entries({
    "utf-8-sig": "utf-8",
    "latin-1": "latin1",
    cp932: "shift_jis",
    cp936: "gbk",
    cp949: "euc-kr",
    cp950: "big5",
  }),
);

function toCharacter(option: string, given: string | undefined): string | undefined {
  if (given === undefined) return undefined;
  if (given === "tab" || given === "\\t") return "\t";
  if (given.length === 1 && given < "\x7f" && !/[\r\n\dA-Za-z]/.test(given)) return given;
  throw new ProblemError({ kind: "needs_character", option, given });
}

/** The web's name for an encoding, such as `windows-1252` for `latin1`. */
export function webNameOf(given: string): string {
  try {
    return new TextDecoder(ENCODING_NAMES.get(given.toLowerCase()) ?? given).encoding;
  } catch {
    throw new ProblemError({ kind: "unknown_encoding", given });
  }
}

function checkEncoding(given: string | undefined): string | undefined {
  if (given !== undefined) webNameOf(given);
  return given;
}

export function toFileSettings(options: CheckedOptions): FileSettings {
  return {
    type: options.type,
    delimiter: toCharacter("delimiter", options.delimiter),
    quote: options.quote === "none" ? null : toCharacter("quote", options.quote),
    encoding: checkEncoding(options.encoding),
    skip: options.skip,
    noHeader: options.noHeader ?? false,
    maxRecordBytes: options.maxRecordBytes ?? DEFAULT_MAX_RECORD_BYTES,
  };
}

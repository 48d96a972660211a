import type { FileType } from "../file-type.js";
import { cutAfterLastLine } from "../lines.js";
import { findRareKeys } from "./rare-keys.js";
import { looksLikeJson, sniffNdjson } from "./sniff.js";
import { NdjsonSyntax } from "./syntax.js";

export const NDJSON: FileType = {
  recognizes: looksLikeJson,
  hasEnoughToSniff: (bytes) => bytes.includes("}\n") || bytes.includes("}\r"),
  sniff: sniffNdjson,
  syntax: (_, { cells, addedNames }) => new NdjsonSyntax(cells, addedNames),
  chooseCut: cutAfterLastLine,
  findLateColumns: findRareKeys,
};

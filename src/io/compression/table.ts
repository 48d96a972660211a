import { ProblemError } from "../../core/problems/problem.js";
import type { Input, Source } from "../input.js";
import type { Destination } from "../sink.js";
import { gunzip } from "./gunzip.js";
import { gzip } from "./gzip.js";
import { unzstd, ZSTD_MAGICS, zstd, zstdWorks } from "./zstd.js";

export type CompressionName = "gzip" | "zstd";

export interface Compression {
  /** Also the name of the program that does it in a pipe. */
  readonly name: CompressionName;
  /** A compressed input starts with one of these. They are in hex. */
  readonly magics: readonly string[];
  /** An output whose name ends in this is compressed. */
  readonly extension: string;
  /** Whether this Node can do it. If not, the two functions below must not be called. */
  works(): Promise<boolean>;
  decompress(input: Input): Source;
  compress(destination: Destination): Destination;
}

const COMPRESSIONS: readonly Compression[] = [
  {
    name: "gzip",
    magics: ["1f8b"],
    extension: ".gz",
    works: async () => true,
    decompress: gunzip,
    compress: gzip,
  },
  {
    name: "zstd",
    magics: ZSTD_MAGICS,
    extension: ".zst",
    works: zstdWorks,
    decompress: unzstd,
    compress: zstd,
  },
];

/** Takes nothing from the input. It waits only while its bytes may be part of a magic number. */
async function compressionAtStart(input: Input): Promise<Compression | undefined> {
  for (let size = 1; ; size++) {
    const start = await input.peek(size, 0, size - 1);
    if (start.length < size) return undefined;
    const hex = start.toString("hex");
    const fitting = COMPRESSIONS.filter(({ magics }) => magics.some((it) => it.startsWith(hex)));
    const found = fitting.find(({ magics }) => magics.includes(hex));
    if (found !== undefined || fitting.length === 0) return found;
  }
}

/** Refuses an input that this Node cannot decompress. */
export async function compressionOfInput(input: Input): Promise<Compression | undefined> {
  const compression = await compressionAtStart(input);
  if (compression === undefined || (await compression.works())) return compression;
  throw new ProblemError({ kind: "node_cannot_decompress", compression: compression.name });
}

export function compressionOfPath(path: string): Compression | undefined {
  return COMPRESSIONS.find(({ extension }) => path.toLowerCase().endsWith(extension));
}

/** Refuses outputs that this Node cannot compress. The keys are the options that name them. */
export async function checkCompressions(
  outputs: Record<string, string | undefined>,
): Promise<void> {
  for (const [option, path = ""] of Object.entries(outputs)) {
    const compression = compressionOfPath(path);
    if (compression === undefined || (await compression.works())) continue;
    const { name, extension } = compression;
    throw new ProblemError({
      kind: "node_cannot_compress",
      compression: name,
      extension,
      option,
      path,
    });
  }
}

// Where raw bytes come from: a file, standard input, or any stream.

import { close, createReadStream, fstatSync, open, read } from "node:fs";
import type { Readable } from "node:stream";
import { promisify } from "node:util";
import { KIB } from "../base/bytes.js";
import { attempt, ioError } from "./failures.js";
import type { Source } from "./input.js";
import { openPipe, type Pipe } from "./pipe.js";

export interface Origin extends Source {
  /** Null unless it is a regular file. */
  readonly size: number | null;
  bytesRead: number;
  /** The same bytes again from the start, where that can be had. */
  readonly again: (() => Origin) | null;
  close(): void;
}

const CHUNK_BYTES = 256 * KIB;
const readAsync = promisify(read);

/** With `owns`, closing it closes the descriptor. Standard input goes on from where it stands, so it has no `position`. */
function fileOrigin(fd: number, name: string, size: number, position: number | null, owns: boolean): Origin {
  let reading: Promise<unknown> = Promise.resolve();
  let isClosed = false;
  const readInto = async (target: Buffer): Promise<number> => {
    if (isClosed) return 0;
    const result = attempt("read", name, () =>
      readAsync(fd, target, 0, target.length, position === null ? null : origin.bytesRead),
    );
    reading = result.catch(() => {});
    const { bytesRead } = await result;
    origin.bytesRead += bytesRead;
    return bytesRead;
  };
  const origin: Origin = {
    isLive: false,
    size,
    bytesRead: 0,
    again: position === null ? null : () => fileOrigin(fd, name, size, 0, false),
    readInto,
    async next() {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = await readInto(chunk);
      return length === 0 ? null : chunk.subarray(0, length);
    },
    close() {
      // A descriptor that is closed under a read could be another file's by the time the read starts.
      if (owns && !isClosed) void reading.then(() => close(fd, () => {}));
      isClosed = true;
    },
  };
  return origin;
}

/** With a `name`, the stream's errors are worded as failures to read it. */
export function streamOrigin(stream: Readable, name: string | null): Origin {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  const origin: Origin = {
    isLive: true,
    size: null,
    bytesRead: 0,
    again: null,
    async next() {
      const { done, value } = await (name === null ? chunks.next() : attempt("read", name, () => chunks.next()));
      origin.bytesRead += done ? 0 : value.length;
      return done ? null : value;
    },
    close: () => stream.destroy(),
  };
  return origin;
}

function pipeOrigin({ read, close }: Pipe, name: string): Origin {
  const origin: Origin = {
    isLive: true,
    size: null,
    bytesRead: 0,
    again: null,
    async next(mayLend) {
      const bytes = await attempt("read", name, read);
      origin.bytesRead += bytes?.length ?? 0;
      return bytes === null || mayLend ? bytes : Buffer.from(bytes);
    },
    close,
  };
  return origin;
}

/** No path, or `-`, is standard input. */
export async function openOrigin(path: string | undefined): Promise<Origin> {
  const isStdin = path === undefined || path === "-" || path === "/dev/stdin";
  const name = isStdin ? "standard input" : path;
  const fd = isStdin ? 0 : await attempt("read", name, () => promisify(open)(path, "r"));
  const stats = await attempt("read", name, () => fstatSync(fd));
  if (stats.isFile()) return fileOrigin(fd, name, stats.size, isStdin ? null : 0, !isStdin);
  if (stats.isDirectory()) {
    close(fd, () => {});
    throw ioError(
      "read",
      name,
      new Error(`it is a folder. For the files in it, give --in '${name}/**/*' with --out-dir`),
    );
  }
  if (stats.isFIFO() || stats.isSocket()) return pipeOrigin(await attempt("read", name, () => openPipe(fd)), name);
  return streamOrigin(isStdin ? process.stdin : createReadStream("", { fd }), name);
}

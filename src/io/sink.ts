import { fstatSync, write } from "node:fs";
import type { Writable } from "node:stream";
import { promisify } from "node:util";
import { KIB } from "../base/bytes.js";
import { load } from "../base/packages.js";
import { attempt } from "./failures.js";

export interface Sink {
  /** The bytes may be overwritten once the promise has settled. */
  write(bytes: Uint8Array): Promise<void>;
}

/** A sink that can be called off. All of a run's outputs are finished before any is published. */
export interface Destination extends Sink {
  finish(): Promise<void>;
  publish(): Promise<void>;
  /** Never fails, and does nothing after `publish`. */
  discard(): void;
}

const writeAsync = promisify(write);

export async function writeAll(fd: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length; )
    done += (await writeAsync(fd, bytes, done, bytes.length - done)).bytesWritten;
}

function writeTo(stream: Writable, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => stream.write(bytes, (error) => (error ? reject(error) : resolve())));
}

/** Errors also reach the callback of the write that met them. */
function ignore(): void {}

export function standardOutput(): Destination {
  // For a file, process.stdout blocks, and does not notice a write that a full disk cuts short.
  const stream = fstatSync(1).isFile() ? null : process.stdout;
  if (!stream?.listeners("error").includes(ignore)) stream?.on("error", ignore);
  return {
    write: (bytes) =>
      attempt("write", "standard output", () => (stream === null ? writeAll(1, bytes) : writeTo(stream, bytes))),
    finish: async () => {},
    publish: async () => {},
    discard: () => {},
  };
}

export function gzipped(destination: Destination): Destination {
  const { createGzip } = load("node:zlib") as typeof import("node:zlib");
  const gzip = createGzip({ chunkSize: 256 * KIB });
  let failWrite: (error: unknown) => void = ignore;
  const drained = (async () => {
    for await (const chunk of gzip) await destination.write(chunk);
  })();
  drained.catch((error) => failWrite(error));
  return {
    write: (bytes) =>
      new Promise((resolve, reject) => {
        failWrite = reject;
        // A write that fails has the drain's error behind it, which is the one to report.
        writeTo(gzip, bytes).then(resolve, () => drained.then(resolve, reject));
      }),
    async finish() {
      gzip.end();
      await drained;
      await destination.finish();
    },
    publish: () => destination.publish(),
    discard() {
      gzip.destroy();
      destination.discard();
    },
  };
}

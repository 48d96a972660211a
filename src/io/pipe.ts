// Pipes and FIFOs. No wait here is inside a system call, since a process cannot exit during one.

import { constants, openSync } from "node:fs";
import type { Socket, SocketConstructorOpts } from "node:net";
import { doNothing } from "../core/base/functions.js";
import { KIB } from "../core/base/sizes.js";
import { systemCode } from "../core/problems/problem.js";
import { loadPackage } from "../node/packages.js";
import { tryIo } from "./failures.js";
import { type Destination, writeToStream } from "./sink.js";

/** Above what a pipe holds. */
const READ_BYTES = 256 * KIB;

/** How often to look whether a FIFO has got a reader. */
const READER_POLL_MS = 10;

function newSocket(options: SocketConstructorOpts): Socket {
  const net = loadPackage("node:net") as typeof import("node:net");
  return new net.Socket(options);
}

export interface Pipe {
  /** The next bytes, valid until the next call, or null at the end. */
  read(): Promise<Buffer | null>;
  close(): void;
}

/**
 * Reads a pipe or a socket into one buffer. A stream would make a new one for each read, which
 * costs more than the reading. Unlike a read of a file, a wait here can be cancelled.
 */
export function openPipe(fd: number): Pipe {
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  let wake = (): void => {};
  let length = 0;
  const callback = (bytesRead: number): boolean => {
    length = bytesRead;
    wake();
    // This pauses the socket until the next read.
    return false;
  };
  const options = { fd, readable: true, writable: false, onread: { buffer, callback } };
  const socket = newSocket(options).pause();
  // The next read reports an error, and `close` follows every one.
  socket.on("error", () => {}).on("close", () => wake());
  return {
    async read() {
      length = 0;
      if (!socket.destroyed) {
        await new Promise<void>((resolve) => {
          wake = resolve;
          socket.resume();
        });
      }
      if (socket.errored !== null) throw socket.errored;
      return length === 0 ? null : buffer.subarray(0, length);
    },
    close: () => socket.destroy(),
  };
}

async function openOnceItHasReader(path: string): Promise<number> {
  for (;;) {
    try {
      return openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
    } catch (error) {
      if (systemCode(error) !== "ENXIO") throw error;
      await new Promise((resolve) => setTimeout(resolve, READER_POLL_MS));
    }
  }
}

export async function fifoDestination(path: string): Promise<Destination> {
  const socket = newSocket({
    fd: await openOnceItHasReader(path),
    readable: false,
    writable: true,
  });
  // An error also reaches the write that met it.
  socket.on("error", doNothing);
  return {
    write: (bytes) => tryIo("write", path, () => writeToStream(socket, bytes)),
    finish: async () => void socket.destroy(),
    publish: async () => {},
    discard: () => void socket.destroy(),
  };
}

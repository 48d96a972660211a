import { KIB } from "../core/base/sizes.js";
import { loadPackage } from "../node/packages.js";

/** Above what a pipe holds. */
const READ_BYTES = 256 * KIB;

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
  const { Socket } = loadPackage("node:net") as typeof import("node:net");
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
  const socket = new Socket(options).pause();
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

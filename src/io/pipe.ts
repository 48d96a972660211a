import { KIB } from "../base/bytes.js";
import { load } from "../base/packages.js";

/** Above what a pipe holds. */
const READ_BYTES = 256 * KIB;

export interface Pipe {
  /** The next bytes, good until the next call, or null at the end. */
  read(): Promise<Buffer | null>;
  close(): void;
}

/**
 * Reads a pipe or a socket into one buffer, since a stream's fresh one for each read costs more than the reading.
 * Unlike a file read, a wait here can be called off.
 */
export function openPipe(fd: number): Pipe {
  const { Socket } = load("node:net") as typeof import("node:net");
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  let settle = (): void => {};
  let length = 0;
  const callback = (bytesRead: number): boolean => {
    length = bytesRead;
    settle();
    return false; // pauses until the next read
  };
  const options = { fd, readable: true, writable: false, onread: { buffer, callback } };
  const socket = new Socket(options).pause();
  // The next read reports an error, and `close` follows every one.
  socket.on("error", () => {}).on("close", () => settle());
  return {
    async read() {
      length = 0;
      if (!socket.destroyed) {
        await new Promise<void>((resolve) => {
          settle = resolve;
          socket.resume();
        });
      }
      if (socket.errored !== null) throw socket.errored;
      return length === 0 ? null : buffer.subarray(0, length);
    },
    close: () => socket.destroy(),
  };
}

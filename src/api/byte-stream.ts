import { Duplex, PassThrough } from "node:stream";
import { streamOrigin } from "../io/origin.js";
import type { Sink } from "../io/sink.js";
import { checkOptions } from "../options/check.js";
import { settle } from "../options/settle.js";
import type { StreamOptions } from "../options/types.js";
import { Pool } from "../pipeline/pool.js";
import { type Report, toReport } from "../pipeline/report.js";
import { normalizeInput } from "../pipeline/run.js";
import { destroyedEarly, reporting } from "./reporting.js";

export interface ByteStream extends Duplex {
  /** Settles when the last byte has been handed on, and every thread has ended. */
  readonly report: Promise<Report>;
}

/** CSV or NDJSON bytes in, gzipped or not, and the same with the added cells out. */
export function createByteStream(options: StreamOptions = {}): ByteStream {
  const scopes = ["value", "record", "dialect", "stream"] as const;
  const settings = settle(
    checkOptions(options, { caller: "createByteStream", scopes, also: ["signal", "onProgress"] }),
  );
  const { workers, signal, onProgress } = settings.options;
  const { report, resolve, reject } = reporting();
  const inlet = new PassThrough();
  const pool = new Pool(workers);
  const stop = new AbortController();
  let onWanted = (): void => {};
  let isRunning = false;

  const output: Sink = {
    write: (bytes) =>
      new Promise((resume) => {
        onWanted = resume;
        // A copy, because the reader may keep the chunk and the pool will reuse its memory.
        if (stream.push(Buffer.from(bytes))) resume();
      }),
  };

  /** Starts with the first byte or the end, so that a stream which is never used holds no threads. */
  const run = async (): Promise<void> => {
    isRunning = true;
    const startedAt = performance.now();
    try {
      const origin = streamOrigin(inlet, null);
      const counts = await normalizeInput({
        origin,
        output,
        rejects: null,
        settings,
        pool,
        signal: stop.signal,
        onProgress,
      });
      const finished = toReport(counts, settings, pool.workers, startedAt);
      await pool.close();
      resolve(finished);
      stream.push(null);
    } catch (error) {
      await pool.close();
      stream.destroy(error as Error);
    }
  };

  const stream = new Duplex({
    signal,
    read: () => onWanted(),
    write(chunk: Buffer, _encoding, done) {
      if (!isRunning) void run();
      // A copy, because the writer may reuse its buffer once we call back. If the inlet has been closed under this
      // write, the run's own error is on its way.
      inlet.write(Buffer.from(chunk), (error) => error || done());
    },
    final(done) {
      if (!isRunning) void run();
      inlet.end();
      done();
    },
    destroy(error, done) {
      stop.abort(error ?? destroyedEarly());
      void pool.close().then(() => {
        reject(stop.signal.reason);
        done(error);
      });
    },
  });
  inlet.on("error", () => {});
  return Object.assign(stream, { report });
}

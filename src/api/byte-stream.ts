import { Duplex, PassThrough } from "node:stream";
import { toPublicError } from "../core/messages/errors.js";
import type { Sink } from "../io/sink.js";
import { streamSource } from "../io/sources.js";
import { Pool } from "../run/pool.js";
import { toReport } from "../run/report.js";
import type { Report } from "../run/report-types.js";
import { normalizeInput } from "../run/run.js";
import { type StreamOptions, settingsFor } from "./options.js";
import { destroyedEarly, PendingReport } from "./stream-report.js";

export interface ByteStream extends Duplex {
  /** Settles when the last byte has been handed on, and every thread has ended. */
  readonly report: Promise<Report>;
}

/** CSV or NDJSON bytes in, gzipped or not, and the same with the added cells out. */
export function createByteStream(options: StreamOptions = {}): ByteStream {
  const settings = settingsFor(options, "createByteStream");
  const { workers, signal, onProgress } = settings.options;
  const report = new PendingReport();
  const written = new PassThrough();
  const pool = new Pool(workers);
  const stop = new AbortController();
  let onWanted = (): void => {};
  let isRunning = false;

  const output: Sink = {
    write: (bytes) =>
      new Promise((resume) => {
        onWanted = resume;
        // A copy, because the reader may keep the chunk, and the pool will use its memory again.
        if (stream.push(Buffer.from(bytes))) resume();
      }),
  };

  /** Starts with the first byte or with the end, so that an unused stream holds no threads. */
  const run = async (): Promise<void> => {
    isRunning = true;
    const startedAt = performance.now();
    try {
      const context = { settings, pool, signal: stop.signal, onProgress };
      const source = streamSource(written);
      const { counts } = await normalizeInput({ ...context, source, output, rejects: null });
      const finished = toReport(counts, settings, pool.workers, startedAt);
      await pool.close();
      report.resolve(finished);
      stream.push(null);
    } catch (error) {
      await pool.close();
      stream.destroy(toPublicError(error) as Error);
    }
  };

  const stream = new Duplex({
    signal,
    read: () => onWanted(),
    write(chunk: Buffer, _encoding, done) {
      if (!isRunning) void run();
      // A copy, because the writer may use its buffer again once we call back.
      written.write(Buffer.from(chunk), (error) => {
        // A write fails only when the run has, and the run's own error is then on its way.
        if (!error) done();
      });
    },
    final(done) {
      if (!isRunning) void run();
      written.end();
      done();
    },
    destroy(error, done) {
      stop.abort(error ?? destroyedEarly());
      void pool.close().then(() => {
        report.reject(stop.signal.reason);
        done(error);
      });
    },
  });
  written.on("error", () => {});
  return Object.assign(stream, { report: report.promise });
}

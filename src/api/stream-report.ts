import { doNothing } from "../core/base/functions.js";
import type { Report } from "../run/report-types.js";

/** A stream's `report`. Its error also travels through the stream, so nobody has to await it. */
export class PendingReport {
  readonly promise: Promise<Report>;
  resolve: (report: Report) => void = doNothing;
  reject: (error: unknown) => void = doNothing;

  constructor() {
    this.promise = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    this.promise.catch(() => {});
  }
}

export function destroyedEarly(): Error {
  return new DOMException("The stream was destroyed before its end.", "AbortError");
}

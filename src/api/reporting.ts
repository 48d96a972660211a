import type { Report } from "../pipeline/report.js";

/** A stream's `report`. Its error also travels through the stream, so nobody has to await it. */
export interface Reporting {
  readonly report: Promise<Report>;
  resolve(report: Report): void;
  reject(error: unknown): void;
}

export function reporting(): Reporting {
  const settlers = { resolve: (_: Report): void => {}, reject: (_: unknown): void => {} };
  const report = new Promise<Report>((resolve, reject) => Object.assign(settlers, { resolve, reject }));
  report.catch(() => {});
  return { report, ...settlers };
}

export function destroyedEarly(): Error {
  return new DOMException("The stream was destroyed before its end.", "AbortError");
}

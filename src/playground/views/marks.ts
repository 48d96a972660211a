// The mark for each status. They differ in shape, so that colour is not the only signal.

import type { Status } from "../model/values.js";
import { svg } from "./dom.js";

/** A disc, a diamond, a cross and a dash, each around the origin. */
const PATHS: Record<Status, string> = {
  valid: "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z",
  assumed: "M0-5.8L5.8 0L0 5.8L-5.8 0z",
  invalid: "M-3.5-5L0-1.5L3.5-5L5-3.5L1.5 0L5 3.5L3.5 5L0 1.5L-3.5 5L-5 3.5L-1.5 0L-5-3.5z",
  absent: "M-4.5-1h9v2h-9z",
};

export const STATUS_NAMES: Record<Status, string> = {
  valid: "valid",
  assumed: "with an assumption",
  invalid: "invalid",
  absent: "empty",
};

export function markAt(status: Status, x: number, y: number): SVGPathElement {
  const transform = `translate(${x} ${y})`;
  return svg("path", { class: `mark ${status}`, d: PATHS[status], transform });
}

/** Beside a text that says the same. */
export function markIcon(status: Status): SVGSVGElement {
  const attributes = { class: "mark-icon", viewBox: "-6 -6 12 12", "aria-hidden": true };
  return svg("svg", attributes, markAt(status, 0, 0));
}

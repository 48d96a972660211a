import { LOOP_PROGRESS_AT } from "../memory-map.js";
import { intAt, setInt } from "./bytes.js";

/** A field of the `LoopProgress`. */
export function progress(field: i32): i32 {
  return intAt(LOOP_PROGRESS_AT, field);
}

export function setProgress(field: i32, value: i32): void {
  setInt(LOOP_PROGRESS_AT, field, value);
}

export function addProgress(field: i32, count: i32): void {
  setProgress(field, progress(field) + count);
}

export { scanCsv } from "./csv";
export { scanNdjson } from "./ndjson";

/** Copies in blocks of 64 bytes, so it may write up to 64 spare bytes past the end: most records then take no loop. */
export function copy(to: i32, from: i32, length: i32): void {
  let done = 0;
  do {
    v128.store(to + done, v128.load(from + done));
    v128.store(to + done, v128.load(from + done, 16), 16);
    v128.store(to + done, v128.load(from + done, 32), 32);
    v128.store(to + done, v128.load(from + done, 48), 48);
    done += 64;
  } while (done < length);
}

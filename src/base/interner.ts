const SLOTS = 4096;
const LONGEST = 64;

/** Turns short ASCII spans that recur, such as zone names, into strings without allocating for each row. */
export class Interner {
  private readonly texts: string[] = new Array<string>(SLOTS).fill("");

  /** Returns null for a span that is long or not ASCII. */
  text(bytes: Uint8Array, start: number, end: number): string | null {
    if (end - start > LONGEST) return null;
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
    // Two slots for each hash, so that two names that collide do not evict each other in turns.
    const slot = (hash ^ (hash >>> 15)) & (SLOTS - 2);
    const { texts } = this;
    if (spells(texts[slot], bytes, start, end)) return texts[slot];
    if (spells(texts[slot + 1], bytes, start, end)) return texts[slot + 1];
    const span = bytes.subarray(start, end);
    if (span.some((byte) => byte > 0x7f)) return null;
    texts[slot + 1] = texts[slot];
    texts[slot] = String.fromCharCode(...span);
    return texts[slot];
  }
}

function spells(text: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  for (let at = start; at < end; at++) if (text.charCodeAt(at - start) !== bytes[at]) return false;
  return true;
}

import { isLetter } from "../base/bytes.js";

/** Names as a tree of their UTF-8 bytes, blind to ASCII case. Node 0 is the root. */
export interface Trie {
  /** At `node * 256 + byte`, the next node, or 0 for none. */
  readonly steps: Uint16Array;
  /** The value of the name that ends at a node, or -1. */
  readonly values: Int8Array;
}

const CASE_BIT = 0x20;

export function toTrie(spellings: readonly (readonly [string, number])[]): Trie {
  const names = spellings.flatMap(([name, value]) => {
    const lower = name.toLowerCase();
    const cases = lower.length === name.length ? [name, lower, lower.replace(/^./u, name.charAt(0))] : [name];
    return cases.map((form) => ({ bytes: Buffer.from(form), value }));
  });
  const capacity = names.reduce((total, { bytes }) => total + bytes.length, 1);
  const steps = new Uint16Array(capacity * 256);
  const values = new Int8Array(capacity).fill(-1);
  let nodes = 1;
  for (const { bytes, value } of names) {
    let node = 0;
    for (const byte of bytes) {
      const next = steps[node * 256 + byte] || nodes++;
      steps[node * 256 + byte] = next;
      if (isLetter(byte)) steps[node * 256 + (byte ^ CASE_BIT)] = next;
      node = next;
    }
    values[node] = value;
  }
  return { steps: steps.slice(0, nodes * 256), values };
}

import { CASE_BIT, isLetter } from "../base/bytes.js";

/** Names as a tree of their UTF-8 bytes, blind to ASCII case, in the layout that the kernel's `readName` describes. */
export function toTrie(spellings: readonly (readonly [string, number])[]): Buffer {
  const names = spellings.flatMap(([name, value]) => {
    const lower = name.toLowerCase();
    const cases = lower.length === name.length ? [name, lower, lower.replace(/^./u, name.charAt(0))] : [name];
    return [...new Set(cases)].map((form) => ({ bytes: Buffer.from(form), value }));
  });
  const classes = new Uint8Array(256); // class 0 is for the bytes that no name has
  let classCount = 1;
  for (const byte of names.flatMap(({ bytes }) => [...bytes])) {
    classes[byte] ||= classCount++;
    if (isLetter(byte)) classes[byte ^ CASE_BIT] = classes[byte];
  }
  const newNode = (): number[] => [-1, ...new Array<number>(classCount).fill(0)];
  const nodes = [newNode()];
  for (const { bytes, value } of names) {
    let node = nodes[0];
    for (const byte of bytes) {
      node[1 + classes[byte]] ||= nodes.push(newNode()) - 1;
      node = nodes[node[1 + classes[byte]]];
    }
    node[0] = value;
  }
  const parts = [classes, Int32Array.of(2 * (classCount + 1)), ...nodes.map((node) => Int16Array.from(node))];
  return Buffer.concat(parts.map((part) => new Uint8Array(part.buffer)));
}

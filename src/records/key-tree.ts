// The keys that the NDJSON scan looks for, as a tree. kernel/wasm/ndjson.ts reads the layout that `write` makes.

import type { Kernel } from "../kernel/kernel.js";

const NODE_BYTES = 40;

interface Node {
  readonly key: string;
  readonly parent: Node | null;
  readonly children: Map<string, Node>;
  isTaken: boolean;
}

export class KeyTree {
  /** Parents before children, so that the slots below a node follow its own. A node's slot is its index. */
  private readonly nodes: Node[] = [];
  private readonly root: Node = { key: "", parent: null, children: new Map(), isTaken: false };
  private readonly image: Buffer[];

  /** `takenKeys` are the top-level keys that no record may have. */
  constructor(paths: readonly (readonly string[])[], takenKeys: readonly string[]) {
    for (const path of paths) this.reach(path);
    for (const key of takenKeys) this.reach([key]).isTaken = true;
    for (const pending = [this.root]; pending.length > 0; ) {
      const node = pending.pop() as Node;
      this.nodes.push(node);
      pending.push(...[...node.children.values()].reverse());
    }
    this.image = this.nodes.map((node) => Buffer.from(node.key));
  }

  get slots(): number {
    return this.nodes.length;
  }

  get bytes(): number {
    return this.image.reduce((total, key) => total + key.length + NODE_BYTES, 0);
  }

  slotOf(path: readonly string[]): number {
    return this.nodes.indexOf(this.reach(path));
  }

  write(kernel: Kernel, base: number): void {
    const { nodes } = this;
    const addressOf = (node: Node | null | undefined): number => (node ? base + nodes.indexOf(node) * NODE_BYTES : 0);
    let keyAt = base + nodes.length * NODE_BYTES;
    nodes.forEach((node, slot) => {
      const siblings = [...(node.parent?.children.values() ?? [])];
      const links = [node.parent, [...node.children.values()][0], siblings[siblings.indexOf(node) + 1]].map(addressOf);
      const index = /^(?:0|[1-9]\d{0,8})$/.test(node.key) ? Number(node.key) : -1;
      const key = this.image[slot];
      kernel.words.set(
        [...links, keyAt, key.length, index, slot, slot + sizeOf(node), Number(node.isTaken)],
        addressOf(node) / 4,
      );
      keyAt += key.copy(kernel.bytes, keyAt);
    });
    kernel.childForEscapedKey = (address, start, end) => {
      const key = JSON.parse(kernel.bytes.toString("utf8", start, end)) as string;
      return addressOf(nodes[(address - base) / NODE_BYTES].children.get(key));
    };
  }

  private reach(path: readonly string[]): Node {
    return path.reduce((parent, key) => {
      const node = parent.children.get(key) ?? { key, parent, children: new Map(), isTaken: false };
      parent.children.set(key, node);
      return node;
    }, this.root);
  }
}

function sizeOf(node: Node): number {
  return [...node.children.values()].reduce((total, child) => total + sizeOf(child), 1);
}

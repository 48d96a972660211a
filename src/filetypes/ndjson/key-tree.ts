import type { Kernel } from "../../kernel/kernel.js";
import { writeStruct } from "../../kernel/writers/struct.js";
import { KeyNode, NODE_BYTES } from "./key-node.js";

interface TreeNode {
  readonly key: string;
  readonly parent: TreeNode | null;
  readonly children: Map<string, TreeNode>;
  isAdded: boolean;
}

/** The node and all below it, parents first. */
function withDescendants(node: TreeNode): TreeNode[] {
  return [node, ...[...node.children.values()].flatMap(withDescendants)];
}

function writeKeyNode(
  bytes: Buffer,
  base: number,
  nodes: TreeNode[],
  node: TreeNode,
  keyAt: number,
): void {
  const addressOf = (other: TreeNode | null | undefined): number =>
    other ? base + nodes.indexOf(other) * NODE_BYTES : 0;
  const [firstChild] = node.children.values();
  const siblings = [...(node.parent?.children.values() ?? [])];
  const number = nodes.indexOf(node);
  writeStruct(bytes, addressOf(node), KeyNode, {
    Parent: addressOf(node.parent),
    FirstChild: addressOf(firstChild),
    NextSibling: addressOf(siblings[siblings.indexOf(node) + 1]),
    Key: keyAt,
    KeyLength: Buffer.byteLength(node.key),
    ArrayIndex: /^(?:0|[1-9]\d{0,8})$/.test(node.key) ? Number(node.key) : -1,
    Number: number,
    NumberAfterChildren: number + withDescendants(node).length,
    IsAdded: Number(node.isAdded),
  });
}

/** The keys that the scanner looks for. */
export class KeyTree {
  /** The number of nodes. */
  readonly size: number;
  readonly byteLength: number;
  private readonly root: TreeNode = { key: "", parent: null, children: new Map(), isAdded: false };
  /** A node's number is its index here. */
  private readonly nodes: TreeNode[];

  /** `addedKeys` are the top-level keys that no record may have. */
  constructor(paths: readonly (readonly string[])[], addedKeys: readonly string[]) {
    for (const path of paths) this.findOrAdd(path);
    for (const key of addedKeys) this.findOrAdd([key]).isAdded = true;
    this.nodes = withDescendants(this.root);
    this.size = this.nodes.length;
    const keyBytes = this.nodes.reduce((total, { key }) => total + Buffer.byteLength(key), 0);
    this.byteLength = this.size * NODE_BYTES + keyBytes;
  }

  numberOf(path: readonly string[]): number {
    return this.nodes.indexOf(this.findOrAdd(path));
  }

  /** Writes the nodes from `base` on, and their keys after them. */
  write(kernel: Kernel, base: number): void {
    const { nodes } = this;
    let keyAt = base + nodes.length * NODE_BYTES;
    for (const node of nodes) {
      writeKeyNode(kernel.bytes, base, nodes, node, keyAt);
      keyAt += kernel.bytes.write(node.key, keyAt);
    }
    kernel.callbacks.childForEscapedKey = (address, start, end) => {
      const key = JSON.parse(kernel.bytes.toString("utf8", start, end)) as string;
      const child = nodes[(address - base) / NODE_BYTES].children.get(key);
      return child === undefined ? 0 : base + nodes.indexOf(child) * NODE_BYTES;
    };
  }

  private findOrAdd(path: readonly string[]): TreeNode {
    let node = this.root;
    for (const key of path) {
      const parent = node;
      node = parent.children.get(key) ?? { key, parent, children: new Map(), isAdded: false };
      parent.children.set(key, node);
    }
    return node;
  }
}

import { decodeText, QUOTE } from "../base/bytes.js";
import type { Address } from "../detect/sample.js";
import { expandExponent } from "../formats/counts.js";
import type { Kernel } from "../kernel/kernel.js";
import { BOUNDS } from "../kernel/table.js";
import { KeyTree } from "./key-tree.js";
import type { ScanArea, Syntax } from "./syntax.js";

function pathsOf(address: Address): string[][] {
  return typeof address === "number" ? [] : address;
}

export class NdjsonSyntax implements Syntax {
  readonly rowWords: number;
  readonly setupBytes: number;
  readonly quoteByte = QUOTE;
  private readonly tree: KeyTree;

  constructor(wanted: readonly Address[], addedKeys: readonly string[]) {
    this.tree = new KeyTree(wanted.flatMap(pathsOf), addedKeys);
    this.rowWords = BOUNDS + 2 * this.tree.slots;
    this.setupBytes = this.tree.bytes;
  }

  slotsOf(address: Address): number[] {
    return pathsOf(address).map((path) => 2 * this.tree.slotOf(path));
  }

  setUp(kernel: Kernel, area: ScanArea): void {
    this.tree.write(kernel, area.scratch);
  }

  scan({ exports }: Kernel, { end, isLast, table, tableEnd, scratch }: ScanArea, from: number): number {
    return exports.scanNdjson(from, end, isLast, table, tableEnd, scratch, scratch + this.setupBytes);
  }

  /** A number keeps its digits. Any other value that is no string stays as its JSON, which fits no format. */
  decode(bytes: Buffer, start: number, end: number): string {
    const json = decodeText(bytes, start, end);
    if (bytes[start] === QUOTE) return json.includes("\\") ? (JSON.parse(json) as string) : json.slice(1, -1);
    return json === "null" ? "" : expandExponent(json).plain;
  }

  isEmpty(): boolean {
    return false;
  }

  lead(name: string): string {
    return `,${JSON.stringify(name)}:`;
  }

  cell(text: string | null): string {
    return JSON.stringify(text);
  }

  wrapper(isNumber: boolean): string {
    return isNumber ? "" : '"';
  }

  padding(): string {
    return "";
  }

  salvage(text: string): [string, string] {
    return [`{"_raw":${JSON.stringify(text)}`, "}"];
  }

  encode(text: string): Buffer {
    return Buffer.from(text);
  }
}

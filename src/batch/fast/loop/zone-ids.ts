import type { FindOffsets } from "../../../kernel/writers/offset-window.js";

/** Above the number of zone names, so that only junk can reach it. */
const MAX_ZONES = 4096;

/** The fast loops of a thread share the kernel's offset windows, so no id is given out twice. */
let lastId = 0;

/** The fast loop knows a zone only by an id. This keeps the ids of one plan. */
export class ZoneIds {
  private readonly idsByKey = new Map<string, number>();
  private readonly offsetsById = new Map<number, FindOffsets>();

  add(findOffsets: FindOffsets): number {
    this.offsetsById.set(++lastId, findOffsets);
    return lastId;
  }

  /** The same id for the same key. Null once there are too many. */
  idFor(key: string, findOffsets: FindOffsets): number | null {
    if (!this.idsByKey.has(key) && this.idsByKey.size < MAX_ZONES) {
      this.idsByKey.set(key, this.add(findOffsets));
    }
    return this.idsByKey.get(key) ?? null;
  }

  offsetsOf(id: number): FindOffsets {
    return this.offsetsById.get(id) ?? (() => []);
  }
}

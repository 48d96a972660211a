// The compiled plans of a thread share one region of the kernel's memory. When it is full, it is
// emptied, and the plans that are still in use are copied in again as they are needed.

import type { Kernel } from "../../../kernel/kernel.js";
import { PLANS_AT, PLANS_BYTES, SLACK_BYTES } from "../../../kernel/memory-map.js";

/** How many times the region has been emptied. */
let generation = 0;
let nextFree = PLANS_AT;

export class CompiledPlan {
  private readonly image: Uint8Array;
  /** It is valid only while `generation` is the one in which it was given out. */
  private address = 0;
  private generation = -1;

  constructor(image: Uint8Array) {
    this.image = image;
  }

  /** Where the plan is, until another plan is asked for its address. */
  addressIn(kernel: Kernel): number {
    if (this.generation !== generation) this.copyInto(kernel);
    return this.address;
  }

  private copyInto(kernel: Kernel): void {
    const size = (this.image.length + SLACK_BYTES) & ~3;
    if (nextFree + size > PLANS_AT + PLANS_BYTES) {
      generation++;
      nextFree = PLANS_AT;
    }
    this.address = nextFree;
    this.generation = generation;
    kernel.bytes.set(this.image, this.address);
    nextFree += size;
  }
}

// A batch as a message: what a worker is sent, and what it answers. Inline runs go through the same function.

import { copyBytes } from "../base/bytes.js";
import { memoize } from "../base/memoize.js";
import { type Batch, Rewriter, type Rewritten, type Summary } from "./rewriter.js";

export interface Task extends Batch {
  /** The plan as JSON, which is also the key under which a thread keeps it compiled. */
  readonly plan: string;
  /** Shared memory for the answer's bytes. */
  readonly room: Uint8Array;
}

export interface Answer extends Summary {
  outputLength: number;
  rejectsLength: number;
  /** The bytes, where they did not fit in the task's room. */
  spill: Uint8Array | null;
}

/** Above the number of files that are worked on at once. */
const KEPT_PLANS = 32;

const rewriterFor: (plan: string) => Rewriter = memoize(KEPT_PLANS, (plan) => new Rewriter(JSON.parse(plan)));

export function runTask(task: Task): Answer {
  const { output, rejects, ...summary } = rewriterFor(task.plan).rewrite(task);
  const length = output.length + rejects.length;
  const spill = length > task.room.length ? new Uint8Array(length) : null;
  copyBytes(output, spill ?? task.room, 0);
  copyBytes(rejects, spill ?? task.room, output.length);
  return { ...summary, outputLength: output.length, rejectsLength: rejects.length, spill };
}

export function openAnswer({ outputLength, rejectsLength, spill, ...summary }: Answer, task: Task): Rewritten {
  const bytes = spill ?? task.room;
  return {
    ...summary,
    output: bytes.subarray(0, outputLength),
    rejects: bytes.subarray(outputLength, outputLength + rejectsLength),
  };
}

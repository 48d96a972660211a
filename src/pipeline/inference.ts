import { MIB, NO_BYTES } from "../base/bytes.js";
import type { Plan } from "../records/plan.js";
import { isAmbiguous, OverlapTracker, type Sighting } from "../value/overlap-tracker.js";
import type { Pool } from "./pool.js";
import type { Piece } from "./stitcher.js";

/** How much input may follow the first row of a repeated hour before that row is settled with what is known. */
const LOOK_AHEAD_BYTES = 32 * MIB;

interface Held {
  input: Buffer;
  firstLine: number;
  ambiguous: Sighting[];
}

/**
 * The ordered step of `--overlap infer`. A piece with an ambiguous row is held, with all that follow it, until later rows
 * have settled it, and is then rewritten again with the passes known. Other pieces go straight through.
 */
export class Inference {
  private readonly tracker = new OverlapTracker(LOOK_AHEAD_BYTES);
  private readonly held: Held[] = [];
  private readonly planText: string;
  private readonly pool: Pool;
  private readonly emit: (piece: Piece) => Promise<void>;
  private position = 0;

  constructor(plan: Plan, pool: Pool, emit: (piece: Piece) => Promise<void>) {
    this.planText = JSON.stringify(plan);
    this.pool = pool;
    this.emit = emit;
  }

  async add(piece: Piece): Promise<void> {
    const { sightings } = piece.result;
    for (const sighting of sightings) {
      sighting.position += this.position;
      this.tracker.add(sighting);
    }
    this.position += piece.input.length;
    const ambiguous = sightings.filter(isAmbiguous);
    if (ambiguous.length === 0 && this.held.length === 0) await this.emit(piece);
    else this.held.push({ input: Buffer.from(piece.input), firstLine: piece.firstLine, ambiguous });
    await this.release(this.position);
  }

  finish(): Promise<void> {
    return this.release(Infinity);
  }

  private async release(position: number): Promise<void> {
    this.tracker.advance(position);
    while (this.held[0]?.ambiguous.every((sighting) => sighting.pass !== undefined)) {
      const [{ input, firstLine, ambiguous }] = this.held.splice(0, 1);
      const passes = ambiguous.map((sighting) => sighting.pass ?? null);
      const result = await this.pool.run({
        plan: this.planText,
        input,
        room: NO_BYTES,
        isLast: true,
        outputLimit: Infinity,
        passes,
      });
      await this.emit({ input, result, firstLine });
    }
  }
}

import type { Fields } from "../parse/fields.js";
import type { Instant } from "../time/instant.js";
import type { WallRange, Zone } from "../zones/zone.js";
import type { Assumption, Failure, Reason } from "./reasons.js";

/** What became of one value. One object is filled again for every row, to spare garbage. */
export class Conversion implements Instant {
  valid = false;
  reason: Reason | null = null;

  epochSeconds = Number.NaN;
  nanoseconds = 0;
  fractionDigits = 0;

  fields: Fields | null = null;
  /** The year that the fields come to, after any pivot or reference date. */
  year = 0;
  wallSeconds = Number.NaN;
  hasTime = false;
  /**
   * The zone whose rules gave the offset, and where in them the wall time fell. Null if none did.
   */
  zone: Zone | null = null;
  wallRange: WallRange | null = null;
  /** The zone's name or abbreviation, where that is what failed. */
  zoneText = "";

  /** It is `no_match` only because its line comes before any timestamp. */
  isAboveFirstValue = false;

  fail(reason: Failure): void {
    this.isAboveFirstValue = false;
    this.valid = false;
    this.reason = reason;
  }

  /** Makes the wall time an instant. */
  applyOffset(offsetSeconds: number, reason: Assumption | null): void {
    this.valid = true;
    this.reason = reason;
    this.epochSeconds = this.wallSeconds - offsetSeconds;
  }
}

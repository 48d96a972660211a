import type { Fields } from "../formats/fields.js";
import type { Instant } from "../time/instant.js";
import type { Stretch, Zone } from "../zones/zone.js";
import type { Assumption, Failure, Reason } from "./reasons.js";

/** What became of one value. It is refilled for every row, and holds data only: `describe` words it on demand. */
export class Reading implements Instant {
  valid = false;
  reason: Reason | null = null;

  epochSeconds = Number.NaN;
  nanoseconds = 0;
  fractionDigits = 0;

  fields: Fields | null = null;
  /** The year that the fields come to, once a pivot or a reference date has had its say. */
  year = 0;
  wallSeconds = Number.NaN;
  hasTime = false;
  /** The zone whose rules placed the wall time, with the stretch that it fell in. Null if an offset did. */
  zone: Zone | null = null;
  stretch: Stretch | null = null;
  /** The zone's name or abbreviation, where that is what failed. */
  zoneText = "";

  fail(reason: Failure): void {
    this.valid = false;
    this.reason = reason;
  }

  place(offsetSeconds: number, reason: Assumption | null): void {
    this.valid = true;
    this.reason = reason;
    this.epochSeconds = this.wallSeconds - offsetSeconds;
  }
}

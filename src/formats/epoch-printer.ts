import { POINT, ZERO } from "../base/bytes.js";
import { type Instant, PLACE_NANOSECONDS } from "../time/instant.js";
import { writeAscii, writeFraction } from "./iso-printer.js";

/** Prints a count of seconds, milliseconds, microseconds or nanoseconds since 1970. */
export class EpochPrinter {
  private readonly unitPlaces: number;
  private readonly places: number;

  /** Both are decimal places of a second. Any `places` beyond the unit's come after a point. */
  constructor(unitPlaces: number, places: number | null) {
    this.unitPlaces = unitPlaces;
    this.places = places ?? unitPlaces;
  }

  write(out: DataView, start: number, { epochSeconds, nanoseconds }: Instant): number {
    const { unitPlaces, places } = this;
    const kept = nanoseconds - (nanoseconds % PLACE_NANOSECONDS[places]);
    if (epochSeconds <= 0 || places > unitPlaces) return this.writeAny(out, start, epochSeconds, kept);
    let end = start;
    for (let limit = 1; limit <= epochSeconds; limit *= 10) end++;
    for (let at = end - 1, rest = epochSeconds; at >= start; at--) {
      const tens = Math.floor(rest / 10);
      out.setUint8(at, ZERO + rest - tens * 10);
      rest = tens;
    }
    return unitPlaces === 0 ? end : writeFraction(out, end, kept, unitPlaces);
  }

  private writeAny(out: DataView, start: number, epochSeconds: number, nanoseconds: number): number {
    const decimals = Math.max(this.places - this.unitPlaces, 0);
    const total = BigInt(epochSeconds) * 1_000_000_000n + BigInt(nanoseconds);
    const cut = total / BigInt(PLACE_NANOSECONDS[this.unitPlaces + decimals]);
    const exact = cut * BigInt(PLACE_NANOSECONDS[this.unitPlaces + decimals]) === total;
    const units = total < 0n && !exact ? cut - 1n : cut;
    const digits = String(units < 0n ? -units : units).padStart(decimals + 1, "0");
    const at = writeAscii(out, start, (units < 0n ? "-" : "") + digits.slice(0, digits.length - decimals));
    if (decimals === 0) return at;
    out.setUint8(at, POINT);
    return writeAscii(out, at + 1, digits.slice(-decimals));
  }
}

import { type Kernel, threadKernel } from "../kernel/kernel.js";
import { EPOCH_STYLE, TEXT_AT, UNSET } from "../kernel/layout.js";
import { type Instant, PLACE_NANOSECONDS } from "../time/instant.js";
import type { Zone } from "../zones/zone.js";

/** More than `write` ever writes, spare bytes included. */
export const MAX_PRINTED_BYTES = 64;

/** The fewest of 3, 6 or 9 places that hold the digits written. */
export function placesFor(instant: Pick<Instant, "fractionDigits">): number {
  return instant.fractionDigits <= 3 ? 3 : instant.fractionDigits <= 6 ? 6 : 9;
}

/** Any epoch: before 1970, or cut to other places than its unit has. Those beyond the unit's come after a point. */
function epochText({ epochSeconds, nanoseconds }: Instant, unitPlaces: number, places: number): string {
  const decimals = Math.max(places - unitPlaces, 0);
  const total = BigInt(epochSeconds) * 1_000_000_000n + BigInt(nanoseconds - (nanoseconds % PLACE_NANOSECONDS[places]));
  const unit = BigInt(PLACE_NANOSECONDS[unitPlaces + decimals]);
  const units = (total - (((total % unit) + unit) % unit)) / unit;
  const digits = String(units < 0n ? -units : units).padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  return `${units < 0n ? "-" : ""}${digits.slice(0, point)}${decimals > 0 ? "." : ""}${digits.slice(point)}`;
}

/** Prints ISO, SQL and epochs straight into the kernel's memory. */
export class BytePrinter {
  readonly style: number;
  /** Null for UTC. */
  readonly zone: Zone | null;
  /** Decimal places of a second, or -1 to follow each value. */
  readonly places: number;
  /** For an epoch, the decimal places that its unit is. */
  readonly unitPlaces: number;
  private readonly kernel: Kernel = threadKernel();

  constructor(style: number, zone: Zone | null, places: number, unitPlaces: number = places) {
    this.style = style;
    this.zone = zone;
    this.places = places;
    this.unitPlaces = unitPlaces;
  }

  /** Returns where the text ends. */
  write(at: number, instant: Instant): number {
    const { kernel, style, zone, places } = this;
    if (style === EPOCH_STYLE && (instant.epochSeconds <= 0 || places !== this.unitPlaces)) {
      return at + kernel.bytes.write(epochText(instant, this.unitPlaces, places), at, "latin1");
    }
    const offsetSeconds = zone === null ? UNSET : zone.offsetAt(instant.epochSeconds);
    const wallSeconds = zone === null ? instant.epochSeconds : instant.epochSeconds + offsetSeconds;
    return kernel.exports.print(
      at,
      style,
      wallSeconds,
      instant.nanoseconds,
      places < 0 ? placesFor(instant) : places,
      offsetSeconds,
    );
  }

  text(instant: Instant): string {
    return this.kernel.bytes.toString("latin1", TEXT_AT, this.write(TEXT_AT, instant));
  }
}

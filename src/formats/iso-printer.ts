// Prints ISO and SQL timestamps straight into the output, two to four bytes at a time. This runs for every row.

import { COLON, LETTER_T, LETTER_Z, MINUS, POINT, SPACE, ZERO } from "../base/bytes.js";
import { memoize } from "../base/memoize.js";
import { DAY_SECONDS, epochDayOf, toCivilDate } from "../time/calendar.js";
import type { Instant } from "../time/instant.js";
import { formatOffset } from "../time/offset.js";
import type { Zone } from "../zones/zone.js";

/** The two digits of each number below 100, as one little-endian word. */
const PAIRS = Uint16Array.from({ length: 100 }, (_, value) => ZERO + ((value / 10) | 0) + ((ZERO + (value % 10)) << 8));

const offsetText: (offsetSeconds: number) => string = memoize(256, (offsetSeconds) => formatOffset(offsetSeconds));

/** The fewest of 3, 6 or 9 places that hold the digits written. */
export function placesFor(instant: Instant): number {
  return instant.fractionDigits <= 3 ? 3 : instant.fractionDigits <= 6 ? 6 : 9;
}

/** Writes one spare byte after the three digits. */
function writeThreeDigits(out: DataView, at: number, value: number): void {
  const hundreds = (value / 100) | 0;
  out.setUint32(at, (ZERO + hundreds) | (PAIRS[value - hundreds * 100] << 8), true);
}

/** Writes 3, 6 or 9 places, and returns where they end. */
export function writeFraction(out: DataView, at: number, nanoseconds: number, places: number): number {
  const milliseconds = (nanoseconds / 1_000_000) | 0;
  writeThreeDigits(out, at, milliseconds);
  if (places > 3) {
    const microseconds = (nanoseconds / 1000) | 0;
    writeThreeDigits(out, at + 3, microseconds - milliseconds * 1000);
    writeThreeDigits(out, at + 6, nanoseconds - microseconds * 1000);
  }
  return at + places;
}

export function writeAscii(out: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) out.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}

export class IsoPrinter {
  private readonly isSql: boolean;
  private readonly zone: Zone | null;
  /** Decimal places, or -1 to follow each value. */
  private readonly places: number;
  // The last date printed, as the words of "yyyy", "-MM-" and "ddT": rows mostly share the date of the row before.
  private epochDay = -(2 ** 30);
  private yearWord = 0;
  private monthWord = 0;
  private dayWord = 0;

  /** With no zone, it prints UTC. */
  constructor(style: "iso" | "sql", zone: Zone | null, places: number | null) {
    this.isSql = style === "sql";
    this.zone = zone;
    this.places = places ?? -1;
  }

  write(out: DataView, start: number, instant: Instant): number {
    const offsetSeconds = this.zone === null ? 0 : this.zone.offsetAt(instant.epochSeconds);
    const wallSeconds = instant.epochSeconds + offsetSeconds;
    const epochDay = epochDayOf(wallSeconds);
    if (epochDay !== this.epochDay) this.setDate(epochDay);
    const seconds = (wallSeconds - epochDay * DAY_SECONDS) >>> 0;
    const minutes = (seconds / 60) >>> 0;
    const hour = (minutes / 60) >>> 0;
    out.setInt32(start, this.yearWord, true);
    out.setInt32(start + 4, this.monthWord, true);
    out.setInt32(start + 8, this.dayWord, true);
    const minutePair = PAIRS[minutes - hour * 60];
    out.setInt32(start + 11, PAIRS[hour] | (COLON << 16) | (minutePair << 24), true);
    out.setInt32(start + 15, (minutePair >> 8) | (COLON << 8) | (PAIRS[seconds - minutes * 60] << 16), true);
    let at = start + 19;
    const places = this.places < 0 ? placesFor(instant) : this.places;
    if (places > 0) {
      out.setUint8(at, POINT);
      at = writeFraction(out, at + 1, instant.nanoseconds, places);
    }
    if (this.zone !== null) return writeAscii(out, at, offsetText(offsetSeconds));
    if (!this.isSql) out.setUint8(at++, LETTER_Z);
    return at;
  }

  private setDate(epochDay: number): void {
    const { year, month, day } = toCivilDate(epochDay);
    const century = (year / 100) | 0;
    this.epochDay = epochDay;
    this.yearWord = PAIRS[century] | (PAIRS[year - century * 100] << 16);
    this.monthWord = MINUS | (PAIRS[month] << 8) | (MINUS << 24);
    this.dayWord = PAIRS[day] | ((this.isSql ? SPACE : LETTER_T) << 16);
  }
}

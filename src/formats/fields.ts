import { UNSET } from "../kernel/layout.js";

export { UNSET };

export type FieldName =
  | "era"
  | "year"
  | "shortYear"
  | "quarter"
  | "month"
  | "day"
  | "ordinal"
  | "weekYear"
  | "shortWeekYear"
  | "week"
  | "weekday"
  | "hour"
  | "hour12"
  | "meridiem"
  | "minute"
  | "second"
  | "offsetSeconds";

export const BEFORE_CHRIST = 0;
export const BUDDHIST_ERA = 2;
export const PM = 1;
/** Parts of the day that stand in for PM. Midday reaches back before noon, and an evening has no hour 12. */
export const MIDDAY = 2;
export const EVENING = 3;

/** What a value says, unchecked. Each layout owns one and refills it for every value. */
export class Fields {
  era = UNSET;
  year = UNSET;
  shortYear = UNSET;
  quarter = UNSET;
  month = UNSET;
  day = UNSET;
  ordinal = UNSET;
  weekYear = UNSET;
  shortWeekYear = UNSET;
  week = UNSET;
  weekday = UNSET;
  hour = UNSET;
  hour12 = UNSET;
  meridiem = UNSET;
  minute = UNSET;
  second = UNSET;
  nanoseconds = 0;
  fractionDigits = 0;
  offsetSeconds = UNSET;
  /** The offset is written as `Z`. */
  isZulu = false;
  /** A zone's name or abbreviation, as written, with any brackets around it. */
  zone = "";
  /** The offset that the format's own standard gives that abbreviation. */
  formatOffset = UNSET;
  /** Seconds since 1970 in wall time, for the formats that count instead of naming a date. */
  countedSeconds = Number.NaN;
  /** A field that the value gives twice, differently. */
  conflict: FieldName | null = null;

  /** How the layout gives its date. `plain` is a Gregorian year, a month and a day, and nothing else. */
  readonly dating: "plain" | "counted" | "other";
  /** `either` takes years from 2400 on as Buddhist, and earlier ones as Gregorian. */
  readonly calendar: Calendar;
  /** Whether the locale writes half past noon as 0:30 PM. */
  readonly zeroIsNoon: boolean;

  constructor(dating: Fields["dating"], calendar: Calendar, zeroIsNoon: boolean) {
    this.dating = dating;
    this.calendar = calendar;
    this.zeroIsNoon = zeroIsNoon;
  }

  set(name: FieldName, value: number): void {
    if (this[name] !== UNSET && this[name] !== value) this.conflict = name;
    this[name] = value;
  }

  clear(): void {
    this.era = this.year = this.shortYear = this.quarter = this.month = this.day = this.ordinal = UNSET;
    this.weekYear = this.shortWeekYear = this.week = this.weekday = UNSET;
    this.hour = this.hour12 = this.meridiem = this.minute = this.second = UNSET;
    this.offsetSeconds = this.formatOffset = UNSET;
    this.nanoseconds = this.fractionDigits = 0;
    this.isZulu = false;
    this.zone = "";
    this.conflict = null;
  }
}

export function unbracketed(zone: string): string {
  return zone.replace(/^\[(.*)\]$/, "$1");
}

export type Calendar = "gregorian" | "buddhist" | "either";

export const BUDDHIST_YEARS_AHEAD = 543;

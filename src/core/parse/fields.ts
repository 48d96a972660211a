import { type Calendar, type FieldName, UNSET } from "../time/field-names.js";

/** `plain` is a Gregorian year, a month and a day, and nothing else. `counted` is an epoch. */
export type DateKind = "plain" | "counted" | "other";

/** What a value says, unchecked. One object is filled again for every value, to spare garbage. */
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
  standardOffset = UNSET;
  /** Seconds since 1970 in wall time, for the formats that count instead of naming a date. */
  countedSeconds = Number.NaN;
  /** The count is of days, so that a whole one is a date with no time. */
  countsDays = false;
  /** A field that the value gives twice, differently. */
  conflict: FieldName | null = null;

  readonly dateKind: DateKind;
  readonly calendar: Calendar;
  /** Whether the locale writes half past noon as 0:30 PM. */
  readonly zeroIsNoon: boolean;

  constructor(dateKind: DateKind, calendar: Calendar, zeroIsNoon: boolean) {
    this.dateKind = dateKind;
    this.calendar = calendar;
    this.zeroIsNoon = zeroIsNoon;
  }

  set(name: FieldName, value: number): void {
    if (this[name] !== UNSET && this[name] !== value) this.conflict = name;
    this[name] = value;
  }

  clear(): void {
    this.era = this.year = this.shortYear = UNSET;
    this.quarter = this.month = this.day = this.ordinal = UNSET;
    this.weekYear = this.shortWeekYear = this.week = this.weekday = UNSET;
    this.hour = this.hour12 = this.meridiem = this.minute = this.second = UNSET;
    this.offsetSeconds = this.standardOffset = UNSET;
    this.nanoseconds = this.fractionDigits = 0;
    this.isZulu = false;
    this.zone = "";
    this.conflict = null;
  }
}

export function lacksYear({ dateKind, year, shortYear, weekYear, shortWeekYear }: Fields): boolean {
  if (dateKind === "counted") return false;
  return year === UNSET && shortYear === UNSET && weekYear === UNSET && shortWeekYear === UNSET;
}

export function unbracketed(zone: string): string {
  return zone.replace(/^\[(.*)\]$/, "$1");
}

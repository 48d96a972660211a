// The parts that a timestamp can be written in, and the numbers that stand for their names.

export type FieldName =
  | "era"
  | "year"
  | "shortYear"
  | "quarter"
  | "month"
  | "day"
  /** The day of the year. */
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

/** The order of day, month and year in a date. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** Marks a field that a value does not have. It is below any year or offset that can be written. */
export const UNSET = -1_000_000;

// Values of `era`. AD is 1.
export const BEFORE_CHRIST = 0;
export const BUDDHIST_ERA = 2;

// Values of `meridiem`. Some languages write a part of the day where English has PM.
export const AM = 0;
export const PM = 1;
/** Midday starts before noon: its 10 and 11 o'clock are in the morning. */
export const MIDDAY = 2;
/** An evening has no 12 o'clock. */
export const EVENING = 3;

/** `either` takes years from 2400 on as Buddhist, and earlier ones as Gregorian. */
export type Calendar = "gregorian" | "buddhist" | "either";

export const BUDDHIST_YEARS_AHEAD = 543;

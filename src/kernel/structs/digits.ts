// The digits of the value that was read last. Each is a byte from 0 to 9.

/**
 * Where each field's digits start. A field ends where the next starts, and is padded with zeros.
 * The kernel reads them in pairs, so every start is even. Writer: `fitsText`. For a count,
 * `countedWallTime` then rewrites the digits from the fraction on.
 */
export enum DigitIndex {
  Year = 0,
  /** Also the week or the quarter. Together with the day, it is the day of the year. */
  Month = 4,
  Day = 6,
  Hour = 8,
  Minute = 10,
  Second = 12,
  Weekday = 14,
  /** Nine decimals of a second, and one digit that is not used. */
  Fraction = 16,
  OffsetHour = 26,
  OffsetMinute = 28,
  OffsetSecond = 30,
  End = 32,
}

/** An epoch's whole seconds take this many digits from the first, in the place of the date. */
export const EPOCH_DIGITS = 12;

/** The decimals of a minute, an hour or a day take this many digits, from the fraction's first. */
export const UNIT_DECIMALS = 16;

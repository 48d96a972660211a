export enum OutputStyle {
  Iso,
  Sql,
  Epoch,
  Pattern,
}

/**
 * A pattern is a list of parts. Each part has a table with a text for every value of one field.
 * A text is a byte with its length, and then its bytes. Writer: `writePrintParts`.
 */
export enum PrintPart {
  /** A `PrintField`, or FRACTION_PART, or END_OF_PARTS. */
  Field,
  /** The distance from the part to its table. */
  TableAt,
  /** The distance from one text of the table to the next. */
  Stride,
  /** For a fraction, how many digits to print, or 0 to follow each value. */
  Decimals,
  Ints,
}

export const FRACTION_PART = -1;
export const END_OF_PARTS = -2;

/** The longest text that its length byte can stand for. */
export const MAX_PART_BYTES = 255;

/** The fields of the instant that is being printed by a pattern. Writer: `writePrintFields`. */
export enum PrintField {
  /** Always 0, for a part that has one text. */
  Constant,
  Century,
  ShortYear,
  Month,
  Day,
  Weekday,
  Hour,
  Minute,
  Second,
  /** In steps of OFFSET_STEP_SECONDS, counted from a day west of UTC. */
  Offset,
  Ints,
}

export const OFFSET_STEP_SECONDS = 900;

/** A day's "yyyy-MM-dd", ready to copy. Writer: `dateTextOf`. */
export enum DateText {
  Year,
  DashMonthDash,
  Day,
  /** Says which day the entry has. */
  Tag,
  Ints,
}

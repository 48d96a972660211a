// The map of the kernel's memory, and the records in it. Both TypeScript and the AssemblyScript in wasm/ import this.

/** The digits of the value that was read last: a byte from 0 to 9 for each of the places below. */
export const DIGITS_AT = 1024;
/** The express lane's position and counts. */
export const PROGRESS_AT = 1280;
/** The fields of the instant that is being printed by a pattern: a word for each. */
export const SHOWN_AT = 1536;
/** Room for one value that is not in a batch. */
export const TEXT_AT = 2048;
/** The dates that have been printed, sixteen bytes for each. */
export const DATES_AT = 1 << 19;
/** Any 89 years in a row. A power of two. */
export const DATE_SLOTS = 32_768;
/** The offsets of zones, for the periods that the express lane has met. */
export const PERIODS_AT = 1 << 20;
/** The shapes of the values that this thread has met. */
export const SHAPES_AT = 3 << 20;
/** Compiled lanes. */
export const RESIDENTS_AT = 5 << 20;
export const MAX_RESIDENT_BYTES = 1 << 20;
/** From here on, the memory belongs to the batch in progress. */
export const BATCH_AT = 8 << 20;

/** Marks a field that the value does not have. Below any year or offset that can be written. */
export const UNSET = -1_000_000;
/** No timestamp is this long. Refusing longer values first bounds the time that matching can take. */
export const MAX_VALUE_LENGTH = 256;

// The places of the digits. Each field ends where the next begins, and is padded with zeros.
export const YEAR_PLACE = 0;
/** Also the week or the quarter. With the day's places, the day of the year. */
export const MONTH_PLACE = 4;
export const DAY_PLACE = 6;
export const HOUR_PLACE = 8;
export const MINUTE_PLACE = 10;
export const SECOND_PLACE = 12;
export const WEEKDAY_PLACE = 14;
/** Nine decimal places of a second, and one that is not used. */
export const FRACTION_PLACE = 16;
/** Hours, minutes and seconds. */
export const OFFSET_PLACE = 26;
/** An epoch's seconds take this many places from the first. */
export const EPOCH_PLACES = 12;

// A shape is a text with some digits left open. Its record starts with these words.
export const SHAPE_READER = 0;
export const SHAPE_LENGTH = 1;
/** How the lane finds the day: one of the ways below. */
export const SHAPE_WAY = 2;
/** For a two-digit year, the pivot. Else -1. */
export const SHAPE_PIVOT = 3;
/** The seconds to add for the meridiem, or -1 for none. */
export const SHAPE_MERIDIEM = 4;
/** The number of the zone that places the value, OWN_OFFSET or ROW_ZONE. */
export const SHAPE_ZONE = 5;
export const SHAPE_ASSUMES_UTC = 6;
/** 1 for an offset east of UTC, and -1 for one west of it. */
export const SHAPE_DIRECTION = 7;
/** The decimal places to print. */
export const SHAPE_PLACES = 8;
/** The epoch day from which an epoch counts. */
export const SHAPE_ORIGIN = 9;
/** The epoch day that the lane read last. */
export const SHAPE_LAST_DAY = 10;
// These follow, each at a byte offset.
/** The digits that the shape itself gives, as by a month's name, for the places before the fraction. */
export const SHAPE_GIVEN_AT = 48;
/** The range that the lane takes for each pair of places, in 16 bits. Only those before the fraction have a least. */
export const SHAPE_LEAST_AT = 64;
export const SHAPE_MOST_AT = 80;
/** The digits of the date that the lane read last, inverted, so that a new record has none. */
export const SHAPE_LAST_DATE_AT = 112;
/** A block for each sixteen bytes of the text. */
export const SHAPE_BLOCKS_AT = 128;
export const SHAPE_BYTES = 512;
/** A power of two. */
export const SHAPE_SLOTS = 4096;
export const MAX_SHAPE_LENGTH = 96;

// The byte offsets in a block. A byte fits if it is at most its slack above its base.
export const BLOCK_BASE = 0;
export const BLOCK_SLACK = 16;
/** For each place, which of the block's bytes goes there, or NO_BYTE. */
export const BLOCK_SOURCES = 32;
export const BLOCK_BYTES = 64;
export const NO_BYTE = 0x80;

export const UNSTUDIED = 0;
export const NOT_IN_LANE = 1;
export const BY_MONTH = 2;
export const BY_ORDINAL = 3;
export const BY_WEEK = 4;
export const BY_COUNT = 5;
/** The shape is a zone's name in a cell of its own. */
export const AS_ZONE = 6;

export const OWN_OFFSET = 0;
export const ROW_ZONE = -1;

// A period is twelve days of one zone: one offset until some second of it, and another from some later second on.
export const PERIOD_BITS = 20;
export const PERIOD_ZONE = 0;
export const PERIOD_INDEX = 1;
export const PERIOD_UNTIL = 2;
export const PERIOD_BEFORE = 3;
export const PERIOD_FROM = 4;
export const PERIOD_AFTER = 5;
export const PERIOD_BYTES = 32;
/** A power of two. */
export const PERIOD_SLOTS = 65_536;

// The words of a cell: its slot in a row of the table, and the slot to try if that is empty, as with a dotted path.
export const CELL_SLOT = 0;
export const CELL_OTHER_SLOT = 1;
export const CELL_READER = 2;
/** The address of the shape that the cell had last. */
export const CELL_SHAPE = 3;

// A column starts with the words of its cell. A snippet is its distance from the lane's start, and its length.
/** The first two words of a cell to join to it, or -1. */
export const COLUMN_JOINED = 4;
export const COLUMN_OPENING = 6;
export const COLUMN_CLOSING = 8;
export const COLUMN_WORDS = 10;

// An express lane starts with the words of its zone's cell, whose reader is 0 if there is none. Its columns follow it.
export const LANE_ROW_WORDS = 4;
export const LANE_MAX_RECORD_BYTES = 5;
export const LANE_COLUMNS = 6;
export const LANE_STYLE = 7;
/** The number of the zone to print in, or 0 for UTC. */
export const LANE_TO_ZONE = 8;
/** The distance from the lane's start to the parts of the pattern to print. */
export const LANE_PATTERN = 9;
export const LANE_REPLACES = 10;
/** Where results replace values, the snippet after the last cell. */
export const LANE_ENDING = 11;
export const LANE_WORDS = 13;

export const ISO_STYLE = 0;
export const SQL_STYLE = 1;
export const EPOCH_STYLE = 2;
export const PATTERN_STYLE = 3;

// A pattern to print is a list of parts. Each has a table with a text for each value of one field: a length, then bytes.
export const PART_FIELD = 0;
/** The distance from the part to its table. For a fraction, its places, or 0 to follow each value. */
export const PART_TABLE = 1;
export const PART_STRIDE = 2;
export const PART_WORDS = 3;

export const SHOWN_NOTHING = 0;
export const SHOWN_CENTURY = 1;
export const SHOWN_SHORT_YEAR = 2;
export const SHOWN_MONTH = 3;
export const SHOWN_DAY = 4;
export const SHOWN_WEEKDAY = 5;
export const SHOWN_HOUR = 6;
export const SHOWN_MINUTE = 7;
export const SHOWN_SECOND = 8;
/** In quarters of an hour from a day west of UTC. */
export const SHOWN_OFFSET = 9;
export const SHOWN_FRACTION = 10;
export const SHOWN_END = 11;

// The words of the lane's progress.
export const OUTPUT_AT = 0;
export const COPIED = 1;
export const LINES_DONE = 2;
export const ASSUMED_UTC_VALUES = 3;

// The map of the kernel's memory, and the shapes in it. Both TypeScript and the AssemblyScript in wasm/ import this.

/** The fields of the value that was read last: a 32-bit word for each slot below. */
export const FIELDS_AT = 1024;
/** The seconds of the epoch that was read last, as a 64-bit float. */
export const SECONDS_AT = 1152;
/** The express lane's position and counts. */
export const PROGRESS_AT = 1280;
/** Room for one value that is not in a batch. */
export const TEXT_AT = 2048;
/** The offsets of the days that the express lane has met: in the zone that it reads, then in the one that it prints. */
export const DAYS_AT = 65536;
/** Any 89 years in a row. A power of two. */
export const DAY_SLOTS = 32768;
export const DAYS_BYTES = 2 * DAY_SLOTS * 8;
/** Compiled readers and lanes. */
export const RESIDENTS_AT = 1 << 20;
/** From here on, the memory belongs to the batch in progress. */
export const BATCH_AT = 8 << 20;

/** Marks a field that the value does not have. Below any year or offset that can be written. */
export const UNSET = -1_000_000;
/** No timestamp is this long. Refusing longer values first bounds the time that matching can take. */
export const MAX_VALUE_LENGTH = 256;

// The slots of the fields.
export const YEAR = 0;
export const MONTH = 1;
export const DAY = 2;
export const HOUR = 3;
export const MINUTE = 4;
export const SECOND = 5;
export const OFFSET = 6;
export const SHORT_YEAR = 7;
export const HOUR_12 = 8;
export const MERIDIEM = 9;
export const WEEKDAY = 10;
export const ERA = 11;
export const QUARTER = 12;
export const ORDINAL = 13;
export const WEEK_YEAR = 14;
export const SHORT_WEEK_YEAR = 15;
export const WEEK = 16;
/** From here on, a slot that is not filled holds 0. */
export const NANOSECONDS = 20;
export const FRACTION_DIGITS = 21;
export const IS_ZULU = 22;
export const ZONE_LENGTH = 23;
export const ZONE_START = 24;

// A reader is a list of steps, each of five words: its kind, then the arguments named here.
export const STEP_WORDS = 5;
/** Least digits, most digits, slot, and a byte that must follow or -1. */
export const NUMBER_STEP = 0;
/** Three bytes, of which one must come. */
export const BYTE_STEP = 1;
export const SPACE_STEP = 2;
/** The bytes from this step to its trie, nothing, slot. */
export const NAME_STEP = 3;
/** Least digits, most digits, and the places that they stand for if that is not their number, else 0. */
export const FRACTION_STEP = 4;
export const OFFSET_STEP = 5;
export const ZONE_STEP = 6;
/** Least digits, most digits, the decimal places of the unit, and the origin as an epoch day. */
export const EPOCH_STEP = 7;
/** How many steps to skip if the next cannot start here. */
export const OPTIONAL_STEP = 8;
export const END_STEP = 9;
export const GIVE_UP_STEP = 10;

// The words of an express lane. Its snippets and its reader follow them.
export const LANE_ROW_WORDS = 0;
export const LANE_SLOT = 1;
export const LANE_QUOTE = 2;
export const LANE_MAX_RECORD_BYTES = 3;
export const LANE_IS_EPOCH = 4;
/** The offset of values whose format says that they are in UTC, else UNSET. */
export const LANE_IMPLIED_OFFSET = 5;
export const LANE_PIVOT = 6;
export const LANE_STYLE = 7;
/** Decimal places to print, or -1 to follow each value. */
export const LANE_PLACES = 8;
export const LANE_HAS_TO_ZONE = 9;
export const LANE_OPENING_LENGTH = 10;
export const LANE_CLOSING_LENGTH = 11;
/** Where the cell is if it is not in the first slot, as with a dotted path. */
export const LANE_OTHER_SLOT = 12;
export const LANE_WORDS = 13;

export const ISO_STYLE = 0;
export const SQL_STYLE = 1;
export const EPOCH_STYLE = 2;

// The words of its progress.
export const OUTPUT_AT = 0;
export const COPIED = 1;
export const LINES_DONE = 2;
/** The values with no offset of their own. */
export const PLACED_IN_ZONE = 3;

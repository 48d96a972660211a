// The express lane: rewrites rows for as long as there is nothing to say about them. It knows no reason and no policy.
// At a row that is irregular, invalid or on the day of a clock change, it stops, and the TypeScript rewriter takes that one.

import {
  COPIED,
  DAY,
  DAY_SLOTS,
  DAYS_AT,
  EPOCH_STYLE,
  FRACTION_DIGITS,
  HOUR,
  HOUR_12,
  LANE_CLOSING_LENGTH,
  LANE_HAS_TO_ZONE,
  LANE_IMPLIED_OFFSET,
  LANE_IS_EPOCH,
  LANE_MAX_RECORD_BYTES,
  LANE_OPENING_LENGTH,
  LANE_OTHER_SLOT,
  LANE_PIVOT,
  LANE_PLACES,
  LANE_QUOTE,
  LANE_ROW_WORDS,
  LANE_SLOT,
  LANE_STYLE,
  LANE_WORDS,
  LINES_DONE,
  MERIDIEM,
  MINUTE,
  MONTH,
  NANOSECONDS,
  OFFSET,
  OUTPUT_AT,
  PLACED_IN_ZONE,
  PROGRESS_AT,
  SECOND,
  SECONDS_AT,
  SHORT_YEAR,
  UNSET,
  WEEKDAY,
  YEAR,
  ZONE_LENGTH,
} from "../layout";
import { BOUNDS, END, FLAGS, INSERT_AT, LINES, START } from "../table";
import { byteAt, copy, setWord, wordAt } from "./bytes";
import { DAY_SECONDS, daysInMonth, toEpochDay, weekdayOf } from "./calendar";
import { print } from "./printer";
import { field, read } from "./reader";

/** A few days inside the years 0000 to 9999, so that no offset can push a result out of them. */
const FIRST_DAY: i32 = -719_520;
const LAST_DAY: i32 = 2_932_890;

/** The offset that holds for the whole of a day of wall time, or of UTC if `isPrinting`. UNSET if none does. */
declare function offsetOfDay(epochDay: i32, isPrinting: bool): i32;

function cachedOffset(epochDay: i32, isPrinting: bool): i32 {
  const entry = DAYS_AT + (((epochDay & (DAY_SLOTS - 1)) + (isPrinting ? DAY_SLOTS : 0)) << 3);
  const tag = epochDay - FIRST_DAY + DAY_SLOTS; // never 0, which is an empty entry
  if (wordAt(entry, 0) !== tag) {
    setWord(entry, 1, offsetOfDay(epochDay, isPrinting));
    setWord(entry, 0, tag);
  }
  return wordAt(entry, 1);
}

/** The day that the fields name, or UNSET. */
function writtenDay(pivot: i32): i32 {
  const shortYear = field(SHORT_YEAR);
  const year = shortYear === UNSET ? field(YEAR) : shortYear + (shortYear <= pivot ? 2000 : 1900);
  const month = field(MONTH);
  const day = field(DAY);
  if (u32(year) > 9999 || u32(month - 1) >= 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return UNSET;
  const epochDay = toEpochDay(year, month, day);
  return field(WEEKDAY) === UNSET || field(WEEKDAY) === weekdayOf(epochDay) ? epochDay : UNSET;
}

/** The seconds since midnight, or UNSET. */
function writtenTime(): i32 {
  let hour = max(field(HOUR), field(HOUR_12));
  if (field(MERIDIEM) !== UNSET) {
    if (u32(field(HOUR_12) - 1) >= 12) return UNSET;
    hour = (hour === 12 ? 0 : hour) + 12 * field(MERIDIEM);
  }
  if (hour > 23 || field(MINUTE) > 59 || field(SECOND) > 59) return UNSET;
  return max(hour, 0) * 3600 + max(field(MINUTE), 0) * 60 + max(field(SECOND), 0);
}

/** How many days `seconds` is off its own: -1, 0 or 1. */
function daysOver(seconds: i32): i32 {
  return i32(seconds >= DAY_SECONDS) - i32(seconds < 0);
}

/** Snippets are mostly a byte or two. */
function copySnippet(to: i32, from: i32, length: i32): i32 {
  v128.store(to, v128.load(from));
  if (length > 16) copy(to + 16, from + 16, length - 16);
  return to + length;
}

/** Rewrites rows from `firstRow` on, and returns the first that it leaves to the caller, or `endRow`. */
export function runLane(lane: i32, reader: i32, firstRow: i32, endRow: i32): i32 {
  const opening = lane + LANE_WORDS * 4;
  const closing = opening + wordAt(lane, LANE_OPENING_LENGTH);
  let out = wordAt(PROGRESS_AT, OUTPUT_AT);
  let copied = wordAt(PROGRESS_AT, COPIED);
  let lines = 0;
  let placedInZone = 0;
  let row = firstRow;
  for (; row < endRow; row += wordAt(lane, LANE_ROW_WORDS) << 2) {
    if (wordAt(row, FLAGS) !== 0 || wordAt(row, END) - wordAt(row, START) > wordAt(lane, LANE_MAX_RECORD_BYTES)) break;
    const slot = wordAt(lane, LANE_SLOT);
    const bounds = BOUNDS + (wordAt(row, BOUNDS + slot + 1) !== 0 ? slot : wordAt(lane, LANE_OTHER_SLOT));
    const start = wordAt(row, bounds) + 1;
    const end = wordAt(row, bounds + 1);
    if (end - start < 2) break;
    const quote = wordAt(lane, LANE_QUOTE);
    const quotes = i32(i32(byteAt(start)) === quote && i32(byteAt(end - 1)) === quote);
    if (!read(reader, start + quotes, end - quotes) || field(ZONE_LENGTH) !== 0) break;

    let epochDay: i32;
    let seconds: i32;
    if (wordAt(lane, LANE_IS_EPOCH) !== 0) {
      const days = floor(load<f64>(SECONDS_AT) / DAY_SECONDS);
      epochDay = days < LAST_DAY ? i32(days) : UNSET;
      seconds = i32(load<f64>(SECONDS_AT) - days * DAY_SECONDS);
    } else {
      epochDay = writtenDay(wordAt(lane, LANE_PIVOT));
      seconds = writtenTime();
    }
    if (epochDay < FIRST_DAY || epochDay > LAST_DAY || seconds === UNSET) break;

    const ownOffset = max(field(OFFSET), wordAt(lane, LANE_IMPLIED_OFFSET));
    const offset = ownOffset === UNSET ? cachedOffset(epochDay, false) : ownOffset;
    if (abs(offset) >= DAY_SECONDS) break;
    seconds -= offset;
    epochDay += daysOver(seconds);
    seconds -= daysOver(seconds) * DAY_SECONDS;

    let printedOffset = UNSET;
    if (wordAt(lane, LANE_HAS_TO_ZONE) !== 0) {
      printedOffset = cachedOffset(epochDay, true);
      if (printedOffset === UNSET) break;
      seconds += printedOffset;
      epochDay += daysOver(seconds);
      seconds -= daysOver(seconds) * DAY_SECONDS;
    }
    const style = wordAt(lane, LANE_STYLE);
    if (style === EPOCH_STYLE && epochDay < 1) break;
    const written = field(FRACTION_DIGITS);
    const places = wordAt(lane, LANE_PLACES) >= 0 ? wordAt(lane, LANE_PLACES) : written <= 3 ? 3 : written <= 6 ? 6 : 9;

    const length = wordAt(row, INSERT_AT) - copied;
    copy(out, copied, length);
    copied += length;
    out = copySnippet(out + length, opening, wordAt(lane, LANE_OPENING_LENGTH));
    out = print(out, style, epochDay, seconds, field(NANOSECONDS), places, printedOffset);
    out = copySnippet(out, closing, wordAt(lane, LANE_CLOSING_LENGTH));
    lines += wordAt(row, LINES);
    placedInZone += i32(ownOffset === UNSET);
  }
  setWord(PROGRESS_AT, OUTPUT_AT, out);
  setWord(PROGRESS_AT, COPIED, copied);
  setWord(PROGRESS_AT, LINES_DONE, lines);
  setWord(PROGRESS_AT, PLACED_IN_ZONE, placedInZone);
  return row;
}

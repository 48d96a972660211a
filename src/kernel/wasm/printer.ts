// Prints an instant whose fraction is among the digits that were read last. It may write a few spare bytes past the end.

import {
  DATE_SLOTS,
  DATES_AT,
  DIGITS_AT,
  EPOCH_STYLE,
  FRACTION_PLACE,
  PART_FIELD,
  PART_STRIDE,
  PART_TABLE,
  PART_WORDS,
  SHOWN_AT,
  SHOWN_CENTURY,
  SHOWN_DAY,
  SHOWN_END,
  SHOWN_FRACTION,
  SHOWN_HOUR,
  SHOWN_MINUTE,
  SHOWN_MONTH,
  SHOWN_OFFSET,
  SHOWN_SECOND,
  SHOWN_SHORT_YEAR,
  SHOWN_WEEKDAY,
  SQL_STYLE,
  UNSET,
} from "../layout";
import { byteAt, copyShort, LETTER_T, LETTER_Z, MINUS, PLUS, POINT, SPACE, setWord, wordAt, ZERO } from "./bytes";
import { DAY_SECONDS, dayOf, epochDayOf, monthOf, packedDate, weekdayOf, yearOf } from "./calendar";

const QUARTER_HOUR_SECONDS: u32 = 900;

/** "00:00:00", as a little-endian word. */
const ZERO_CLOCK: u64 = 0x30303a30303a3030;

/** Above every epoch day, so that no day's tag is the 0 of an empty slot. */
const TAG_BIT: i32 = 1 << 30;

/** The two digits of a number below 100, as a little-endian word. Multiplying by 103/1024 divides it by ten. */
function pair(value: u32): u32 {
  const tens = (value * 103) >> 10;
  return ZERO + tens + ((ZERO + value - tens * 10) << 8);
}

/** "HH:mm:ss": the same arithmetic, on three numbers in one word. */
function clock(seconds: u32): u64 {
  const minutes = seconds / 60;
  const hour = seconds / 3600;
  const numbers = u64(hour) | (u64(minutes - hour * 60) << 24) | (u64(seconds - minutes * 60) << 48);
  const tens = ((numbers * 103) >> 10) & 0x000f00000f00000f;
  return ZERO_CLOCK + tens + ((numbers - tens * 10) << 8);
}

function printFraction(at: i32, places: i32): i32 {
  v128.store(at, v128.or(v128.load(DIGITS_AT + FRACTION_PLACE), i8x16.splat(ZERO)));
  return at + places;
}

function printOffset(at: i32, offsetSeconds: i32): i32 {
  const text = clock(abs(offsetSeconds));
  store<u8>(at, offsetSeconds < 0 ? MINUS : PLUS);
  store<u64>(at, text, 1);
  return text >> 48 === ZERO_CLOCK >> 48 ? at + 6 : at + 9;
}

function printEpoch(start: i32, seconds: u64, places: i32): i32 {
  let end = start;
  for (let limit: u64 = 1; limit <= seconds; limit *= 10) end++;
  let rest = seconds;
  for (let at = end - 2; at >= start; at -= 2, rest /= 100) store<u16>(at, pair(u32(rest % 100)));
  if (rest > 0) store<u8>(start, ZERO + u32(rest));
  return printFraction(end, places);
}

/** The address of a day's "yyyy-MM-dd". Its slot ends with a tag that says which day it has. */
function dateText(epochDay: i32): i32 {
  const slot = DATES_AT + ((epochDay & (DATE_SLOTS - 1)) << 4);
  if (wordAt(slot, 3) !== (epochDay ^ TAG_BIT)) {
    const date = packedDate(epochDay);
    setWord(slot, 0, pair(yearOf(date) / 100) | (pair(yearOf(date) % 100) << 16));
    setWord(slot, 1, u32(MINUS) | (pair(monthOf(date)) << 8) | (u32(MINUS) << 24));
    setWord(slot, 2, pair(dayOf(date)));
    setWord(slot, 3, epochDay ^ TAG_BIT);
  }
  return slot;
}

/** Prints ISO, SQL or an epoch after 1970, and returns where the text ends. An offset of UNSET is UTC. */
export function printStyle(start: i32, style: i32, wall: i64, places: i32, offsetSeconds: i32): i32 {
  if (style === EPOCH_STYLE) return printEpoch(start, wall, places);
  const epochDay = epochDayOf(wall);
  v128.store(start, v128.load(dateText(epochDay)));
  store<u8>(start, style === SQL_STYLE ? SPACE : LETTER_T, 10);
  store<u64>(start, clock(i32(wall) - epochDay * DAY_SECONDS), 11);
  store<u8>(start, POINT, 19);
  const end = places === 0 ? start + 19 : printFraction(start + 20, places);
  if (offsetSeconds !== UNSET) return printOffset(end, offsetSeconds);
  store<u8>(end, LETTER_Z);
  return style === SQL_STYLE ? end : end + 1;
}

/** Returns where the text ends, or 0 for a year or an offset that the tables of the parts do not have. */
export function printPattern(start: i32, parts: i32, wall: i64, places: i32, offsetSeconds: i32): i32 {
  const epochDay = epochDayOf(wall);
  const seconds = u32(i32(wall) - epochDay * DAY_SECONDS);
  const date = packedDate(epochDay);
  const fromWest = u32(DAY_SECONDS + (offsetSeconds === UNSET ? 0 : offsetSeconds));
  if (yearOf(date) < 1000 || fromWest % QUARTER_HOUR_SECONDS !== 0) return 0;
  setWord(SHOWN_AT, SHOWN_CENTURY, yearOf(date) / 100);
  setWord(SHOWN_AT, SHOWN_SHORT_YEAR, yearOf(date) % 100);
  setWord(SHOWN_AT, SHOWN_MONTH, monthOf(date));
  setWord(SHOWN_AT, SHOWN_DAY, dayOf(date));
  setWord(SHOWN_AT, SHOWN_WEEKDAY, weekdayOf(epochDay));
  setWord(SHOWN_AT, SHOWN_HOUR, seconds / 3600);
  setWord(SHOWN_AT, SHOWN_MINUTE, (seconds / 60) % 60);
  setWord(SHOWN_AT, SHOWN_SECOND, seconds % 60);
  setWord(SHOWN_AT, SHOWN_OFFSET, fromWest / QUARTER_HOUR_SECONDS);
  let at = start;
  for (let part = parts; wordAt(part, PART_FIELD) !== SHOWN_END; part += PART_WORDS * 4) {
    const table = wordAt(part, PART_TABLE);
    if (wordAt(part, PART_FIELD) === SHOWN_FRACTION) at = printFraction(at, table || places);
    else {
      const text = part + table + wordAt(SHOWN_AT, wordAt(part, PART_FIELD)) * wordAt(part, PART_STRIDE);
      at = copyShort(at, text + 1, byteAt(text));
    }
  }
  return at;
}

/** `printStyle` for TypeScript, which has no 64-bit integer to hand, and has the fraction as a number. */
export function print(start: i32, style: i32, wall: f64, nanoseconds: u32, places: i32, offsetSeconds: i32): i32 {
  const fraction = DIGITS_AT + FRACTION_PLACE;
  let rest = nanoseconds / 10;
  store<u8>(fraction, nanoseconds % 10, 8);
  for (let at = fraction + 6; at >= fraction; at -= 2, rest /= 100) store<u16>(at, pair(rest % 100));
  return printStyle(start, style, i64(wall), places, offsetSeconds);
}

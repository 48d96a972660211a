// From the digits that were read last to an instant, for the values that are plainly valid.

import {
  BY_COUNT,
  BY_MONTH,
  BY_ORDINAL,
  DIGITS_AT,
  OWN_OFFSET,
  PERIOD_AFTER,
  PERIOD_BEFORE,
  PERIOD_BITS,
  PERIOD_BYTES,
  PERIOD_FROM,
  PERIOD_INDEX,
  PERIOD_SLOTS,
  PERIOD_UNTIL,
  PERIOD_ZONE,
  PERIODS_AT,
  SHAPE_DIRECTION,
  SHAPE_LAST_DATE_AT,
  SHAPE_LAST_DAY,
  SHAPE_LEAST_AT,
  SHAPE_MERIDIEM,
  SHAPE_MOST_AT,
  SHAPE_ORIGIN,
  SHAPE_PIVOT,
  SHAPE_WAY,
  UNSET,
  WEEKDAY_PLACE,
} from "../layout";
import { byteAt, setWord, wordAt } from "./bytes";
import { DAY_SECONDS, daysInMonth, toEpochDay, weekdayOf } from "./calendar";

export const NO_INSTANT: i64 = i64.MIN_VALUE;

/** A few days inside the years 0000 to 9999, so that no offset can push a result out of them. */
const FIRST_DAY: i32 = -719_520;
const LAST_DAY: i32 = 2_932_890;

const HALF_DAY_SECONDS: i32 = DAY_SECONDS / 2;

/** Fills in the record of a period. */
declare function describePeriod(period: i32, zone: i32, index: i32): void;

/** A zone's offset at a time, or UNSET where the time is in a clock change. */
export function offsetIn(zone: i32, seconds: i64): i32 {
  const index = i32(seconds >> PERIOD_BITS);
  const period = PERIODS_AT + ((index + zone * 4099) & (PERIOD_SLOTS - 1)) * PERIOD_BYTES;
  if (wordAt(period, PERIOD_INDEX) !== index || wordAt(period, PERIOD_ZONE) !== zone)
    describePeriod(period, zone, index);
  const second = i32(seconds) & ((1 << PERIOD_BITS) - 1);
  const later = select<i32>(UNSET, wordAt(period, PERIOD_AFTER), second < wordAt(period, PERIOD_FROM));
  return select<i32>(wordAt(period, PERIOD_BEFORE), later, second < wordAt(period, PERIOD_UNTIL));
}

/** Eight numbers of two digits each. In 16 bits, this factor adds ten times the first byte to the second. */
function pairsAt(at: i32): v128 {
  return i16x8.shr_u(i16x8.mul(v128.load(at), i16x8.splat(10 * 256 + 1)), 8);
}

function countedWallTime(shape: i32, pairs: v128): i64 {
  const fours = i32x4.dot_i16x8_s(pairs, i16x8(100, 1, 100, 1, 100, 1, 0, 0));
  const firstEight = i32x4.extract_lane(fours, 0) * 10_000 + i32x4.extract_lane(fours, 1);
  const wall = i64(firstEight) * 10_000 + i32x4.extract_lane(fours, 2) + i64(wordAt(shape, SHAPE_ORIGIN)) * DAY_SECONDS;
  return wall < i64(FIRST_DAY) * DAY_SECONDS || wall > i64(LAST_DAY) * DAY_SECONDS ? NO_INSTANT : wall;
}

/** The day that the pairs name, or UNSET. */
function writtenDay(shape: i32, pairs: v128): i32 {
  const shortYear = i32(i16x8.extract_lane_u(pairs, 1));
  const pivot = wordAt(shape, SHAPE_PIVOT);
  const year = shortYear + (pivot < 0 ? 100 * i16x8.extract_lane_u(pairs, 0) : shortYear <= pivot ? 2000 : 1900);
  const month = i32(i16x8.extract_lane_u(pairs, 2));
  const day = i32(i16x8.extract_lane_u(pairs, 3));
  const weekday = i32(i16x8.extract_lane_u(pairs, 7));
  let epochDay: i32;
  if (wordAt(shape, SHAPE_WAY) === BY_MONTH) {
    if (day > daysInMonth(year, month)) return UNSET;
    epochDay = toEpochDay(year, month, day);
  } else if (wordAt(shape, SHAPE_WAY) === BY_ORDINAL) {
    if (u32(100 * month + day - 1) >= 365) return UNSET;
    epochDay = toEpochDay(year, 1, 100 * month + day);
  } else {
    // The fourth of January is always in week 1.
    const fourth = toEpochDay(year, 1, 4);
    epochDay = fourth - weekdayOf(fourth) + 7 * (month - 1) + max(weekday, 1);
  }
  return weekday === 0 || weekday === weekdayOf(epochDay) ? epochDay : UNSET;
}

function writtenWallTime(shape: i32, pairs: v128): i64 {
  // Rows mostly share the date of the row before. A branch that says so lets the rest start without waiting for it.
  // The weekday goes in the spare half of the first digit's byte.
  const date = load<u64>(DIGITS_AT) | (u64(byteAt(DIGITS_AT + WEEKDAY_PLACE + 1)) << 4);
  if (~date !== load<u64>(shape, SHAPE_LAST_DATE_AT)) {
    const day = writtenDay(shape, pairs);
    if (u32(day - FIRST_DAY) > u32(LAST_DAY - FIRST_DAY)) return NO_INSTANT;
    store<u64>(shape, ~date, SHAPE_LAST_DATE_AT);
    setWord(shape, SHAPE_LAST_DAY, day);
  }
  const epochDay = wordAt(shape, SHAPE_LAST_DAY);
  let seconds = 3600 * i32(i16x8.extract_lane_u(pairs, 4)) + 60 * i32(i16x8.extract_lane_u(pairs, 5));
  const meridiem = wordAt(shape, SHAPE_MERIDIEM);
  if (meridiem >= 0) seconds += meridiem - HALF_DAY_SECONDS * i32(seconds >= HALF_DAY_SECONDS);
  return i64(epochDay) * DAY_SECONDS + (seconds + i16x8.extract_lane_u(pairs, 6));
}

/** Seconds since 1970, or NO_INSTANT for a value that needs a closer look. */
export function instantOf(shape: i32, zone: i32): i64 {
  const pairs = pairsAt(DIGITS_AT);
  const excess = v128.or(
    i16x8.sub_sat_u(v128.load(shape, SHAPE_LEAST_AT), pairs),
    i16x8.sub_sat_u(pairs, v128.load(shape, SHAPE_MOST_AT)),
  );
  if (v128.any_true(excess)) return NO_INSTANT;
  const wall = wordAt(shape, SHAPE_WAY) === BY_COUNT ? countedWallTime(shape, pairs) : writtenWallTime(shape, pairs);
  if (wall === NO_INSTANT) return NO_INSTANT;
  if (zone !== OWN_OFFSET) {
    const offset = offsetIn(zone, wall);
    return offset === UNSET ? NO_INSTANT : wall - offset;
  }
  const later = pairsAt(DIGITS_AT + 16);
  if (v128.any_true(i16x8.sub_sat_u(later, v128.load(shape, SHAPE_MOST_AT + 16)))) return NO_INSTANT;
  const size =
    3600 * i32(i16x8.extract_lane_u(later, 5)) +
    60 * i32(i16x8.extract_lane_u(later, 6)) +
    i32(i16x8.extract_lane_u(later, 7));
  return wall - size * wordAt(shape, SHAPE_DIRECTION);
}

// Prints ISO and SQL timestamps, and epochs after 1970. It may write a few spare bytes past the end.

import { EPOCH_STYLE, SQL_STYLE, UNSET } from "../layout";
import { COLON, LETTER_T, LETTER_Z, MINUS, PLUS, POINT, SPACE, ZERO } from "./bytes";
import { DAY_SECONDS, dayOf, monthOf, packedDate, yearOf } from "./calendar";

// The last date printed, as "yyyy-MM-" and "dd": rows mostly share the date of the row before.
let printedDay: i32 = i32.MIN_VALUE;
let printedStart: u64 = 0;
let printedEnd: u32 = 0;

/** The two digits of a number below 100, as a little-endian word. Multiplying by 103/1024 divides it by ten. */
function pair(value: u32): u32 {
  const tens = (value * 103) >> 10;
  return ZERO + tens + ((ZERO + value - tens * 10) << 8);
}

function printThree(at: i32, value: u32): void {
  store<u32>(at, (ZERO + value / 100) | (pair(value % 100) << 8));
}

/** Prints 3, 6 or 9 places. */
function printFraction(at: i32, nanoseconds: u32, places: i32): i32 {
  printThree(at, nanoseconds / 1_000_000);
  if (places > 3) {
    printThree(at + 3, (nanoseconds / 1000) % 1000);
    printThree(at + 6, nanoseconds % 1000);
  }
  return at + places;
}

function printOffset(at: i32, offsetSeconds: i32): i32 {
  const size = u32(abs(offsetSeconds));
  store<u32>(at, u32(offsetSeconds < 0 ? MINUS : PLUS) | (pair(size / 3600) << 8) | (u32(COLON) << 24));
  store<u32>(at, pair((size / 60) % 60) | (u32(COLON) << 16), 4);
  store<u16>(at, pair(size % 60), 7);
  return size % 60 === 0 ? at + 6 : at + 9;
}

function printEpoch(start: i32, seconds: u64, nanoseconds: i32, places: i32): i32 {
  let end = start;
  for (let limit: u64 = 1; limit <= seconds; limit *= 10) end++;
  for (let at = end - 1, rest = seconds; at >= start; at--, rest /= 10) store<u8>(at, ZERO + u32(rest % 10));
  return places === 0 ? end : printFraction(end, nanoseconds, places);
}

function setDate(epochDay: i32): void {
  const date = packedDate(epochDay);
  const year = pair(yearOf(date) / 100) | (pair(yearOf(date) % 100) << 16);
  printedDay = epochDay;
  printedStart = u64(year) | (u64(u32(MINUS) | (pair(monthOf(date)) << 8) | (u32(MINUS) << 24)) << 32);
  printedEnd = pair(dayOf(date));
}

/** Prints the time `seconds` into a day, and returns where the text ends. An offset of UNSET is UTC. */
export function print(
  start: i32,
  style: i32,
  epochDay: i32,
  seconds: u32,
  nanoseconds: i32,
  places: i32,
  offsetSeconds: i32,
): i32 {
  if (style === EPOCH_STYLE) return printEpoch(start, u64(epochDay) * DAY_SECONDS + seconds, nanoseconds, places);
  if (epochDay !== printedDay) setDate(epochDay);
  const minutes = seconds / 60;
  const hour = minutes / 60;
  store<u64>(start, printedStart);
  store<u32>(start, printedEnd | (u32(style === SQL_STYLE ? SPACE : LETTER_T) << 16), 8);
  store<u32>(start, pair(hour) | (u32(COLON) << 16), 11);
  store<u32>(start, pair(minutes - hour * 60) | (u32(COLON) << 16), 14);
  store<u32>(start, pair(seconds - minutes * 60) | (u32(POINT) << 16), 17);
  const end = places === 0 ? start + 19 : printFraction(start + 20, nanoseconds, places);
  if (offsetSeconds !== UNSET) return printOffset(end, offsetSeconds);
  store<u8>(end, LETTER_Z);
  return style === SQL_STYLE ? end : end + 1;
}

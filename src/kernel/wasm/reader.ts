// The byte reader: runs the steps that src/formats/reader.ts compiles from a layout.
//
// It answers "here are the fields" or "ask the general parser". At each choice it takes the option that the regular
// expression tries first, and it gives up instead of backtracking. So whenever it succeeds, both agree.

import {
  BYTE_STEP,
  END_STEP,
  EPOCH_STEP,
  FIELDS_AT,
  FRACTION_DIGITS,
  FRACTION_STEP,
  IS_ZULU,
  MAX_VALUE_LENGTH,
  NAME_STEP,
  NANOSECONDS,
  NUMBER_STEP,
  OFFSET,
  OFFSET_STEP,
  OPTIONAL_STEP,
  SECONDS_AT,
  SPACE_STEP,
  STEP_WORDS,
  UNSET,
  ZONE_LENGTH,
  ZONE_START,
  ZONE_STEP,
} from "../layout";
import {
  byteAt,
  CASE_BIT,
  COLON,
  isDigit,
  isLetter,
  LETTER_Z,
  MINUS,
  PLUS,
  POINT,
  SPACE,
  UNDERSCORE,
  wordAt,
  ZERO,
} from "./bytes";

const GIVE_UP: i32 = -1;
const STEP_BYTES: i32 = STEP_WORDS * 4;

export function field(slot: i32): i32 {
  return load<i32>(slot << 2, FIELDS_AT);
}

function setField(slot: i32, value: i32): void {
  store<i32>(slot << 2, value, FIELDS_AT);
}

function clearFields(): void {
  const unset = i32x4.splat(UNSET);
  v128.store(FIELDS_AT, unset);
  v128.store(FIELDS_AT + 16, unset);
  v128.store(FIELDS_AT + 32, unset);
  v128.store(FIELDS_AT + 48, unset);
  v128.store(FIELDS_AT + 64, unset);
  v128.store(FIELDS_AT + NANOSECONDS * 4, i32x4.splat(0));
}

// Each of these returns the position after what it read, or GIVE_UP.

function readNumber(from: i32, min: i32, max: i32, slot: i32): i32 {
  let value = 0;
  let at = from;
  for (; at < from + max && isDigit(byteAt(at)); at++) value = value * 10 + byteAt(at) - ZERO;
  setField(slot, value);
  return at - from < min ? GIVE_UP : at;
}

/** The value of two digits, or -1. */
function pairAt(at: i32): i32 {
  const tens = u32(byteAt(at)) - ZERO;
  const ones = u32(byteAt(at + 1)) - ZERO;
  return tens < 10 && ones < 10 ? i32(tens * 10 + ones) : -1;
}

function setFraction(digits: i32, places: i32): void {
  let nanoseconds = digits;
  for (let place = places; place < 9; place++) nanoseconds *= 10;
  setField(NANOSECONDS, nanoseconds);
  setField(FRACTION_DIGITS, places);
}

function readFraction(from: i32, step: i32): i32 {
  const at = readNumber(from, wordAt(step, 1), min(wordAt(step, 2), 9), NANOSECONDS);
  if (at === GIVE_UP || (wordAt(step, 2) > 9 && isDigit(byteAt(at)))) return GIVE_UP;
  setFraction(field(NANOSECONDS), wordAt(step, 3) || at - from);
  return at;
}

/**
 * Takes the longest name. A trie is a class for each byte, the size of a node, and then the nodes: each has the value of
 * the name that ends there or -1, and the next node for each class or 0.
 */
function readName(from: i32, end: i32, trie: i32, slot: i32): i32 {
  const nodeBytes = load<i32>(trie, 256);
  const root = trie + 260;
  let found = GIVE_UP;
  for (let at = from, node = root; at < end; ) {
    const next = i32(load<u16>(node + (i32(byteAt(trie + byteAt(at++))) << 1), 2));
    if (next === 0) break;
    node = root + next * nodeBytes;
    if (load<i16>(node) < 0) continue;
    setField(slot, load<i16>(node));
    found = at;
  }
  return found;
}

/** Takes Z, +05, +0530 and +05:30. */
function readOffset(from: i32, end: i32): i32 {
  const sign = byteAt(from);
  if ((sign | CASE_BIT) === (LETTER_Z | CASE_BIT)) {
    setField(OFFSET, 0);
    setField(IS_ZULU, 1);
    return from + 1;
  }
  const hours = pairAt(from + 1);
  // The two signs lie on each side of the comma, so neither takes a branch of its own.
  const direction = (PLUS + MINUS) / 2 - i32(sign);
  if (direction * direction !== 1 || hours < 0) return GIVE_UP;
  let at = from + 3;
  let minutes = 0;
  if (at < end && (byteAt(at) === COLON || isDigit(byteAt(at)))) {
    at += byteAt(at) === COLON ? 3 : 2;
    minutes = pairAt(at - 2);
    if (u32(minutes) > 59 || (at < end && (byteAt(at) === COLON || isDigit(byteAt(at))))) return GIVE_UP;
  }
  setField(OFFSET, direction * (hours * 3600 + minutes * 60));
  return at;
}

function isZoneByte(byte: u8): bool {
  // From the minus to the colon: a point, a slash and the digits.
  return isLetter(byte) || (byte >= MINUS && byte <= COLON) || byte === PLUS || byte === UNDERSCORE;
}

/** Takes a zone of one word, or an offset where the value has no other. */
function readZone(from: i32, end: i32): i32 {
  if (!isLetter(byteAt(from))) return field(OFFSET) === UNSET ? readOffset(from, end) : GIVE_UP;
  let at = from;
  while (at < end && isZoneByte(byteAt(at))) at++;
  setField(ZONE_START, from);
  setField(ZONE_LENGTH, at - from);
  return at < end && byteAt(at) === SPACE && !isDigit(byteAt(at + 1)) ? GIVE_UP : at;
}

/** Takes an epoch with no sign and no exponent. */
function readEpoch(from: i32, end: i32, step: i32): i32 {
  let point = from;
  while (point < end && isDigit(byteAt(point))) point++;
  const secondsEnd = point - wordAt(step, 3);
  // More digits of seconds than a float holds are far out of range.
  if (point - from < wordAt(step, 1) || point - from > wordAt(step, 2) || u32(secondsEnd - from - 1) >= 15)
    return GIVE_UP;
  let seconds: i64 = 0;
  let at = from;
  for (; at < secondsEnd; at++) seconds = seconds * 10 + i64(byteAt(at) - ZERO);
  let digits = 0;
  let places = 0;
  for (; at < end && places < 9; at++) {
    if (at === point && byteAt(at) === POINT && isDigit(byteAt(at + 1)) && at + 1 < end) continue;
    if (!isDigit(byteAt(at))) break;
    digits = digits * 10 + byteAt(at) - ZERO;
    places++;
  }
  store<f64>(SECONDS_AT, f64(seconds + i64(wordAt(step, 4)) * 86400));
  setFraction(digits, places);
  return at;
}

function isOneOf(step: i32, byte: i32): bool {
  return byte === wordAt(step, 1) || byte === wordAt(step, 2) || byte === wordAt(step, 3);
}

/** Holds wherever the step could match. */
function mayStart(step: i32, byte: u8): bool {
  const kind = wordAt(step, 0);
  if (kind === BYTE_STEP) return isOneOf(step, byte);
  if (kind === SPACE_STEP) return byte === SPACE;
  if (kind === OFFSET_STEP) return byte === PLUS || byte === MINUS || (byte | CASE_BIT) === (LETTER_Z | CASE_BIT);
  return kind === NAME_STEP ? !isDigit(byte) : true;
}

function skipSpaces(from: i32, end: i32): i32 {
  let at = from;
  while (byteAt(at) === SPACE && at < end) at++;
  return at;
}

/** Reads a value into the fields. It may look a few bytes past `end`. */
export function read(reader: i32, start: i32, end: i32): bool {
  if (end - start > MAX_VALUE_LENGTH) return false;
  clearFields();
  let at = skipSpaces(start, end);
  for (let step = reader; at !== GIVE_UP; step += STEP_BYTES) {
    const kind = wordAt(step, 0);
    if (kind === NUMBER_STEP) {
      // Most steps are two digits and a separator, and this is all that they take.
      const pair = pairAt(at);
      if (pair >= 0 && wordAt(step, 2) === 2) {
        setField(wordAt(step, 3), pair);
        at += 2;
      } else if (pair >= 0 && wordAt(step, 2) === 4 && pairAt(at + 2) >= 0) {
        setField(wordAt(step, 3), pair * 100 + pairAt(at + 2));
        at += 4;
      } else {
        at = readNumber(at, wordAt(step, 1), wordAt(step, 2), wordAt(step, 3));
        if (at === GIVE_UP) break;
      }
      if (wordAt(step, 4) >= 0 && i32(byteAt(at++)) !== wordAt(step, 4)) break;
    } else if (kind === END_STEP) return skipSpaces(at, end) === end;
    else if (kind === BYTE_STEP) at = isOneOf(step, byteAt(at)) ? at + 1 : GIVE_UP;
    else if (kind === OPTIONAL_STEP)
      step += at < end && mayStart(step + STEP_BYTES, byteAt(at)) ? 0 : wordAt(step, 1) * STEP_BYTES;
    else if (kind === SPACE_STEP) at = byteAt(at) === SPACE ? skipSpaces(at + 1, end) : GIVE_UP;
    else if (kind === NAME_STEP) at = readName(at, end, step + wordAt(step, 1), wordAt(step, 3));
    else if (kind === OFFSET_STEP) at = readOffset(at, end);
    else if (kind === FRACTION_STEP) at = readFraction(at, step);
    else if (kind === ZONE_STEP) at = readZone(at, end);
    else at = kind === EPOCH_STEP ? readEpoch(at, end, step) : GIVE_UP;
  }
  return false;
}

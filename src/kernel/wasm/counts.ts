// Values that count from an origin, with the arithmetic of core/parse/counts.ts.

import { DIGITS_AT } from "../memory-map.js";
import { DigitIndex } from "../structs/digits.js";
import { ShapeRules } from "../structs/shape.js";
import { DAY_SECONDS, NO_INSTANT } from "./calendar.js";
import {
  firstEightOf,
  foursOf,
  lastEightOf,
  nanosecondsAt,
  pairsAt,
  threeDigits,
  writeNanoseconds,
} from "./digits.js";
import { ruleOf } from "./shapes.js";

const FRACTION = DIGITS_AT + DigitIndex.Fraction;
const EIGHT_DIGITS: u64 = 100_000_000;

/**
 * Rounds the sixteen decimals of a unit to milliseconds. It returns the whole seconds of those, and
 * leaves the rest as the fraction. The product would not fit in 64 bits, so it is taken in halves.
 */
function roundDecimals(unitSeconds: i32): u32 {
  const fours = foursOf(pairsAt(FRACTION));
  const unit = u64(unitSeconds) * 1000;
  const scaled = unit * firstEightOf(fours) + (unit * lastEightOf(fours)) / EIGHT_DIGITS;
  const milliseconds = u32((scaled + EIGHT_DIGITS / 2) / EIGHT_DIGITS);
  v128.store(FRACTION, i64x2.replace_lane(i64x2.splat(0), 0, threeDigits(milliseconds % 1000)));
  return milliseconds / 1000;
}

/** A fraction counts forward, so -1.25 seconds become -2 and 0.75. */
function negate(seconds: i64): i64 {
  const nanoseconds = nanosecondsAt(FRACTION);
  if (nanoseconds === 0) return -seconds;
  writeNanoseconds(FRACTION, 1_000_000_000 - nanoseconds);
  return -seconds - 1;
}

/**
 * The wall time of a count, whose whole units are the first six pairs. It changes the fraction's
 * digits to those of that time, so it must be called only once for a value.
 */
export function countedWallTime(shape: i32, pairs: v128): i64 {
  const fours = foursOf(pairs);
  const count = i64(firstEightOf(fours)) * 10_000 + i32x4.extract_lane(fours, 2);
  if (count < ruleOf(shape, ShapeRules.LeastCount)) return NO_INSTANT;
  const unitSeconds = ruleOf(shape, ShapeRules.UnitSeconds);
  let seconds = count * unitSeconds;
  if (unitSeconds > 1) seconds += roundDecimals(unitSeconds);
  if (ruleOf(shape, ShapeRules.CountSign) < 0) seconds = negate(seconds);
  const originDay = i64(ruleOf(shape, ShapeRules.OriginDay));
  return originDay * DAY_SECONDS + ruleOf(shape, ShapeRules.OriginSecond) + seconds;
}

// Where the digits of a matched value go in the byte reader, whose places kernel/layout.ts names.

import {
  DAY_PLACE,
  EPOCH_PLACES,
  FRACTION_PLACE,
  HOUR_PLACE,
  MINUTE_PLACE,
  MONTH_PLACE,
  OFFSET_PLACE,
  SECOND_PLACE,
  WEEKDAY_PLACE,
  YEAR_PLACE,
} from "../kernel/layout.js";
import { ANY_DIGIT, SAME_DIGIT } from "../kernel/shapes.js";
import { parseOffset } from "../time/offset.js";
import { digitsOf } from "./clean.js";
import type { FieldName, Fields } from "./fields.js";
import type { Part } from "./format.js";

/** The first place of each field, and how many it has. Era and meridiem are names, so a shape has one of each. */
const PLACES: Partial<Record<FieldName, readonly [number, number]>> = {
  year: [YEAR_PLACE, 4],
  shortYear: [YEAR_PLACE, 4],
  weekYear: [YEAR_PLACE, 4],
  shortWeekYear: [YEAR_PLACE, 4],
  quarter: [MONTH_PLACE, 2],
  month: [MONTH_PLACE, 2],
  week: [MONTH_PLACE, 2],
  ordinal: [MONTH_PLACE, 4],
  day: [DAY_PLACE, 2],
  hour: [HOUR_PLACE, 2],
  hour12: [HOUR_PLACE, 2],
  minute: [MINUTE_PLACE, 2],
  second: [SECOND_PLACE, 2],
  weekday: [WEEKDAY_PLACE, 2],
};

export interface DigitPlaces {
  /** For each digit of the value. */
  readonly places: number[];
  /** For each place before the fraction, the digit that a name gives it. */
  readonly given: number[];
  /** 1 for an offset east of UTC, and -1 for one west of it. */
  direction: number;
}

interface Claim {
  /** Places that no other part may claim. A fraction or an offset claims its first for all. */
  readonly filled: readonly number[];
  /** Where the part's digits go. */
  readonly places: readonly number[];
}

function from(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

/** Decimal places count from 0, and whole seconds back from -1. Places past the ninth are cut. */
function decimalClaim(first: number, count: number): Claim | null {
  const places = from(first, count).map((at) =>
    at < 0 ? EPOCH_PLACES + at : at < 9 ? FRACTION_PLACE + at : ANY_DIGIT,
  );
  return first < -EPOCH_PLACES ? null : { filled: [FRACTION_PLACE], places };
}

function offsetClaim(text: string): Claim {
  const lacksZero = Number(/^.\d(?::|$)/.test(text));
  return { filled: [OFFSET_PLACE], places: from(OFFSET_PLACE + lacksZero, digitsOf(text).length) };
}

/** Null for a part that only the general parser can decode. */
function claimOf({ piece, text }: Part, fields: Fields): Claim | null {
  switch (piece.kind) {
    case "name":
    case "number": {
      const [first, count] = PLACES[piece.field] ?? [0, 0];
      if (piece.kind === "name") return { filled: from(first, count), places: [] };
      if (piece.signed || text.length > count) return null;
      return { filled: from(first, count), places: from(first + count - text.length, text.length) };
    }
    case "fraction":
      return piece.unitSeconds === 1 ? decimalClaim(0, text.length) : null;
    case "milliseconds":
      return decimalClaim(3 - text.length, text.length);
    case "epoch": {
      const whole = /^(\d+)(?:\.\d+)?$/.exec(text)?.[1];
      return whole === undefined ? null : decimalClaim(piece.epoch.places - whole.length, digitsOf(text).length);
    }
    case "offset":
      return offsetClaim(text);
    case "zone":
      if (parseOffset(text) === null) return { filled: [], places: [] };
      return fields.zone === "" ? offsetClaim(text) : null;
    default:
      return null;
  }
}

/** Null where a field comes twice, or has no room. */
export function placeDigits(value: string, parts: readonly Part[], fields: Fields): DigitPlaces | null {
  const places: number[] = Array.from(digitsOf(value), () => SAME_DIGIT);
  const found: DigitPlaces = { places, given: new Array<number>(FRACTION_PLACE).fill(0), direction: 1 };
  const filled = new Set<number>();
  for (const part of parts) {
    const claim = claimOf(part, fields);
    if (claim === null || claim.filled.some((place) => filled.has(place))) return null;
    for (const place of claim.filled) filled.add(place);
    places.splice(digitsOf(value.slice(0, part.start)).length, claim.places.length, ...claim.places);
    if (claim.filled[0] === OFFSET_PLACE && part.text[0] === "-") found.direction = -1;
    if (part.piece.kind === "name" && claim.filled.length > 0) {
      const number = fields[part.piece.field];
      found.given.splice(claim.filled[0], 2, Math.floor(number / 10), number % 10);
    }
  }
  return found;
}

// Tells the express lane how to read the values of a shape, or that it must leave them to the rewriter.

import { pad } from "../base/text.js";
import { type Fields, PM, UNSET } from "../formats/fields.js";
import type { Template } from "../formats/reader.js";
import type { Kernel } from "../kernel/kernel.js";
import {
  BY_COUNT,
  BY_MONTH,
  BY_ORDINAL,
  BY_WEEK,
  DAY_PLACE,
  NOT_IN_LANE,
  SHAPE_DIRECTION,
  SHAPE_GIVEN_AT,
  SHAPE_LEAST_AT,
  SHAPE_MERIDIEM,
  SHAPE_MOST_AT,
  SHAPE_ORIGIN,
  SHAPE_PIVOT,
  YEAR_PLACE,
} from "../kernel/layout.js";
import { DAY_SECONDS } from "../time/calendar.js";
import type { DateRules } from "../value/settings.js";

/** The least and the most of a pair of places. */
type Range = readonly [number, number];

const ANY: Range = [0, 99];
const SIXTY: Range = [0, 59];

/** The most of each pair from the fraction on, which ends with the offset. */
const LATER_PAIRS = [99, 99, 99, 99, 99, 23, 59, 59];

/** Week 53, day 366, hour 24 and second 60 are left to the rewriter, which knows when they exist. */
const DATE_RANGES: Record<number, readonly Range[]> = {
  [BY_MONTH]: [
    [1, 12],
    [1, 31],
  ],
  [BY_ORDINAL]: [ANY, ANY],
  [BY_WEEK]: [[1, 52], ANY],
};

function wayOf(fields: Fields, rules: DateRules): number {
  const has = (...values: number[]): boolean => values.some((value) => value !== UNSET);
  if (fields.dating === "counted") return BY_COUNT;
  const isPlain = fields.calendar === "gregorian" && fields.conflict === null && !has(fields.era, fields.quarter);
  if (!isPlain || fields.meridiem > PM || (has(fields.meridiem) && !has(fields.hour12))) return NOT_IN_LANE;
  if (has(fields.weekYear, fields.shortWeekYear)) return has(fields.week) && !has(fields.day) ? BY_WEEK : NOT_IN_LANE;
  if (!has(fields.year, fields.shortYear) && (rules.year === null || rules.referenceDate !== null)) return NOT_IN_LANE;
  return has(fields.month) ? BY_MONTH : has(fields.ordinal) ? BY_ORDINAL : NOT_IN_LANE;
}

function rangesOf({ meridiem, weekday }: Fields, way: number): Range[] {
  if (way === BY_COUNT) return new Array<Range>(8).fill(ANY);
  const hours: Range = meridiem === UNSET ? [0, 23] : [1, 12];
  return [ANY, ANY, ...DATE_RANGES[way], hours, SIXTY, SIXTY, weekday === UNSET ? ANY : [1, 7]];
}

/** Writes what takes the shape's digits to a wall time and an offset, and returns the way. */
export function layOutFields(
  { bytes, words, view }: Kernel,
  shape: number,
  template: Template,
  rules: DateRules,
): number {
  const { fields } = template;
  const way = wayOf(fields, rules);
  if (way === NOT_IN_LANE) return way;
  const record = words.subarray(shape / 4);
  record[SHAPE_PIVOT] = fields.shortYear === UNSET && fields.shortWeekYear === UNSET ? -1 : rules.pivot;
  record[SHAPE_MERIDIEM] = fields.meridiem === UNSET ? -1 : (fields.meridiem * DAY_SECONDS) / 2;
  record[SHAPE_DIRECTION] = template.direction;
  record[SHAPE_ORIGIN] = template.originSeconds / DAY_SECONDS;
  if (way === BY_MONTH && fields.day === UNSET) bytes[shape + SHAPE_GIVEN_AT + DAY_PLACE + 1] = 1;
  if ((way === BY_MONTH || way === BY_ORDINAL) && fields.year === UNSET && fields.shortYear === UNSET) {
    bytes.set(Array.from(pad(rules.year ?? 0, 4), Number), shape + SHAPE_GIVEN_AT + YEAR_PLACE);
  }
  rangesOf(fields, way).forEach(([least, most], pair) => {
    view.setUint16(shape + SHAPE_LEAST_AT + 2 * pair, least, true);
    view.setUint16(shape + SHAPE_MOST_AT + 2 * pair, most, true);
    view.setUint16(shape + SHAPE_MOST_AT + 16 + 2 * pair, LATER_PAIRS[pair], true);
  });
  return way;
}

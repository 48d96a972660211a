// From the shape of one value to the patterns that could have written it.

import type { Locale } from "../formats/locale.js";
import { quoteLiteral } from "../formats/words.js";
import { isAbbreviation } from "../zones/names.js";
import { type DateShape, type Order, partOfDate, wholeDate } from "./date-shape.js";
import { type Item, lex } from "./lexer.js";
import { type Claims, claimAfterCompact, claimTime } from "./time-shape.js";

/** The formats for one shape of value: one for each order where that is open, or a single one. */
export type Family = { orders: [Order, string][] } | { format: string; rival?: string };

/** Words that say nothing about the instant. Any other might (a zone, an era), so it is never taken as decoration. */
const FILLER =
  /^(?:t|at|of|on|st|nd|rd|th|er|de|del|a|las?|à|às|um|om|alle|ore|uhr|kl|klo|h|m|min|s|r|г|в|о|[年月日時时點点分秒년월일시분초])$/iu;

const MAX_ITEMS = 48;

function isMonth(item: Item): boolean {
  return item.names.some((token) => token.startsWith("M"));
}

/** The pattern text for an item that is no number. */
function wordToken(item: Item, afterTime: boolean): string | undefined {
  if (item.kind === "zone") return "z";
  if (item.kind === "mark") return quoteLiteral(item.text);
  const name = item.names.find((token) =>
    afterTime && item.names.includes("a") ? token === "a" : !token.startsWith("M"),
  );
  if (name !== undefined) return name;
  if (afterTime && /^[A-Z]{2,5}$/.test(item.text))
    return isAbbreviation(item.text) || item.text.length > 2 || item.text === "UT" ? "z" : undefined;
  return FILLER.test(item.text) ? `'${item.text}'` : undefined;
}

function toFamily(shape: DateShape, spell: (tokens: readonly string[]) => string): Family {
  if (shape.kind === "open") return { orders: shape.orders.map(([order, tokens]) => [order, spell(tokens)]) };
  return { format: spell(shape.tokens), rival: shape.rival && spell(shape.rival) };
}

/** Takes the numbers that the time left as the date. A name like "May" is short and long at once, so it gives two. */
function familiesFor(items: readonly Item[], time: Claims, whole: boolean): Family[] {
  const timeStart = Math.min(...time.keys());
  const month = items.findLastIndex(isMonth);
  const numbers = items.flatMap((item, index) => (item.kind === "digits" && !time.has(index) ? [index] : []));
  // Only a year may stand on the far side of the time, as in "Mar 5 09:14:02 2024".
  if (
    numbers[0] < timeStart &&
    numbers.some((index) => index > timeStart && (month < 0 || items[index].text.length !== 4))
  )
    return [];
  const monthAt = month < 0 ? -1 : numbers.filter((index) => index < month).length;
  const digits = numbers.map((index) => items[index].text);
  const shape = whole ? wholeDate(digits, monthAt) : partOfDate(digits, monthAt, time.size > 0);
  const parts = items.map((item, index) => {
    return time.get(index) ?? (index === month || item.kind === "digits" ? "" : wordToken(item, index > timeStart));
  });
  if (shape === undefined || parts.includes(undefined)) return [];
  const monthTokens = month < 0 ? [""] : items[month].names.filter((token) => token.startsWith("M"));
  return monthTokens.map((monthToken) =>
    toFamily(shape, (tokens) =>
      parts.map((part, index) => (index === month ? monthToken : (tokens[numbers.indexOf(index)] ?? part))).join(""),
    ),
  );
}

/** Where a time might start, likeliest first: before a colon, then after the date, then before it. */
function timeStarts(items: readonly Item[]): number[] {
  const numbers = items.flatMap((item, index) => (item.kind === "digits" ? [index] : []));
  const beforeColon = numbers.filter((index) => items[index + 1]?.text === ":");
  return [...beforeColon, ...numbers.slice(1, 4).reverse(), ...numbers.slice(0, 1)];
}

/** The families for a cleaned value, or none if it is not shaped like a timestamp. */
export function patternsFor(value: string, locale: Locale): Family[] {
  const items = lex(value, locale);
  if (items.length > MAX_ITEMS) return [];
  const times = timeStarts(items).flatMap((start) => claimTime(items, start) ?? []);
  // "10:30:15" is a time, though its numbers would also do for a date.
  const isClock = /^\d\d?:\d\d:\d\d(?!\d|:| \d\d?:)/.test(value);
  for (const whole of [true, false]) {
    // Part of a date is weak evidence, so the time beside it must be unmistakable.
    const clear = whole ? times : times.filter((time) => items[Math.min(...time.keys()) + 1]?.text === ":");
    for (const time of isClock ? times.slice(0, 1) : [...clear, claimAfterCompact(items)]) {
      const families = familiesFor(items, time, whole);
      if (families.length > 0) return families;
    }
  }
  return [];
}

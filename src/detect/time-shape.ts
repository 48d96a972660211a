// Finds the time of day among a value's items, with the offset that follows it.

import type { Item } from "./lexer.js";

/** The pattern text for some of the items, by index. */
export type Claims = Map<number, string>;

const UNIT_MARK = /^(?:[hm]|min|[時时點点分시분]) ?$/i;

function isShort(item: Item | undefined): boolean {
  return item?.kind === "digits" && item.text.length <= 2;
}

/** The separator after a number, and the index of the number that follows it. */
function nextNumber(items: readonly Item[], index: number): { separator: string; index: number } | undefined {
  const next = [index + 2, index + 3].find((at) => items[at]?.kind === "digits");
  if (next === undefined) return undefined;
  const between = items.slice(index + 1, next).map((item) => item.text);
  return { separator: between.join(""), index: next };
}

/** Claims hours, minutes and seconds. Returns the index of the last, and whether that is the seconds. */
function claimClock(
  items: readonly Item[],
  start: number,
  hour: string,
  claims: Claims,
): [number, boolean] | undefined {
  const { length } = items[start].text;
  if (length > 2) {
    const compact = { 4: "mm", 6: "mmss", 9: "mmssSSS" }[length];
    claims.set(start, hour + compact);
    return compact === undefined ? undefined : [start, length === 6];
  }
  claims.set(start, hour);
  const minute = nextNumber(items, start);
  if (
    !minute ||
    !isShort(items[minute.index]) ||
    !(/^[:.\-_ ]$/.test(minute.separator) || UNIT_MARK.test(minute.separator))
  ) {
    return [start, false];
  }
  claims.set(minute.index, "mm");
  const second = nextNumber(items, minute.index);
  const inStep = second !== undefined && (second.separator === minute.separator || UNIT_MARK.test(second.separator));
  if (!inStep || !isShort(items[second.index])) return [minute.index, false];
  claims.set(second.index, "ss");
  return [second.index, true];
}

function claimFraction(items: readonly Item[], seconds: number, claims: Claims): number {
  const next = nextNumber(items, seconds);
  const digits = next === undefined ? 0 : items[next.index].text.length;
  const token =
    /^[.,]$/.test(next?.separator ?? "") && digits <= 9 ? "u" : next?.separator === ":" && digits === 3 ? "SSS" : "";
  if (next === undefined || token === "") return seconds;
  claims.set(next.index, token);
  return next.index;
}

function claimOffset(items: readonly Item[], from: number, claims: Claims): void {
  let at = from;
  while (items[at]?.text === " " || items[at]?.names.includes("a")) at++;
  // Git puts the year between the time and the offset.
  if (at > from && /^\d{4}$/.test(items[at]?.text ?? "") && items[at + 1]?.text === " ") at += 2;
  if (items[at]?.text === "Z") claims.set(at, "ZZ");
  const sign = /^(?:GMT|UTC)$/.test(items[at]?.text ?? "") ? at + 1 : at;
  const hours = items[sign + 1];
  if (!/^[+-]$/.test(items[sign]?.text ?? "") || hours?.kind !== "digits" || hours.text.length > 4) return;
  if (sign > at) claims.set(at, `'${items[at].text}'`);
  claims.set(sign, hours.text.length === 4 ? "ZZZ" : "ZZ").set(sign + 1, "");
  if (items[sign + 2]?.text === ":" && isShort(items[sign + 3])) claims.set(sign + 2, "").set(sign + 3, "");
}

/** Reads a time that starts at the number at `start`, if one can. */
export function claimTime(items: readonly Item[], start: number): Claims | undefined {
  const claims: Claims = new Map();
  const hasMeridiem = items.some((item) => item.names.includes("a"));
  const clock = claimClock(items, start, hasMeridiem ? "hh" : "HH", claims);
  if (clock === undefined) return undefined;
  const [last, hasSeconds] = clock;
  // One number is a time only where it stands apart from the date, and a first one only if something says so.
  const standsApart = start === 0 ? hasMeridiem : /^[ T_]$/.test(items[start - 1].text) || items[start].text.length > 2;
  if (last === start && !standsApart) return undefined;
  claimOffset(items, (hasSeconds ? claimFraction(items, last, claims) : last) + 1, claims);
  return claims;
}

/** What may follow a date and a time that are one run of digits, as in LDAP's 20240325140509.0Z. */
export function claimAfterCompact(items: readonly Item[]): Claims {
  const claims: Claims = new Map();
  if (/^\d{14}$/.test(items[0].text)) claimOffset(items, claimFraction(items, 0, claims) + 1, claims);
  return claims;
}

// The formats whose values count from an origin.

import { MAX_VALUE_LENGTH } from "../../base/sizes.js";
import { ProblemError } from "../../problems/problem.js";
import {
  DAY_SECONDS,
  daysInMonth,
  HOUR_SECONDS,
  toEpochDay,
  toEpochSeconds,
} from "../../time/calendar.js";
import { isPossibleOffset, parseNamedOffset } from "../../time/offset.js";
import type { Epoch, Piece } from "../pieces.js";
import type { NamedFormat } from "./parts.js";

interface NamedEpoch extends Epoch {
  /** The least and the most digits that it has in a column where it was detected. */
  readonly digits: readonly [number, number];
}

function epoch(decimals: number, year: number, digits: readonly [number, number]): NamedEpoch {
  return { decimals, originSeconds: toEpochSeconds(year), digits };
}

function unixEpoch(decimals: number): NamedEpoch {
  return epoch(decimals, 1970, [8 + decimals, 10 + decimals]);
}

export const EPOCHS: ReadonlyMap<string, NamedEpoch> = new Map([
  ["unix", unixEpoch(0)],
  ["unix-ms", unixEpoch(3)],
  ["unix-us", unixEpoch(6)],
  ["unix-ns", unixEpoch(9)],
  ["filetime", epoch(7, 1601, [18, 18])],
  ["dotnet-ticks", epoch(7, 1, [18, 18])],
  ["webkit", epoch(6, 1601, [17, 17])],
  ["cocoa", epoch(0, 2001, [8, 10])],
]);

/** `name` is one of EPOCHS. */
export function epochPiece(name: string, isDetected = false): Piece {
  const { digits, ...epoch } = EPOCHS.get(name) as NamedEpoch;
  const [min, max] = isDetected ? digits : [1, MAX_VALUE_LENGTH];
  return { kind: "epoch", token: name, epoch, min, max };
}

const UNIT_NANOSECONDS: Readonly<Record<string, number>> = {
  day: DAY_SECONDS * 1e9,
  hour: HOUR_SECONDS * 1e9,
  minute: 60e9,
  second: 1e9,
  millisecond: 1e6,
  microsecond: 1e3,
  nanosecond: 1,
};

const SINCE = /^\s*([a-z]+?)s? since (.*)$/is;

/** As ISO writes it, or as NetCDF files do: `1970-1-1 0:0:0 UTC`. */
const ORIGIN =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d?):(\d\d?)(?::(\d\d?)(?:\.(\d{1,9}))?)?)? ?([Z+UG-].*)?$/i;

export function isSinceFormat(text: string): boolean {
  return SINCE.test(text);
}

/** In nanoseconds since 1970, on the origin's own clock if it has no offset. */
function parseOrigin(text: string): { origin: bigint; isUtc: boolean } | null {
  const match = ORIGIN.exec(text.trim());
  if (match === null) return null;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((n = "0") => Number(n));
  const [decimals = "", zone] = match.slice(7);
  const offset = /^(?:Z|UTC|GMT|)$/i.test(zone ?? "") ? 0 : parseNamedOffset(zone);
  const isDate = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  const isTime = hour < 24 && minute < 60 && second < 60;
  if (!isDate || !isTime || offset === null || !isPossibleOffset(offset)) return null;
  const secondOfDay = hour * HOUR_SECONDS + minute * 60 + second;
  const seconds = toEpochDay(year, month, day) * DAY_SECONDS + secondOfDay - offset;
  const origin = BigInt(seconds) * 1_000_000_000n + BigInt(decimals.padEnd(9, "0"));
  return { origin, isUtc: zone !== undefined };
}

/** For a text that passes `isSinceFormat`. Throws if its unit or its origin is wrong. */
export function sinceFormat(text: string): NamedFormat {
  const [, unitName, originText] = SINCE.exec(text) ?? [];
  const unit = unitName.toLowerCase();
  const parsed = parseOrigin(originText);
  if (parsed === null || !Object.hasOwn(UNIT_NANOSECONDS, unit)) {
    const fault = { kind: parsed === null ? "bad_origin" : "bad_unit" } as const;
    throw new ProblemError({ kind: "bad_pattern", option: "format", pattern: text, fault });
  }
  const elapsed = { unit: BigInt(UNIT_NANOSECONDS[unit]), origin: parsed.origin };
  return {
    variants: [{ pieces: [{ kind: "elapsed", token: text, elapsed }], isUtc: parsed.isUtc }],
  };
}

import { memoize } from "../base/memoize.js";
import { nearest } from "../base/nearest.js";
import { DAY_SECONDS, HOUR_SECONDS, toEpochDay } from "../time/calendar.js";
import { MAX_VALUE_LENGTH } from "./clean.js";
import { english } from "./locale.js";
import { forgiveZeros, toPieces } from "./pattern.js";
import { type Epoch, type Layout, literal, optional, type Piece, SPACE_PIECE } from "./pieces.js";
import { splitLuxon } from "./words.js";

export interface NamedFormat {
  /** Tried in order. The first is the commonest. */
  readonly layouts: readonly Layout[];
  /** Rewrites a value before it is matched. */
  readonly prepare?: (text: string) => string;
}

export const EPOCHS: ReadonlyMap<string, Epoch> = new Map([
  ["unix", { places: 0, originSeconds: 0 }],
  ["unix-ms", { places: 3, originSeconds: 0 }],
  ["unix-us", { places: 6, originSeconds: 0 }],
  ["unix-ns", { places: 9, originSeconds: 0 }],
  ["filetime", { places: 7, originSeconds: toEpochDay(1601, 1, 1) * DAY_SECONDS }],
  ["dotnet-ticks", { places: 7, originSeconds: toEpochDay(1, 1, 1) * DAY_SECONDS }],
]);

function exact(pattern: string): Piece[] {
  return toPieces(splitLuxon(pattern) ?? [], english());
}

function loose(pattern: string): Piece[] {
  return forgiveZeros(exact(pattern));
}

/** Places past the ninth are matched, and cut. */
function decimals(unitSeconds: number): Piece[] {
  return [literal(".", ","), { kind: "fraction", token: "u", min: 1, max: 30, unitSeconds }];
}

const BRACKETED_ZONE: Piece = { kind: "zone", token: "z", isBracketed: true };

function iso(): Layout[] {
  const extended = [...exact("HH"), optional(...exact(":mm"), optional(...exact(":ss"), optional(...decimals(1))))];
  const basic = [...exact("HHmm"), optional(...exact("ss"), optional(...decimals(1)))];
  const times = [
    extended,
    basic,
    [...exact("HH"), ...decimals(HOUR_SECONDS)],
    [...exact("HH"), optional(literal(":")), ...exact("mm"), ...decimals(60)],
    [...loose("HH:mm"), optional(...loose(":ss"), optional(...decimals(1)))],
  ];
  const zone = [
    optional(...exact("ZZ")),
    optional(...exact(" ZZ")),
    optional(literal("["), optional(literal("!")), BRACKETED_ZONE, literal("]")),
    optional(literal("[u-ca=iso8601]", "[u-ca=gregory]")),
  ];
  const wideYear: Piece = { kind: "number", token: "yyyyyy", field: "year", min: 6, max: 6, signed: true };
  const dates = [
    loose("yyyy-MM-dd"),
    ...["yyyyMMdd", "kkkk-'W'WW-E", "kkkk'W'WWE", "yyyy-ooo", "yyyyooo"].map(exact),
    [wideYear, ...exact("-MM-dd")],
  ];
  const dated = dates.flatMap((date) =>
    times.map((time) => {
      const rest = [literal("T", " "), ...time, ...zone];
      return time === extended ? [...date, optional(...rest)] : [...date, ...rest];
    }),
  );
  const others = [
    [...exact("yyyy-MM-dd"), literal("["), BRACKETED_ZONE, literal("]")],
    [optional(literal("T")), ...exact("HH:mm"), optional(...exact(":ss"), optional(...decimals(1))), ...zone],
  ];
  const partial = ["yyyy-MM", "kkkk-'W'WW", "kkkk'W'WW", "yyyy"].map((form) => ({
    pieces: exact(form),
    partial: true,
  }));
  return [...[...dated, ...others].map((pieces) => ({ pieces })), ...partial];
}

/** The zones whose meaning RFC 2822 fixes, in hours west. Its one-letter military zones have no reliable one. */
const MAIL_ZONES = { EST: 5, EDT: 4, CST: 6, CDT: 5, MST: 7, MDT: 6, PST: 8, PDT: 7 };

function rfc2822(): NamedFormat {
  const weekday = optional(...exact("EEE"), optional(literal(",")), optional(SPACE_PIECE));
  const offsets = new Map(Object.entries(MAIL_ZONES).map(([name, hours]) => [name, -hours * HOUR_SECONDS]));
  const zone: Piece = { kind: "zone", token: "z", offsets };
  const layout = (year: string, ...ending: Piece[]): Layout => ({
    pieces: [weekday, ...loose(`dd MMM ${year} HH:mm`), optional(...loose(":ss")), SPACE_PIECE, ...ending],
  });
  const layouts = [
    layout("yyyy", ...exact("ZZZ"), optional(SPACE_PIECE, zone)),
    layout("yyyy", zone),
    layout("yy", zone),
  ];
  return { layouts, prepare: modernMailDate };
}

/** Drops comments, which nest, and rewrites the obsolete syntax, in which a year of three digits counts from 1900. */
function modernMailDate(text: string): string {
  let depth = 0;
  const bare = text.replace(/\\.|[()]|[^()\\]+/g, (part) => {
    if (part === "(") depth++;
    else if (part === ")" && depth > 0) depth--;
    else if (depth === 0) return part;
    return " ";
  });
  if (depth > 0) return text;
  const tidy = bare.replace(/ +/g, " ").replace(/ ?: ?/g, ":").replace(" ,", ",").trim();
  return tidy.replace(/(?<=[a-z] )\d{3}(?= \d)/i, (year) => String(1900 + Number(year)));
}

function http(): Layout[] {
  const forms = ["EEE, dd MMM yyyy HH:mm:ss 'GMT'", "EEEE, dd-MMM-yy HH:mm:ss 'GMT'", "EEE MMM d HH:mm:ss yyyy"];
  const cookie = "EEE, dd-MMM-yyyy HH:mm:ss 'GMT'";
  return [...forms, cookie].map((form) => ({ pieces: loose(form), utc: true }));
}

function sql(): Layout[] {
  const time = [...loose(" HH:mm"), optional(...loose(":ss"), optional(...decimals(1)))];
  const zone = [optional(...exact("ZZ")), optional(...exact(" z"))];
  return [
    { pieces: [...loose("yyyy-MM-dd"), optional(...time, ...zone)] },
    { pieces: [...loose("yyyy-MM-dd"), ...time, ...exact(" ZZ z")] },
  ];
}

const LAYOUTS: Readonly<Record<string, () => Layout[]>> = {
  iso,
  http,
  sql,
  clf: () => [{ pieces: [optional(literal("[")), ...loose("dd/MMM/yyyy:HH:mm:ss ZZZ"), optional(literal("]"))] }],
  syslog: () => [{ pieces: [...loose("MMM d HH:mm:ss"), optional(...decimals(1))] }],
  excel: () => [{ pieces: [{ kind: "serial", token: "excel", system: 1900 }] }],
  "excel-1904": () => [{ pieces: [{ kind: "serial", token: "excel-1904", system: 1904 }] }],
};

export const FORMAT_NAMES: readonly string[] = [...Object.keys(LAYOUTS), "rfc2822", ...EPOCHS.keys()];

function epochFormat(name: string, epoch: Epoch, [min, max]: [number, number]): NamedFormat {
  return { layouts: [{ pieces: [{ kind: "epoch", token: name, epoch, min, max }], utc: true }] };
}

export const namedFormat: (name: string) => NamedFormat | null = memoize(64, (name) => {
  const epoch = EPOCHS.get(name);
  if (epoch !== undefined) return epochFormat(name, epoch, [1, MAX_VALUE_LENGTH]);
  if (name === "rfc2822") return rfc2822();
  return Object.hasOwn(LAYOUTS, name) ? { layouts: LAYOUTS[name]() } : null;
});

/**
 * A named format that nobody asked for by name takes less: no part of a date, and an epoch only at the size that tells
 * its unit, so that a stray number in another unit is not read as a day in 1970.
 */
export function detectedFormat(name: string): NamedFormat | null {
  const epoch = EPOCHS.get(name);
  if (epoch !== undefined) {
    return epochFormat(name, epoch, epoch.originSeconds === 0 ? [8 + epoch.places, 10 + epoch.places] : [18, 18]);
  }
  const format = namedFormat(name);
  return format && { ...format, layouts: format.layouts.filter((layout) => !layout.partial) };
}

/** What other tools call our named formats. */
const ALIASES: [RegExp, string][] = [
  [/^(?:iso.?8601|rfc.?3339)$/i, "iso"],
  [/^rfc.?(?:822|5322)$/i, "rfc2822"],
  [/^(?:X|epoch|epoch.second|unix[-_]s)$/, "unix"],
  [/^(?:x|epoch.ms|epoch.millis|unixms)$/, "unix-ms"],
  [/^unixus$/, "unix-us"],
  [/^unixns$/, "unix-ns"],
];

/** The name that a format was probably meant to be. */
export function likelyName(text: string, names: readonly string[]): string | undefined {
  const alias = ALIASES.find(([shape]) => shape.test(text))?.[1];
  return alias ?? (/^[a-z][\w-]+$/i.test(text) && !/(.)\1.*(.)\2/.test(text) ? nearest(text, names) : undefined);
}

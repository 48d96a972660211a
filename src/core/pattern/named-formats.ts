import { memoize } from "../base/memoize.js";
import { nearest } from "../base/nearest.js";
import { MAX_VALUE_LENGTH } from "../base/sizes.js";
import { englishLocale } from "../locale/locale.js";
import { DAY_SECONDS, HOUR_SECONDS, toEpochDay } from "../time/calendar.js";
import { allowMissingZeros, toPieces } from "./compile.js";
import { type Epoch, literal, optional, type Piece, SPACE_PIECE, type Variant } from "./pieces.js";
import { splitLuxon } from "./words.js";

export interface NamedFormat {
  /** Tried in order. The first is the commonest. */
  readonly variants: readonly Variant[];
  /** Rewrites a value before it is matched. */
  readonly prepare?: (text: string) => string;
}

export const EPOCHS: ReadonlyMap<string, Epoch> = new Map([
  ["unix", { decimals: 0, originSeconds: 0 }],
  ["unix-ms", { decimals: 3, originSeconds: 0 }],
  ["unix-us", { decimals: 6, originSeconds: 0 }],
  ["unix-ns", { decimals: 9, originSeconds: 0 }],
  ["filetime", { decimals: 7, originSeconds: toEpochDay(1601, 1, 1) * DAY_SECONDS }],
  ["dotnet-ticks", { decimals: 7, originSeconds: toEpochDay(1, 1, 1) * DAY_SECONDS }],
]);

/** The pieces of a pattern, in which every number has its full width. */
function exact(pattern: string): Piece[] {
  return toPieces(splitLuxon(pattern) ?? [], englishLocale());
}

/** The pieces of a pattern, in which a number may lack its leading zero. */
function loose(pattern: string): Piece[] {
  return allowMissingZeros(exact(pattern));
}

/** Decimals past the ninth are matched, and cut. */
function fraction(unitSeconds: number): Piece[] {
  return [literal(".", ","), { kind: "fraction", token: "u", min: 1, max: 30, unitSeconds }];
}

const BRACKETED_ZONE: Piece = { kind: "zone", token: "z", isBracketed: true };

/** The seconds that may follow the minutes, and the fraction that may follow them. */
function optionalSeconds(seconds: Piece[]): Piece {
  return optional(...seconds, optional(...fraction(1)));
}

/** The ways to write an ISO time. The first is the usual one. */
function isoTimes(): Piece[][] {
  return [
    [...exact("HH"), optional(...exact(":mm"), optionalSeconds(exact(":ss")))],
    [...exact("HHmm"), optionalSeconds(exact("ss"))],
    [...exact("HH"), ...fraction(HOUR_SECONDS)],
    [...exact("HH"), optional(literal(":")), ...exact("mm"), ...fraction(60)],
    [...loose("HH:mm"), optionalSeconds(loose(":ss"))],
  ];
}

function isoDates(): Piece[][] {
  const wideYear: Piece = {
    kind: "number",
    token: "yyyyyy",
    field: "year",
    min: 6,
    max: 6,
    signed: true,
  };
  return [
    loose("yyyy-MM-dd"),
    ...["yyyyMMdd", "kkkk-'W'WW-E", "kkkk'W'WWE", "yyyy-ooo", "yyyyooo"].map(exact),
    [wideYear, ...exact("-MM-dd")],
  ];
}

function iso(): Variant[] {
  const zone = [
    optional(...exact("ZZ")),
    optional(...exact(" ZZ")),
    optional(literal("["), optional(literal("!")), BRACKETED_ZONE, literal("]")),
    optional(literal("[u-ca=iso8601]", "[u-ca=gregory]")),
  ];
  const times = isoTimes();
  const withDate = isoDates().flatMap((date) =>
    times.map((time, index) => {
      const rest = [literal("T", " "), ...time, ...zone];
      // A date with no time needs to match only once, so only the first time is optional.
      return index === 0 ? [...date, optional(...rest)] : [...date, ...rest];
    }),
  );
  const dateInZone = [...exact("yyyy-MM-dd"), literal("["), BRACKETED_ZONE, literal("]")];
  const timeAlone = [
    optional(literal("T")),
    ...exact("HH:mm"),
    optionalSeconds(exact(":ss")),
    ...zone,
  ];
  const partialDates = ["yyyy-MM", "kkkk-'W'WW", "kkkk'W'WW", "yyyy"].map(exact);
  return [
    ...[...withDate, dateInZone, timeAlone].map((pieces) => ({ pieces })),
    ...partialDates.map((pieces) => ({ pieces, isPartial: true })),
  ];
}

/** The zones that RFC 2822 defines, in hours west. The sign of its military zones is unreliable. */
const MAIL_ZONES = { EST: 5, EDT: 4, CST: 6, CDT: 5, MST: 7, MDT: 6, PST: 8, PDT: 7 };

function rfc2822(): NamedFormat {
  const weekday = optional(...exact("EEE"), optional(literal(",")), optional(SPACE_PIECE));
  const offsets = new Map(
    Object.entries(MAIL_ZONES).map(([name, hours]) => [name, -hours * HOUR_SECONDS]),
  );
  const zone: Piece = { kind: "zone", token: "z", offsets };
  const variant = (year: string, ...ending: Piece[]): Variant => ({
    pieces: [
      weekday,
      ...loose(`dd MMM ${year} HH:mm`),
      optional(...loose(":ss")),
      SPACE_PIECE,
      ...ending,
    ],
  });
  const variants = [
    variant("yyyy", ...exact("ZZZ"), optional(SPACE_PIECE, zone)),
    variant("yyyy", zone),
    variant("yy", zone),
  ];
  return { variants, prepare: modernMailDate };
}

/**
 * Drops comments, which may nest, and rewrites the obsolete syntax. That allows spaces around a
 * colon, and a year of three digits, which counts from 1900.
 */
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

function http(): Variant[] {
  const forms = [
    "EEE, dd MMM yyyy HH:mm:ss 'GMT'",
    "EEEE, dd-MMM-yy HH:mm:ss 'GMT'",
    "EEE MMM d HH:mm:ss yyyy",
  ];
  const cookie = "EEE, dd-MMM-yyyy HH:mm:ss 'GMT'";
  return [...forms, cookie].map((form) => ({ pieces: loose(form), isUtc: true }));
}

function sql(): Variant[] {
  const time = [...loose(" HH:mm"), optionalSeconds(loose(":ss"))];
  const zone = [optional(...exact("ZZ")), optional(...exact(" z"))];
  return [
    { pieces: [...loose("yyyy-MM-dd"), optional(...time, ...zone)] },
    { pieces: [...loose("yyyy-MM-dd"), ...time, ...exact(" ZZ z")] },
  ];
}

const VARIANTS: Readonly<Record<string, () => Variant[]>> = {
  iso,
  http,
  sql,
  clf: () => [
    {
      pieces: [
        optional(literal("[")),
        ...loose("dd/MMM/yyyy:HH:mm:ss ZZZ"),
        optional(literal("]")),
      ],
    },
  ],
  syslog: () => [{ pieces: [...loose("MMM d HH:mm:ss"), optional(...fraction(1))] }],
  excel: () => [{ pieces: [{ kind: "serial", token: "excel", system: 1900 }] }],
  "excel-1904": () => [{ pieces: [{ kind: "serial", token: "excel-1904", system: 1904 }] }],
};

export const FORMAT_NAMES: readonly string[] = [
  ...Object.keys(VARIANTS),
  "rfc2822",
  ...EPOCHS.keys(),
];

function epochFormat(name: string, epoch: Epoch, min: number, max: number): NamedFormat {
  return { variants: [{ pieces: [{ kind: "epoch", token: name, epoch, min, max }], isUtc: true }] };
}

export const namedFormat: (name: string) => NamedFormat | null = memoize(64, (name) => {
  const epoch = EPOCHS.get(name);
  if (epoch !== undefined) return epochFormat(name, epoch, 1, MAX_VALUE_LENGTH);
  if (name === "rfc2822") return rfc2822();
  return Object.hasOwn(VARIANTS, name) ? { variants: VARIANTS[name]() } : null;
});

/**
 * A named format that was detected accepts less. It takes no partial date. It takes an epoch only
 * at the size that tells its unit, so that a number in another unit is not read as a day in 1970.
 */
export function detectedFormat(name: string): NamedFormat | null {
  const epoch = EPOCHS.get(name);
  if (epoch !== undefined) {
    const isUnix = epoch.originSeconds === 0;
    if (isUnix) return epochFormat(name, epoch, 8 + epoch.decimals, 10 + epoch.decimals);
    return epochFormat(name, epoch, 18, 18);
  }
  const format = namedFormat(name);
  return format && { ...format, variants: format.variants.filter((variant) => !variant.isPartial) };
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
  const alias = ALIASES.find(([spelling]) => spelling.test(text))?.[1];
  if (alias !== undefined) return alias;
  // Two doubled letters, as in ddMM, make it a pattern.
  const looksLikeName = /^[a-z][\w-]+$/i.test(text) && !/(.)\1.*(.)\2/.test(text);
  return looksLikeName ? nearest(text, names) : undefined;
}

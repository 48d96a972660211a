import { NormalizeError } from "../base/errors.js";
import { lazy, memoize } from "../base/memoize.js";
import { didYouMean, nearest } from "../base/nearest.js";
import { load } from "../base/packages.js";
import { list, quote } from "../base/text.js";
import { formatOffset, isPossibleOffset, parseOffset } from "../time/offset.js";
import { bundledName, bundledNames, bundledRules, bundledVersion, zonesThatUse } from "./bundled.js";
import { intlRules, intlVersion } from "./intl.js";
import { Zone } from "./zone.js";

export type TzdbSource = "bundled" | "intl";

export const UTC: Zone = Zone.fixed("UTC", 0);

/** Above the number of names in the database, so that only junk can fill a cache. */
const KEPT_ZONES = 1024;

export function tzdbVersion(source: TzdbSource): string {
  return source === "bundled" ? bundledVersion() : intlVersion();
}

/** Versions are a year and a letter, so they sort as text. A tie goes to the bundled data, which loads faster. */
export function newestTzdb(): TzdbSource {
  return /^\d{4}/.test(intlVersion()) && intlVersion() > bundledVersion() ? "intl" : "bundled";
}

const windowsZones: () => Map<string, { name: string; iana: string }> = lazy(() => {
  const { WINDOWS_TO_IANA_MAP } = load("windows-iana") as typeof import("windows-iana");
  const worldwide = WINDOWS_TO_IANA_MAP.filter((entry) => entry.territory === "001");
  return new Map(worldwide.map(({ windowsName: name, iana }) => [name.toLowerCase(), { name, iana: iana[0] }]));
});

/** Some abbreviations, such as EST and CET, are also names in the database. Only brackets make them names. */
export function isAbbreviation(text: string): boolean {
  return /^[a-z]{2,5}$/i.test(text) && zonesThatUse(text).length > 0;
}

const namedZones: Record<TzdbSource, (name: string) => Zone | null> = {
  bundled: memoize(KEPT_ZONES, (name) => (bundledName(name) ? new Zone(name, bundledRules(name)) : null)),
  intl: memoize(KEPT_ZONES, (name) => {
    // Intl has names of its own for some zones: it takes BST as Dhaka.
    const rules = bundledName(name) || /^[a-z]+\/[\w/+-]+$/i.test(name) ? intlRules(name) : null;
    return rules && new Zone(name, rules);
  }),
};

/** The offset in `+05:30`, `UTC+2` or `GMT-0500`, possible or not. */
export function writtenOffset(text: string): number | null {
  return parseOffset(text.replace(/^(?:UTC?|GMT) ?/i, ""));
}

/** The zone for an IANA name, a Windows name or an offset. Null for anything else, abbreviations included. */
export function findZone(text: string, source: TzdbSource): Zone | null {
  if (/^(?:Z|UTC?|GMT|(?:Etc\/)?UTC)$/i.test(text)) return UTC;
  const offset = writtenOffset(text);
  if (offset !== null) return isPossibleOffset(offset) ? Zone.fixed(formatOffset(offset), offset) : null;
  if (isAbbreviation(text)) return null;
  const name = text.includes(" ") ? windowsZones().get(text.toLowerCase())?.iana : text;
  return name === undefined ? null : zoneNamed(name, source);
}

/** The zone of that name in the database, even where the name is an abbreviation too, as CET is. */
export function zoneNamed(name: string, source: TzdbSource): Zone | null {
  return namedZones[source](bundledName(name) ?? name);
}

/** The zone that a flag names. */
export function requireZone(flag: string, text: string, source: TzdbSource): Zone {
  const zone = findZone(text.trim().replace("\u2212", "-"), source);
  if (zone !== null) return zone;
  if (isAbbreviation(text)) {
    const examples = list(zonesThatUse(text).slice(0, 4), "or");
    const problem = `${flag} ${quote(text)} is an abbreviation, which does not say which rules apply.`;
    throw new NormalizeError("unknown_zone", `${problem} Name the zone, such as ${examples}, or give an offset.`);
  }
  const mend = didYouMean(nearestZone(text)) || " Use an IANA name (Europe/Berlin), a Windows name or +05:30.";
  throw new NormalizeError("unknown_zone", `${flag} ${quote(text)} is no zone in the ${source} data.${mend}`);
}

function nearestZone(text: string): string | undefined {
  const names = bundledNames().filter((name) => name !== bundledName(text));
  const city = (name: string): string => name.slice(name.lastIndexOf("/") + 1);
  const wanted = city(text).replaceAll(" ", "_").toLowerCase();
  const inCity = (found = ""): string | undefined => names.find((name) => city(name).toLowerCase() === found);
  const windowsNames = Array.from(windowsZones().values(), (entry) => entry.name);
  return (
    inCity(wanted) ??
    nearest(text, [...names, ...windowsNames]) ??
    inCity(nearest(wanted, names.map(city))?.toLowerCase())
  );
}

import { lazy, memoize } from "../base/memoize.js";
import { nearest } from "../base/nearest.js";
import { ProblemError } from "../problems/problem.js";
import { formatOffset, isPossibleOffset, parseNamedOffset } from "../time/offset.js";
import { Abbreviations } from "./abbreviations.js";
import { BundledZones, type SearchableText } from "./bundled.js";
import { intlRules } from "./intl.js";
import { UTC, Zone } from "./zone.js";

export type TzdbSource = "bundled" | "intl";

export interface WindowsZone {
  readonly windowsName: string;
  readonly ianaName: string;
}

/** The zone data that the core is handed. Each function is called once at most, on first use. */
export interface ZoneData {
  /** The text of moment-timezone's `data/packed/latest.json`. */
  bundledJson(): SearchableText;
  windowsZones(): readonly WindowsZone[];
  /** The version of the rules in Intl, such as `2025b`, where the runtime tells it. */
  readonly intlVersion: string | undefined;
}

/** Above the number of names in the database, so that only junk can fill a cache. */
const KEPT_ZONES = 1024;

/** How many zones to name for an abbreviation that was given in the place of one. */
const EXAMPLE_ZONES = 4;

function cityOf(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

/** Finds zones by their names. */
export class ZoneDatabase {
  readonly bundled: BundledZones;
  readonly abbreviations: Abbreviations;
  private readonly data: ZoneData;

  /** By the Windows name in lower case. */
  private readonly windowsZones = lazy(() => {
    return new Map(this.data.windowsZones().map((zone) => [zone.windowsName.toLowerCase(), zone]));
  });

  private readonly zones: Record<TzdbSource, (name: string) => Zone | null> = {
    bundled: memoize(KEPT_ZONES, (name) => this.loadBundled(name)),
    intl: memoize(KEPT_ZONES, (name) => this.loadFromIntl(name)),
  };

  constructor(data: ZoneData) {
    this.data = data;
    this.bundled = new BundledZones(() => data.bundledJson());
    this.abbreviations = new Abbreviations(this.bundled);
  }

  version(source: TzdbSource): string {
    return source === "bundled" ? this.bundled.version() : (this.data.intlVersion ?? "unknown");
  }

  /**
   * A version is a year and a letter, so it sorts as text. In a tie the bundled data wins, as it
   * loads faster.
   */
  newestSource(): TzdbSource {
    const intl = this.version("intl");
    return /^\d{4}/.test(intl) && intl > this.version("bundled") ? "intl" : "bundled";
  }

  /** Some abbreviations, such as EST and CET, are names in the database too. They count here. */
  isAbbreviation(text: string): boolean {
    return /^[a-z]{2,5}$/i.test(text) && this.bundled.zonesThatUse(text).length > 0;
  }

  /** The zone for an IANA name, a Windows name or an offset. Null for an abbreviation or junk. */
  find(text: string, source: TzdbSource): Zone | null {
    if (/^(?:Z|UTC?|GMT|(?:Etc\/)?UTC)$/i.test(text)) return UTC;
    const offset = parseNamedOffset(text);
    if (offset !== null) {
      return isPossibleOffset(offset) ? Zone.fixed(formatOffset(offset), offset) : null;
    }
    if (this.isAbbreviation(text)) return null;
    const name = text.includes(" ") ? this.windowsZones().get(text.toLowerCase())?.ianaName : text;
    return name === undefined ? null : this.findByIanaName(name, source);
  }

  /** The zone of that name, even where the name is an abbreviation too, as CET is. */
  findByIanaName(name: string, source: TzdbSource): Zone | null {
    return this.zones[source](this.bundled.spelling(name) ?? name);
  }

  /** The zone that an option names. Throws if there is none. */
  require(option: string, given: string, source: TzdbSource): Zone {
    const zone = this.find(given.trim().replace("\u2212", "-"), source);
    if (zone !== null) return zone;
    if (this.isAbbreviation(given)) {
      const examples = this.bundled.zonesThatUse(given).slice(0, EXAMPLE_ZONES);
      throw new ProblemError({ kind: "zone_is_abbreviation", option, given, examples });
    }
    const suggestion = this.nearestName(given);
    throw new ProblemError({ kind: "unknown_zone", option, given, source, suggestion });
  }

  private loadBundled(name: string): Zone | null {
    if (this.bundled.spelling(name) === undefined) return null;
    return new Zone(name, (from, until) => this.bundled.periods(name, from, until));
  }

  private loadFromIntl(name: string): Zone | null {
    // Intl has short names of its own, which must not pass: it takes BST as Dhaka.
    const isIanaName =
      this.bundled.spelling(name) !== undefined || /^[a-z]+\/[\w/+-]+$/i.test(name);
    const rules = isIanaName ? intlRules(name) : null;
    return rules && new Zone(name, rules);
  }

  /** The zone of that city, else a name that is spelt alike, else a city that is. */
  private nearestName(text: string): string | undefined {
    const names = this.bundled.names().filter((name) => name !== this.bundled.spelling(text));
    const windowsNames = Array.from(this.windowsZones().values(), (zone) => zone.windowsName);
    const zoneOfCity = (city = ""): string | undefined =>
      names.find((name) => cityOf(name).toLowerCase() === city.toLowerCase());
    const city = cityOf(text).replaceAll(" ", "_");
    return (
      zoneOfCity(city) ??
      nearest(text, [...names, ...windowsNames]) ??
      zoneOfCity(nearest(city, names.map(cityOf)))
    );
  }
}

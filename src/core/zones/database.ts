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

const KEPT_UNKNOWN_NAMES = 1024;

/** Intl has short names of its own, which must not pass: it takes BST as Dhaka. */
const IANA_NAME = /^[a-z]+\/[\w/+-]+$/i;

/** How many zones to name for an abbreviation that was given in the place of one. */
const EXAMPLE_ZONES = 4;

function cityOf(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

function loadFromIntl(name: string): Zone | null {
  const rules = intlRules(name);
  return rules && new Zone(name, rules);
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

  /** By the name as the bundled data spells it. There are only so many, so all are kept. */
  private readonly zones: Record<TzdbSource, (name: string) => Zone | null> = {
    bundled: memoize(Infinity, (name) => this.loadBundled(name)),
    intl: memoize(Infinity, loadFromIntl),
  };

  /** Intl may have zones that the bundled data lacks. Junk must not push the other zones out. */
  private readonly zonesOnlyInIntl = memoize(KEPT_UNKNOWN_NAMES, loadFromIntl);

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
    const spelling = this.bundled.spelling(name);
    if (spelling !== undefined) return this.zones[source](spelling);
    return source === "intl" && IANA_NAME.test(name) ? this.zonesOnlyInIntl(name) : null;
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

  private loadBundled(name: string): Zone {
    return new Zone(name, (from, until) => this.bundled.periods(name, from, until));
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

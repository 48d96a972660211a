import { readFileSync } from "node:fs";
import { packedZones, windowsZones } from "../bridges/zone-files.js";
import type { SearchableText } from "../core/zones/bundled.js";
import type { ZoneData } from "../core/zones/database.js";
import { installed } from "./packages.js";

function bundledJson(): SearchableText {
  if (installed === null) return JSON.stringify(packedZones());
  // Most runs need one line of it. To decode it all would add 3 ms to every thread's start.
  const bytes = readFileSync(installed.resolve("moment-timezone/data/packed/latest.json"));
  return {
    indexOf: (text, from) => bytes.indexOf(text, from),
    slice: (start, end) => bytes.toString("latin1", start, end),
  };
}

/** The zone data of the installed packages. Updating those updates the rules. */
export const NODE_ZONE_DATA: ZoneData = {
  bundledJson,
  windowsZones,
  intlVersion: process.versions.tz,
};

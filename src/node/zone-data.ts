import { readFileSync } from "node:fs";
import type { ZoneData } from "../core/zones/database.js";
import { builtFile, loadPackage } from "./packages.js";

/** The zone data of the installed packages. Updating those updates the rules. */
export const NODE_ZONE_DATA: ZoneData = {
  bundledJson() {
    // Most runs need one line of it. To decode it all would add 3 ms to every thread's start.
    const bytes = readFileSync(loadPackage.resolve("moment-timezone/data/packed/latest.json"));
    return {
      indexOf: (text, from) => bytes.indexOf(text, from),
      slice: (start, end) => bytes.toString("latin1", start, end),
    };
  },
  windowsZones: () => JSON.parse(readFileSync(builtFile("windows-zones.json"), "utf8")).zones,
  intlVersion: process.versions.tz,
};

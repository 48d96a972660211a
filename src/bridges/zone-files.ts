// The zone data, as modules. See README.md in this folder.

import type { WindowsZone } from "../core/zones/database.js";

declare function require(name: string): unknown;

/** It comes from the installed package, so that to update that package updates the rules. */
export function packedZones(): object {
  return require("moment-timezone/data/packed/latest.json") as object;
}

export function windowsZones(): WindowsZone[] {
  return (require("./windows-zones.json") as { zones: WindowsZone[] }).zones;
}

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** CLDR's code for the zone that a Windows name means where no country is given. */
const WORLDWIDE = "001";

/** CLDR's package is tens of megabytes, so the one table that we need is taken from it here. */
export function buildWindowsZones() {
  const { supplemental } = require("cldr-core/supplemental/windowsZones.json");
  const zones = supplemental.windowsZones.mapTimezones
    .map(({ mapZone }) => mapZone)
    .filter((zone) => zone._territory === WORLDWIDE)
    .map((zone) => ({ windowsName: zone._other, ianaName: zone._type }));
  const license = readFileSync(require.resolve("cldr-core/LICENSE"), "utf8");
  const source = `Unicode CLDR ${require("cldr-core/package.json").version}`;
  writeFileSync("dist/windows-zones.json", JSON.stringify({ source, license, zones }));
}

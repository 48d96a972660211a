// The type declarations, and the entries for `require`.

import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { ENTRIES } from "./bundles.mjs";

const require = createRequire(import.meta.url);

export function buildTypes() {
  const tsc = join(dirname(require.resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
}

/** `require` gets the same modules, with a copy of the types that TypeScript takes for CommonJS. */
export function buildCommonJs() {
  cpSync("dist/types", "dist/commonjs", { recursive: true });
  writeFileSync("dist/commonjs/package.json", '{ "type": "commonjs" }\n');
  for (const entry of ENTRIES) {
    writeFileSync(`dist/commonjs/${entry}.js`, `module.exports = require("../${entry}.js");\n`);
  }
}

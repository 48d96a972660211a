// Runs the built command, and adds the functions that V8 compiles for it to its code cache:
//
//   node scripts/build/extend-cache.mjs URL_OF_CODE_CACHE_MODULE [ARGUMENT...]

import { writeFileSync } from "node:fs";
import { resolve } from "node:path";

const [loader] = process.argv.splice(2, 1);
const { cachePathOf, compileBundle, runBundle } = await import(loader);
const bundle = resolve("dist/command.cjs");
const script = compileBundle(bundle);
process.on("exit", () => writeFileSync(cachePathOf(bundle), script.createCachedData()));
runBundle(bundle, script);

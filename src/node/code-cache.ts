// Compiling a bundle is much of a small file's time. So the build stores V8's bytecode beside it.
// That serves only the Node that made it. Any other compiles the bundle as usual.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Script } from "node:vm";

export function cachePathOf(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;
}

/** V8 checks the cache against its own version and flags, and ignores one that does not fit. */
export function compileBundle(bundle: string): Script {
  const source = `(function (module, require) {${readFileSync(bundle, "utf8")}\n})`;
  const cache = cachePathOf(bundle);
  const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
  return new Script(source, { filename: bundle, cachedData });
}

/** Runs a CommonJS bundle, and returns its exports. */
export function runBundle(bundle: string, script = compileBundle(bundle)): unknown {
  const module = { exports: {}, filename: bundle };
  script.runInThisContext()(module, createRequire(bundle));
  return module.exports;
}

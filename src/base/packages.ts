import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Loads a package on first use. Most runs need few of them, and start-up is most of a small file's time. */
export const load: NodeJS.Require = createRequire(import.meta.url);

/** The path of a file that the build makes. The bundles lie beside it, and the source, which the tests run, does not. */
export function builtFile(name: string): string {
  const url = import.meta.url;
  const folder = dirname(url.startsWith("file:") ? fileURLToPath(url) : url);
  return join(folder, basename(folder) === "base" ? "../../dist" : "", name);
}

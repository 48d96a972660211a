import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * Loads a package on first use. Most runs need few, and start-up is most of a small file's time.
 */
export const loadPackage: NodeJS.Require = createRequire(import.meta.url);

/** The path of a file that the build makes. */
export function builtFile(name: string): string {
  const url = import.meta.url;
  const folder = dirname(url.startsWith("file:") ? fileURLToPath(url) : url);
  // The bundles lie beside the built files. The tests run this source file instead.
  const isSource = basename(folder) === "node" && url.endsWith(".ts");
  return join(folder, isSource ? "../../dist" : "", name);
}

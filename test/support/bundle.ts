import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { folderWith, ROOT } from "./run.js";

/** A user's project, in which this package is installed, with some of the packages that we have. */
export function projectWith(files, packages = []) {
  const folder = folderWith(files);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "timestamp-normalizer"), "junction");
  for (const name of packages) {
    symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  return folder;
}

/** A user's program as esbuild bundles it. A warning counts as a failure. */
export function bundled(program, options) {
  const { outputFiles, warnings } = buildSync({
    entryPoints: [join(projectWith({ "program.js": program }), "program.js")],
    bundle: true,
    write: false,
    logLevel: "silent",
    ...options,
  });
  if (warnings.length > 0) throw new Error(warnings.map(({ text }) => text).join("\n"));
  return outputFiles[0].text;
}

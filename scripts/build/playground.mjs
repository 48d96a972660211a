// Builds dist/playground.html: the page with its script and its styles inside.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { followBridges } from "./bundles.mjs";
import { licenceComment, packagesIn } from "./licences.mjs";

/** The table of Windows zones is copied from this package, so the bundler does not see it. */
const CLDR = "node_modules/cldr-core";

function bundle(entry) {
  return build({
    entryPoints: [entry],
    bundle: true,
    format: "iife",
    target: ["chrome111", "firefox121", "safari16.4"],
    minify: true,
    lineLimit: 500,
    legalComments: "none",
    metafile: true,
    write: false,
    plugins: [followBridges],
  });
}

/**
 * A browser ends an inline script or style at the first closing tag, even inside a string. And
 * `<!--` in a script can make it miss the real one. esbuild escapes the tags; this makes sure.
 */
function checkInlinable(text) {
  const found = /<\/(?:script|style)|<!--/i.exec(text);
  if (found !== null) throw new Error(`The playground cannot hold "${found[0]}" inline`);
  return text;
}

function hashOf(text) {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

/** The page may run its own script and style. It may load nothing, and connect to nothing. */
function policyFor(script, style) {
  return [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "base-uri 'none'",
    "form-action 'none'",
    // With these two, the browser refuses `innerHTML` and all else that turns text into markup.
    "require-trusted-types-for 'script'",
    "trusted-types 'none'",
  ].join("; ");
}

export async function buildPlayground() {
  const code = await bundle("src/playground/main.ts");
  const css = await bundle("src/playground/styles/index.css");
  const licences = licenceComment([...packagesIn(code), CLDR]);
  const script = checkInlinable(licences + code.outputFiles[0].text);
  const style = checkInlinable(css.outputFiles[0].text);
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policyFor(script, style)}">`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>`,
  };
  const template = readFileSync("src/playground/index.html", "utf8");
  const page = template.replace(/<!-- build: (\w+) -->/g, (_, name) => parts[name]);
  writeFileSync("dist/playground.html", page);
}

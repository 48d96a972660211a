// Builds dist/: the WebAssembly kernel, the bundles with their code caches, the Windows zones and
// the type declarations.
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import { setFlagsFromString } from "node:v8";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { build, transform } from "esbuild";

const require = createRequire(import.meta.url);

/** CLDR's code for the zone that a Windows name means where no country is given. */
const WORLDWIDE = "001";

/** Imports end in .js, as they do in TypeScript, and the compiler adds .ts to that. */
function readAssemblyScript(name, folder) {
  const path = resolve(folder, name.replace(/\.js\.ts$/, ".ts"));
  return existsSync(path) ? readFileSync(path, "utf8") : null;
}

async function buildKernel() {
  // Node 20 does not inline WebAssembly calls, so the kernel's small functions are inlined here.
  const inlineSmallFunctions = {
    afterCompile(module) {
      binaryen.setAlwaysInlineMaxSize(60);
      binaryen.setFlexibleInlineMaxSize(250);
      binaryen.setAllowInliningFunctionsWithLoops(true);
      // One pass goes only a few calls deep, and would leave a call for each record in the loop.
      module.runPasses(["inlining-optimizing", "inlining-optimizing"]);
    },
  };
  // Warning 112 is about vectors that cross into JavaScript, and none do.
  const flags = [
    "-O3 --noAssert --runtime stub --enable simd --importMemory",
    "--disableWarning 112 --outFile kernel.wasm",
    ...(process.env.KEEP_NAMES ? ["--debug"] : []),
  ].flatMap((text) => text.split(" "));
  // Besides the kernel's own, each file type has a scanner in a folder named wasm.
  const entries = readdirSync("src", { recursive: true })
    .map((path) => `src/${path.replaceAll(sep, "/")}`)
    .filter((path) => path.endsWith("/wasm/index.ts"));
  const { error } = await asc.main([...entries.sort(), ...flags], {
    stderr: process.stderr,
    readFile: readAssemblyScript,
    transforms: [inlineSmallFunctions],
    writeFile: (name, contents) => writeFileSync(join("dist", name), contents),
  });
  if (error) throw error;
}

/**
 * The core imports this package plainly, so that any bundler can follow it. But it only serves
 * messages, and to find the first package costs a thread some milliseconds. So here it loads late.
 */
const loadLevenshteinLate = {
  name: "load-levenshtein-late",
  setup(bundler) {
    const contents = `export function distance(a, b) {
      return require("fastest-levenshtein").distance(a, b);
    }`;
    const filter = /^fastest-levenshtein$/;
    bundler.onResolve({ filter, namespace: "file" }, ({ path }) => ({ path, namespace: "late" }));
    bundler.onResolve({ filter, namespace: "late" }, () => ({ external: true }));
    bundler.onLoad({ filter, namespace: "late" }, () => ({ contents }));
  },
};

async function buildBundles() {
  // One file loads several times faster than a hundred modules, and every worker loads it again.
  const common = {
    bundle: true,
    platform: "node",
    target: "node20",
    packages: "external",
    outdir: "dist",
  };
  // The two library entries share their code, so that there is one NormalizeError class.
  await build({
    ...common,
    entryPoints: ["src/index.ts", "src/bullmq.ts"],
    format: "esm",
    splitting: true,
  });
  // CommonJS starts faster still. It needs no module loader, and loads less of Node's own modules.
  await build({
    ...common,
    entryPoints: {
      cli: "src/cli/start.ts",
      command: "src/cli/main.ts",
      worker: "workers/start.ts",
      batch: "workers/batch.ts",
    },
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "__filename" },
    plugins: [loadLevenshteinLate],
    minifyWhitespace: true,
    minifySyntax: true,
    // Short names load 3 ms sooner. For a profile that can be read, build with KEEP_NAMES=1.
    minifyIdentifiers: !process.env.KEEP_NAMES,
    lineLimit: 200,
  });
  chmodSync("dist/cli.cjs", 0o755);
}

/**
 * Typical calls. The command's cache holds only the functions that they use, since it loads sooner.
 */
const TYPICAL_CALLS = [
  ["samples/logs.csv", "--format", "dd/MM/yyyy HH:mm", "--zone", "America/New_York"],
  ["samples/logs.csv", "--zone", "Europe/Berlin", "--batch-bytes", "64"],
  ["samples/events.ndjson"],
  ["samples/berlin.log", "--zone", "Europe/Berlin"],
];

async function buildCodeCaches() {
  const { code } = await transform(readFileSync("src/node/code-cache.ts"), { loader: "ts" });
  const loader = `data:text/javascript,${encodeURIComponent(code)}`;
  const { cachePathOf, compileBundle } = await import(loader);
  // V8 compiles a function when it is first called. For a worker's cache, it compiles them all now.
  setFlagsFromString("--no-lazy");
  const script = compileBundle("dist/batch.cjs");
  setFlagsFromString("--lazy");
  writeFileSync(cachePathOf("dist/batch.cjs"), script.createCachedData());
  const output = "dist/typical-output";
  for (const call of TYPICAL_CALLS) {
    const args = ["scripts/extend-cache.mjs", loader, ...call, "--out", output];
    execFileSync(process.execPath, args, { stdio: "pipe" });
  }
  rmSync(output);
}

/** CLDR's package is tens of megabytes, so the one table that we need is taken from it here. */
function buildWindowsZones() {
  const { supplemental } = require("cldr-core/supplemental/windowsZones.json");
  const zones = supplemental.windowsZones.mapTimezones
    .map(({ mapZone }) => mapZone)
    .filter((zone) => zone._territory === WORLDWIDE)
    .map((zone) => ({ windowsName: zone._other, ianaName: zone._type }));
  const license = readFileSync(require.resolve("cldr-core/LICENSE"), "utf8");
  const source = `Unicode CLDR ${require("cldr-core/package.json").version}`;
  writeFileSync("dist/windows-zones.json", JSON.stringify({ source, license, zones }));
}

function buildTypes() {
  const tsc = join(dirname(require.resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
}

/** `require` gets the same modules, with a copy of the types that TypeScript takes for CommonJS. */
function buildCommonJs() {
  cpSync("dist/types", "dist/commonjs", { recursive: true });
  writeFileSync("dist/commonjs/package.json", '{ "type": "commonjs" }\n');
  for (const entry of ["index.js", "bullmq.js"])
    writeFileSync(`dist/commonjs/${entry}`, `module.exports = require("../${entry}");\n`);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await buildKernel();
await buildBundles();
await buildCodeCaches();
buildWindowsZones();
buildTypes();
buildCommonJs();

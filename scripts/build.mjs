// Builds dist/: the WebAssembly kernel, the bundles and the type declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { build } from "esbuild";

async function buildKernel() {
  // Node 20 does not inline WebAssembly calls, so the kernel's small functions are inlined here.
  const inlineSmallFunctions = {
    afterCompile(module) {
      binaryen.setAlwaysInlineMaxSize(60);
      binaryen.setFlexibleInlineMaxSize(250);
      binaryen.setAllowInliningFunctionsWithLoops(true);
      module.runPasses(["inlining-optimizing"]);
    },
  };
  // Warning 112 is about vectors that cross into JavaScript, and none do.
  const flags =
    "-O3 --noAssert --runtime stub --enable simd --importMemory --disableWarning 112 --outFile kernel.wasm".split(" ");
  const { error } = await asc.main(["src/kernel/wasm/index.ts", ...flags], {
    stderr: process.stderr,
    transforms: [inlineSmallFunctions],
    writeFile: (name, contents) => writeFileSync(join("dist", name), contents),
  });
  if (error) throw error;
}

async function buildBundles() {
  // One file loads several times faster than the same code as a hundred modules, and every worker loads it again.
  const common = { bundle: true, platform: "node", target: "node20", packages: "external", outdir: "dist" };
  // The two library entries share their code, so that there is one NormalizeError class.
  await build({ ...common, entryPoints: ["src/index.ts", "src/bullmq.ts"], format: "esm", splitting: true });
  // CommonJS starts faster still: it needs no module loader, and takes from Node's own modules only what it uses.
  await build({
    ...common,
    entryPoints: { cli: "src/cli/main.ts", worker: "workers/batch.ts" },
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "__filename" },
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
  });
  chmodSync("dist/cli.cjs", 0o755);
}

function buildTypes() {
  const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
}

/** `require` gets the very same modules, with a copy of the types that TypeScript takes for CommonJS. */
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
buildTypes();
buildCommonJs();

// npm runs this after `npm ci`, before `npm pack`, and when it installs from a git URL.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

/** npm hands its own flags to scripts, and these two would act on the wrong folder. */
const NOT_GLOBAL = ["--global=false", "--location=project"];

// Under `npm install --global`, npm runs this in a fresh clone, but installs nothing there first.
if (!existsSync("node_modules/esbuild")) {
  const args = [
    "ci",
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    ...NOT_GLOBAL,
  ];
  execFileSync(process.execPath, [process.env.npm_execpath, ...args], { stdio: ["ignore", 2, 2] });
}
await import("./build.mjs");

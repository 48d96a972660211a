// The piscina entry. It runs the bundle that batch.ts is built into.

import { runBundle } from "../src/node/code-cache.js";
import { builtFile } from "../src/node/packages.js";

export default (runBundle(builtFile("batch.cjs")) as typeof import("./batch.js")).default;

#!/usr/bin/env node
// The command's entry. It runs the bundle that main.ts is built into.

import { runBundle } from "../node/code-cache.js";
import { builtFile } from "../node/packages.js";

runBundle(builtFile("command.cjs"));

// A whole worker thread, for a user's bundle. It runs piscina's side of the thread on batch.ts.

import { runEmbedded } from "../../src/node/embedded.js";
import run from "../batch.js";
import { filename } from "./bridges.js";

runEmbedded("piscina/worker", { [filename]: { __esModule: true, default: run } });

import { createRequire } from "node:module";

/** Loads a package on first use. Most runs need few of them, and start-up is most of a small file's time. */
export const load: NodeJS.Require = createRequire(import.meta.url);

// This folder is AssemblyScript, compiled to WebAssembly. It looks at sixteen bytes in one step, and is at full speed
// from its first batch, where JavaScript must be compiled anew in every thread.

export { copy } from "./bytes";
export { scanCsv } from "./csv";
export { runLane } from "./lane";
export { scanNdjson } from "./ndjson";
export { print } from "./printer";
export { findShape } from "./shapes";

// The piscina entry.
export { runTask as default } from "../src/batch/task.js";

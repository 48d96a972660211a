// The piscina entry.
export { runTask as default } from "../src/records/task.js";

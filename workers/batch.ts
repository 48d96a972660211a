// What a worker thread runs for each batch.
export { runTask as default } from "../src/batch/task.js";

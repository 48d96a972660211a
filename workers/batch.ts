// What a worker thread runs for each task.

import { type DirectAnswer, type DirectTask, runDirectTask } from "../src/batch/direct/task.js";
import { fromMessage, runTask, type TaskAnswer, type TaskMessage } from "../src/batch/task.js";

export default function run(task: TaskMessage | DirectTask): TaskAnswer | DirectAnswer {
  return "turns" in task ? runDirectTask(task) : runTask(fromMessage(task));
}

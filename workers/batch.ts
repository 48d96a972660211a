// What a worker thread runs for each task.

import { type DirectAnswer, type DirectTask, runDirectTask } from "../src/batch/direct/task.js";
import { runTask, type Task, type TaskAnswer } from "../src/batch/task.js";

export default function run(task: Task | DirectTask): TaskAnswer | DirectAnswer {
  return "turns" in task ? runDirectTask(task) : runTask(task);
}

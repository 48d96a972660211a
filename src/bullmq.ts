export { type SubmitOptions, submitFiles } from "./cluster/submit.js";
export {
  type ClusterWorker,
  startWorker,
  type WorkerEvent,
  type WorkerOptions,
} from "./cluster/worker.js";

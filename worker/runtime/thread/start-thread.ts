import { Worker } from "node:worker_threads";

/** A thread inherits the process's flags, but would die of `--input-type`, which `node -e` may have been given. */
export function startThread(script: URL | string, workerData?: unknown): Worker {
  const inherits = !process.execArgv.some((flag) => flag.startsWith("--input-type"));
  return new Worker(script, { workerData, execArgv: inherits ? undefined : [] });
}

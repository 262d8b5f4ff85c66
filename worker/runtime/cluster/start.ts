import type { ClusterWorker } from "./cluster-worker.ts";
import type { WorkerSettings } from "./settings.ts";

/** Waits for Redis for as long as it takes. The Redis libraries load only now, so a local solve never pays. */
export async function startWorker(settings: WorkerSettings): Promise<ClusterWorker> {
  const { ClusterWorker } = await import("./cluster-worker.ts");
  return ClusterWorker.start(settings);
}

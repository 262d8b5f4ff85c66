import type { WorkerSettings } from "./settings.ts";

export interface RunningWorker {
  /** Hands its attempts back, and lets go of threads, connections and its port. */
  close(): Promise<void>;
}

/** Waits for Redis for as long as it takes. The Redis libraries load only now, so a local solve never pays. */
export async function startWorker(settings: WorkerSettings): Promise<RunningWorker> {
  const { startService } = await import("./service.ts");
  return startService(settings);
}

import type { RunningWorker, WorkerSettings } from "./settings.ts";

/** Waits for Redis for as long as it takes. The Redis libraries load only now, so a local solve never pays. */
export async function startWorker(settings: WorkerSettings): Promise<RunningWorker> {
  const { startService } = await import("./service.ts");
  return startService(settings);
}

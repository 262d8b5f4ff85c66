import { setTimeout as sleep } from "node:timers/promises";
import { pino, type Logger } from "pino";
import { ClusterError } from "../../../shared/protocol/redis/connection.ts";
import { Store } from "../../../shared/protocol/redis/store.ts";
import { ClusterWorker } from "./cluster-worker.ts";
import { Metrics } from "./metrics.ts";
import { startMonitor } from "./monitor.ts";
import { paceOf, type RunningWorker, type WorkerSettings } from "./settings.ts";

const STANDARD_ERROR = 2;

/** A worker with its log and its monitor, which answers while Redis is still being waited for. */
export async function startService(settings: WorkerSettings): Promise<RunningWorker> {
  const log = pino({ level: settings.logLevel }, pino.destination({ dest: STANDARD_ERROR, sync: true }));
  const metrics = new Metrics();
  let ailment = (): string | undefined => "waiting for Redis";
  metrics.gauge("healthy", "1 while /healthz says ok.", () => Number(ailment() === undefined));
  const monitor = settings.http && (await startMonitor(settings.http, metrics.registry, () => ailment()));
  if (monitor) log.info({ http: monitor.unref().address() }, "serving health and metrics");
  const worker = new ClusterWorker(await openPatiently(settings, log), log, metrics, settings);
  await worker.serve();
  ailment = () => worker.ailment;
  return {
    async close() {
      await worker.close();
      monitor?.close().closeAllConnections();
    },
  };
}

async function openPatiently(settings: WorkerSettings, log: Logger): Promise<Store> {
  for (;;) {
    try {
      return await Store.open(settings);
    } catch (error) {
      if (!(error instanceof ClusterError)) throw error;
      log.warn(`${error.message}; retrying`);
      await sleep(2 * paceOf(settings).heartbeatMs);
    }
  }
}

import type { Store } from "../../../shared/protocol/redis/store.ts";
import { liveWorkers } from "./status.ts";

const PATIENCE_MS = 3000;

/** Says why nothing is happening, once each time that it starts. Returns the function that ends it. */
export function watchForTrouble(store: Store, onNotice: (message: string) => void): () => void {
  let told: string | undefined;
  let isWatching = true;
  const tell = (trouble: string | undefined): void => {
    if (isWatching && trouble && trouble !== told) onNotice(trouble);
    told = trouble;
  };
  // A failure to look is the race's to report.
  const timer = setInterval(() => void findTrouble(store).then(tell, () => {}), PATIENCE_MS);
  return () => {
    isWatching = false;
    clearInterval(timer);
  };
}

async function findTrouble(store: Store): Promise<string | undefined> {
  const { redis, address } = store;
  if (redis.status !== "ready") return `the connection to Redis at ${address} is lost; retrying`;
  if ((await liveWorkers(store)).length > 0) return undefined;
  return `no worker is connected to ${address}; start one with "mistral worker"`;
}

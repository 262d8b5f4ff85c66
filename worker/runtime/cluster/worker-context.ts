import type { Logger } from "pino";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import type { Intake } from "./intake.ts";
import type { Metrics } from "./metrics.ts";
import type { ModelCache } from "./model-cache.ts";

/** What the slots of one worker share. */
export interface WorkerContext {
  readonly name: string;
  readonly store: Store;
  readonly intake: Intake;
  readonly models: ModelCache;
  readonly log: Logger;
  readonly metrics: Metrics;
  /** For the attempts of a race that sets none. */
  readonly memoryLimit?: number;
}

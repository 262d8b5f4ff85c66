import type { ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import type { SlotOptions } from "../slot.ts";

export interface WorkerSettings extends ClusterAddress, SlotOptions {
  readonly slots: number;
  /** Shown in results. */
  readonly name?: string;
  readonly modelCacheBytes: number;
  readonly logLevel: string;
}

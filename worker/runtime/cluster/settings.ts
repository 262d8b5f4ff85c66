import type { ClusterAddress } from "../../../shared/protocol/redis/connection.ts";
import type { SlotOptions } from "../slot.ts";

export interface WorkerSettings extends ClusterAddress, SlotOptions {
  readonly slots: number;
  /** Shown in results. */
  readonly name?: string;
  readonly modelCacheBytes: number;
  /** In bytes, for the attempts of a race that sets none. */
  readonly memoryLimit?: number;
  readonly heartbeatMs?: number;
  readonly logLevel: string;
  /** Where to serve health and metrics. */
  readonly http?: { readonly host: string; readonly port: number };
}

export interface RunningWorker {
  /** Hands its attempts back, and lets go of threads, connections and its port. */
  close(): Promise<void>;
}

/** The times by which a cluster tells that a worker is lost. */
export interface Pace {
  readonly heartbeatMs: number;
  /** How long a worker's record outlives its last heartbeat. */
  readonly leaseMs: number;
  /** A lost worker's jobs are back in the queue after the lock and at most two checks: twelve heartbeats. */
  readonly lockMs: number;
  readonly lockCheckMs: number;
}

export function paceOf({ heartbeatMs = 1000 }: WorkerSettings): Pace {
  return { heartbeatMs, leaseMs: 5 * heartbeatMs, lockMs: 8 * heartbeatMs, lockCheckMs: 2 * heartbeatMs };
}

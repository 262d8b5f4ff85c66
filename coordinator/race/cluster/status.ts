import type { WorkerRecord } from "../../../shared/protocol/redis/records.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import { resultOf, type RaceResult } from "../../../shared/protocol/result.ts";
import { Snapshot, type Ending } from "./snapshot.ts";

/** A result so far, without the solution's values. */
export interface RaceStatus extends Omit<RaceResult, "assignment"> {
  readonly id: string;
  readonly file?: string;
  readonly state: "waiting" | "running" | "failed" | Ending;
  readonly startedAt: string;
}

export interface ClusterStatus {
  readonly workers: readonly WorkerRecord[];
  /** Jobs that no worker has taken. */
  readonly queued: number;
  /** Newest first. */
  readonly races: readonly RaceStatus[];
}

/** Of open races, and again of ended ones. */
const MOST_LISTED = 100;

export async function liveWorkers(store: Store): Promise<WorkerRecord[]> {
  return readWorkers((await store.run("survey", { most: 0 })).workers);
}

export async function readSnapshot(store: Store, id: string): Promise<Snapshot | undefined> {
  const reading = await store.run("read", { race: id, withBest: false });
  return reading && new Snapshot(id, reading);
}

export async function clusterStatus(store: Store): Promise<ClusterStatus> {
  const { workers, open, ended } = await store.run("survey", { most: MOST_LISTED });
  const ids = `${open} ${ended}`.split(" ").filter((id) => id !== "");
  // A race of another format version is left out here, and refused by name when asked for.
  const readings = await Promise.allSettled(ids.map((id) => readSnapshot(store, id)));
  const snapshots = readings.flatMap((reading) => (reading.status === "fulfilled" && reading.value) || []);
  return {
    workers: readWorkers(workers),
    queued: await store.queue.getJobCountByTypes("waiting", "prioritized"),
    races: snapshots.sort((first, second) => second.startedAt - first.startedAt).map(raceStatus),
  };
}

export function raceStatus(snapshot: Snapshot): RaceStatus {
  const { file, objective } = snapshot.request;
  const outline = { variables: [], objective: objective && { ...objective, levels: [] } };
  const { assignment: _, ...result } = resultOf(outline, snapshot.standing(snapshot.bestWithoutValues));
  const isRunning = result.attempts.some(({ outcome }) => outcome === "running");
  const state = snapshot.failure ? "failed" : (snapshot.ending ?? (isRunning ? "running" : "waiting"));
  return { id: snapshot.id, file, state, startedAt: new Date(snapshot.startedAt).toISOString(), ...result };
}

function readWorkers(joined: string): WorkerRecord[] {
  return (JSON.parse(`[${joined}]`) as WorkerRecord[])
    .map(({ name, slots, busy, attempts }) => ({ name, slots, busy, attempts }))
    .sort((first, second) => first.name.localeCompare(second.name));
}

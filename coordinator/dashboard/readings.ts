import { readHistory } from "../../shared/protocol/redis/history.ts";
import { readTicket } from "../../shared/protocol/redis/jobs.ts";
import type { Ticket } from "../../shared/protocol/redis/records.ts";
import type { Store } from "../../shared/protocol/redis/store.ts";
import { objectiveOf } from "../../shared/protocol/result.ts";
import { clusterStatus, raceStatus, readSnapshot } from "../race/cluster/status.ts";
import type { Overview, RaceDetail } from "./api.ts";

const QUEUE_HEAD = 10;

/** Reads a bounded number of keys, however many races are stored. */
export async function readOverview(store: Store): Promise<Overview> {
  const [{ workers, queued, races }, tickets, open, ended] = await Promise.all([
    clusterStatus(store),
    readQueueHead(store),
    store.redis.zcard(store.keys.open),
    store.redis.zcount(store.keys.ended, Date.now(), "+inf"),
  ]);
  return {
    workers,
    counts: { queued, open, ended },
    queue: tickets.map(({ race, rank }) => {
      const known = races.find(({ id }) => id === race);
      return { race, rank, file: known?.file, config: known?.attempts[rank]?.config };
    }),
    races: races.map((race) => ({ ...race, attempts: undefined })),
  };
}

async function readQueueHead(store: Store): Promise<Ticket[]> {
  const jobs = await store.queue.getJobs(["waiting", "prioritized"], 0, QUEUE_HEAD - 1, true);
  return jobs.slice(0, QUEUE_HEAD).flatMap((job) => {
    try {
      return readTicket(job.data);
    } catch {
      // It has just gone, or is one that a worker will refuse by name.
      return [];
    }
  });
}

export async function readRace(store: Store, id: string): Promise<RaceDetail | undefined> {
  // In this order, no improvement is later than the snapshot or names an attempt that it lacks.
  const improvements = await readHistory(store, id);
  const snapshot = await readSnapshot(store, id);
  if (!snapshot) return undefined;
  const { objective } = snapshot.request;
  const outline = { variables: [], objective: objective && { ...objective, levels: [] } };
  const history = improvements.map(({ cost, ...rest }) => ({
    ...rest,
    objective: objectiveOf(outline, cost),
  }));
  return { ...raceStatus(snapshot), sense: objective?.sense, history };
}

import type { Cost } from "../../model/cost.ts";
import type { Store } from "./store.ts";

export interface StoredImprovement {
  /** Since the race's clock started. */
  readonly seconds: number;
  /** The attempt that found it. */
  readonly rank: number;
  readonly cost: Cost;
}

/** A race's improvements in order of time, as its scripts have thinned them. */
export async function readHistory({ redis, keys }: Store, race: string): Promise<StoredImprovement[]> {
  const entries = await redis.lrange(keys.history(race), 0, -1);
  return entries.map((entry) => {
    const [milliseconds, rank, cost] = JSON.parse(entry) as [number, number, Cost];
    return { seconds: milliseconds / 1000, rank, cost };
  });
}

import { availableParallelism } from "node:os";
import { onThreads } from "../../../shared/protocol/lineup.ts";
import { packForThreads } from "../packed-model.ts";
import type { Race, Racer } from "../race.ts";
import { LocalRace } from "./local-race.ts";
import type { SlotPool } from "./slot-pool.ts";

/** Races on this process's threads: for each race, one a core unless told otherwise. */
export function createLocalRacer(pool: SlotPool, threads = availableParallelism()): Racer {
  const races = new Set<Race>();
  return {
    findsCores: true,
    start(model, request, observer = {}) {
      const lineup = onThreads(request.lineup, threads);
      const race = new LocalRace(packForThreads(model), { ...request, lineup }, observer, pool, threads);
      const forget = (): boolean => races.delete(race);
      races.add(race);
      race.result.then(forget, forget);
      return race;
    },
    async close() {
      for (const race of races) race.cancel();
      await pool.close();
    },
  };
}

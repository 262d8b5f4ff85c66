import { availableParallelism } from "node:os";
import type { ModelData } from "../../../shared/model/model.ts";
import { onThreads } from "../../../shared/protocol/lineup.ts";
import { DelayedRace } from "../delayed-race.ts";
import { packForThreads, type PackedModel } from "../packed-model.ts";
import type { Clock } from "../preparation.ts";
import type { Race, Racer } from "../race.ts";
import { inSlices, runSlice } from "../slices.ts";
import { LocalRace } from "./local-race.ts";
import type { SlotPool } from "./slot-pool.ts";

/** Races on this process's threads: for each race, one a core unless told otherwise. */
export function createLocalRacer(pool: SlotPool, threads = availableParallelism()): Racer {
  const races = new Set<Race>();
  return {
    findsCores: true,
    start(model, request, observer = {}) {
      const lineup = onThreads(request.lineup, threads);
      const race = oncePacked(
        model,
        request,
        (packed) => new LocalRace(packed, { ...request, lineup }, observer, pool, threads),
      );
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

/** A model that is packed within one slice starts at once. */
function oncePacked(model: ModelData, clock: Clock, start: (packed: PackedModel) => Race): Race {
  const packing = packForThreads(model);
  const first = runSlice(packing);
  return first.done
    ? start(first.value)
    : new DelayedRace(clock, (givenUp) => inSlices(packing, givenUp), start);
}

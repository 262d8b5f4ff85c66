import { availableParallelism } from "node:os";
import { hasClosures, refuseCode } from "../../shared/model/custom/code.ts";
import { InputError } from "../../shared/model/input-error.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { chooseLineup } from "../portfolio/lineups.ts";
import type { Cluster } from "../race/cluster/cluster.ts";
import { createLocalRacer } from "../race/local/local-racer.ts";
import { SlotPool } from "../race/local/slot-pool.ts";
import type { Racer } from "../race/race.ts";
import { addressOf, PLACEMENT_RULES, type Placement, type RedisAddress } from "./placement.ts";
import type { Platform } from "./portable/solver.ts";
import { Turnstile } from "./turnstile.ts";

/** This holds from the source and from the bundle alike, which both lie two folders down. */
const THREAD_SCRIPT = new URL("../../dist/thread.cjs", import.meta.url);

/** Its threads start with the first race, and keep no process alive while they are idle. */
const pool = new SlotPool({ script: THREAD_SCRIPT }, Math.max(4, availableParallelism()));
const turnstile = new Turnstile();

/** The readers, the cluster's code and the solver itself are each loaded only by a call that needs them. */
export const NODE: Platform<Placement> = {
  rules: PLACEMENT_RULES,
  lineupOf: chooseLineup,
  warn,

  async readModel(file, signal) {
    const { readModelInterruptibly } = await import("../race/reading/read-model.ts");
    const onWarning = (message: string): void => warn(`${file}: ${message}`);
    return readModelInterruptibly(file, { signal, onWarning }, THREAD_SCRIPT);
  },

  async openRacer(model, { threads, redis }, givenUp) {
    if (redis !== undefined) {
      if (threads !== undefined) throw new InputError("give threads or redis, not both");
      refuseToSend(model);
      return clusterRacer(await openCluster(redis));
    }
    if (hasClosures(model)) return (await import("./portable/calling-thread.ts")).callingThread;
    const leave = await turnstile.enter(givenUp);
    return { ...createLocalRacer(pool, threads), close: async () => leave() };
  },
};

export function refuseToSend({ constraints }: ModelData): void {
  for (const constraint of constraints) refuseCode(constraint, "sent to a cluster");
}

export async function openCluster(redis: string | RedisAddress): Promise<Cluster> {
  const address = addressOf(redis);
  const { Cluster } = await import("../race/cluster/cluster.ts");
  const cluster = await Cluster.connect(address);
  const warning = await cluster.evictionWarning();
  if (warning) warn(warning);
  return cluster;
}

/** A race that no worker takes would otherwise wait in silence. */
export function warn(message: string): void {
  process.emitWarning(message, "MistralWarning");
}

function clusterRacer(cluster: Cluster): Racer {
  return {
    start: (model, request, observer) => cluster.start(model, request, { ...observer, onNotice: warn }),
    close: () => cluster.close(),
  };
}

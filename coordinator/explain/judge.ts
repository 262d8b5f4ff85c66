import { InputError } from "../../shared/model/input-error.ts";
import type { ModelData } from "../../shared/model/model.ts";
import type { RaceRequest } from "../../shared/protocol/request.ts";
import type { RaceResult, Status } from "../../shared/protocol/result.ts";
import { RaceError, type Racer } from "../race/race.ts";

/** Answers an explanation's questions about models that have no objective. */
export interface Judge {
  /** Gives UNKNOWN only once the time is up or the user has cancelled. */
  decide(model: ModelData): Promise<Status>;
  /** Some of the selectors that cannot all be 1, unless that is too hard to tell. */
  findCore?(model: ModelData, selectors: readonly number[]): Promise<readonly number[] | undefined>;
}

interface Effort {
  readonly failures: number;
  readonly ms: number;
}

/** Selectors can make an easy model hard, so a core may take only this many times the whole model's failures. */
const CORE_EFFORT = 5;
const LEAST_CORE_FAILURES = 20_000;
/**
 * Time is limited too, since propagation that has lost its bounds can run long with no failure. This limit is
 * looser: a model takes several times as long to compile with selectors, and that must not use it up.
 */
const CORE_PATIENCE = 20;
const LEAST_CORE_MS = 2000;

/** Runs a race for each question, all within the request's one deadline. The first is about the whole model. */
export function byRacing(racer: Omit<Racer, "close">, request: RaceRequest, signal?: AbortSignal): Judge {
  let whole: Effort | undefined;

  async function run(model: ModelData, asked: RaceRequest): Promise<RaceResult | undefined> {
    if (signal?.aborted || Date.now() >= (asked.deadline ?? Infinity)) return undefined;
    const race = racer.start(model, asked);
    const cancel = (): void => race.cancel();
    signal?.addEventListener("abort", cancel);
    return race.result.finally(() => signal?.removeEventListener("abort", cancel));
  }

  async function decide(model: ModelData): Promise<Status> {
    const startedAt = Date.now();
    const result = await run(model, request);
    whole ??= { failures: result?.stats.failures ?? 0, ms: Date.now() - startedAt };
    return result?.status ?? "UNKNOWN";
  }

  const findCore: Judge["findCore"] = async (model, selectors) => {
    try {
      return (await run(model, coreRequest(request, selectors, whole)))?.attempts[0].core;
    } catch (error) {
      // With selectors a model may be too wide or too large, and its conflict can still be found without them.
      if (error instanceof InputError || error instanceof RaceError) return undefined;
      throw error;
    }
  };

  return racer.findsCores ? { decide, findCore } : { decide };
}

function coreRequest(
  request: RaceRequest,
  selectors: readonly number[],
  whole: Effort | undefined,
): RaceRequest {
  const now = Date.now();
  const halfOfRest = ((request.deadline ?? Infinity) - now) / 2;
  const ms = Math.min(halfOfRest, Math.max(LEAST_CORE_MS, CORE_PATIENCE * (whole?.ms ?? 0)));
  const failureLimit = Math.max(LEAST_CORE_FAILURES, CORE_EFFORT * (whole?.failures ?? 0));
  return {
    ...request,
    lineup: { members: ["learning"], endless: false, seed: request.lineup.seed },
    goal: { ...request.goal, failureLimit, given: selectors.map((x) => [x, 1]) },
    deadline: now + Math.floor(ms),
  };
}

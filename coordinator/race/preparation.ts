/** The steps before a race that the library and the command line share. */
import { InputError } from "../../shared/model/input-error.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { robustInSteps } from "../../shared/model/robustness.ts";
import { atDeadline } from "../../shared/protocol/deadline.ts";
import type { Lineup } from "../../shared/protocol/lineup.ts";
import type { Enumeration, Goal, RaceRequest } from "../../shared/protocol/request.ts";
import { resultOf, type RaceResult } from "../../shared/protocol/result.ts";
import { isDefault, withoutSwitching, type LineupChoice } from "../portfolio/choice.ts";
import { defaultMix } from "../portfolio/default-mix.ts";
import { kindOf } from "../portfolio/model-kind.ts";
import { inSlices } from "./slices.ts";

export type Clock = Pick<RaceRequest, "startedAt" | "deadline">;

export function clockFrom(startedAt: number, limitSeconds: number | undefined): Clock {
  const isLimited = limitSeconds !== undefined && limitSeconds < Infinity;
  return { startedAt, deadline: isLimited ? startedAt + Math.round(limitSeconds * 1000) : undefined };
}

/** Gives nothing if the signal or the deadline comes first, even while the work is silent. */
export async function inTime<Value>(
  { deadline }: Pick<Clock, "deadline">,
  interrupted: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Value>,
): Promise<Value | undefined> {
  if (interrupted?.aborted) return undefined;
  const working = new AbortController();
  const giveUp = (): void => working.abort();
  const givenUp = new Promise<undefined>((resolve) =>
    working.signal.addEventListener("abort", () => resolve(undefined)),
  );
  interrupted?.addEventListener("abort", giveUp);
  const callOffDeadline = atDeadline(deadline, giveUp);
  try {
    return await Promise.race([givenUp, work(working.signal)]);
  } finally {
    callOffDeadline();
    interrupted?.removeEventListener("abort", giveUp);
  }
}

/** The result of a race that was given up before it could start. */
export function resultOfNoRace({ startedAt }: Clock): RaceResult {
  const seconds = (Date.now() - startedAt) / 1000;
  return resultOf({ variables: [] }, { solutionCount: 0, complete: false, seconds, attempts: [] });
}

/** What a user asks for, whether by flags or by options. */
interface Wishes {
  readonly file?: string;
  readonly choice: LineupChoice;
  readonly limits: Pick<Goal, "failureLimit" | "memoryLimit" | "target" | "gap" | "share">;
  readonly clock: Clock;
  readonly robust?: boolean;
  /** Stops the rewrite for `robust`, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  /** What messages call one of the limits. */
  nameOf(limit: "target" | "gap"): string;
  lineupOf(choice: LineupChoice): Promise<Lineup>;
  readModel(): Promise<ModelData> | ModelData;
  hintFor(model: ModelData): Promise<Goal["hint"]> | Goal["hint"];
  enumerationFor(model: ModelData): Enumeration | undefined;
}

/** The lineup is checked first, since a model can take long to read. */
export async function prepareRace(wishes: Wishes): Promise<{ model: ModelData; request: RaceRequest }> {
  const { file, choice, limits, clock } = wishes;
  const chosen = await wishes.lineupOf(choice);
  const model = await wishes.readModel();
  for (const limit of ["target", "gap"] as const)
    if (limits[limit] !== undefined && !model.objective)
      throw new InputError(`${wishes.nameOf(limit)} needs a model with an objective`, { file });
  const goal = { ...limits, hint: await wishes.hintFor(model), enumeration: wishes.enumerationFor(model) };
  const full = isDefault(choice)
    ? { ...chosen, ...defaultMix(kindOf(model), goal.enumeration !== undefined) }
    : chosen;
  const lineup = limits.share === false && full.endless ? withoutSwitching(full) : full;
  const raced = wishes.robust ? await inSlices(robustInSteps(model), wishes.signal) : model;
  return { model: raced, request: { file, lineup, goal, ...clock } };
}

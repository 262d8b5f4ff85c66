import { randomBytes } from "node:crypto";
import { orient } from "../../../shared/model/cost.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import { HIGHEST_PRIORITY } from "../../../shared/protocol/redis/jobs.ts";
import { checkedName } from "../../../shared/protocol/redis/keys.ts";
import { compress, hashOf } from "../../../shared/protocol/redis/model-store.ts";
import type { StoredRequest } from "../../../shared/protocol/redis/records.ts";
import type { Submission } from "../../../shared/protocol/redis/scripts.ts";
import type { Store } from "../../../shared/protocol/redis/store.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { maySplit } from "../../../shared/protocol/split.ts";
import type { PackedModel } from "../packed-model.ts";

/** What a race on a cluster may be asked for, beyond what any race may. */
export interface SubmitOptions {
  /** Submitting the same model under the same id again starts nothing. By default it is random. */
  readonly id?: string;
  /** An integer from -100 to 100. Higher goes first. */
  readonly priority?: number;
  /** How long the race stays in Redis after its end. */
  readonly keepSeconds?: number;
}

/** A model on its way to Redis. Unless it has been compressed ahead, it is only once Redis turns out to lack it. */
export interface Upload extends PackedModel {
  readonly compressed?: Buffer;
}

const DEFAULT_KEEP_SECONDS = 7 * 24 * 3600;

/** Times further off than this are as good as never, and Lua would print them inexactly. */
const CENTURY_MS = 100 * 365 * 24 * 3600 * 1000;

/** Gives the race's id. */
export async function submitRace(
  store: Store,
  model: Upload,
  request: RaceRequest,
  options: SubmitOptions,
): Promise<string> {
  const race = checkedName("a race's id", options.id ?? randomBytes(16).toString("hex"));
  const fields = { ...scheduleFields(options), ...goalFields(model, request) };
  const { encoded } = model;
  const { members, endless } = request.lineup;
  const submission = { race, model: hashOf(encoded), width: endless ? undefined : members.length, fields };
  let reply = await store.run("submit", { ...submission, ...timesOf(request) });
  if (reply === "needs-model") {
    const compressed = model.compressed ?? (await compress(encoded));
    reply = await store.run("submit", { ...submission, ...timesOf(request) }, compressed);
  }
  if (reply === "taken") throw new InputError(`race ${race} exists already, with another model`);
  return race;
}

function timesOf({ startedAt, deadline = Infinity }: RaceRequest): Pick<Submission, "elapsed" | "timeLeft"> {
  const timeLeft = Math.ceil(deadline - Date.now());
  return {
    elapsed: Math.round(Date.now() - startedAt),
    timeLeft: timeLeft < CENTURY_MS ? timeLeft : undefined,
  };
}

function scheduleFields({
  priority = 0,
  keepSeconds = DEFAULT_KEEP_SECONDS,
}: SubmitOptions): Submission["fields"] {
  if (!Number.isInteger(priority) || Math.abs(priority) > HIGHEST_PRIORITY)
    throw new InputError(`a priority is an integer from -${HIGHEST_PRIORITY} to ${HIGHEST_PRIORITY}`);
  if (!(keepSeconds >= 1)) throw new InputError("a race is kept for a number of seconds, from 1");
  return { priority: `${priority}`, keep: `${Math.min(Math.round(keepSeconds * 1000), CENTURY_MS)}` };
}

/** The scripts never parse the request, so what they need of it has fields of its own. */
function goalFields(
  { outline, variableCount }: PackedModel,
  { file, lineup, goal }: RaceRequest,
): Submission["fields"] {
  const { objective } = outline;
  const { enumeration, target, gap } = goal;
  const shape = objective && { sense: objective.sense, lexicographic: objective.lexicographic };
  const soleMode = objective ? "optimise" : "satisfy";
  const mayHaveOthers = lineup.endless || lineup.members.length > 1;
  const teaches = goal.share !== false && !enumeration && mayHaveOthers;
  return {
    request: JSON.stringify({ file, lineup, goal, objective: shape } satisfies StoredRequest),
    mode: enumeration ? (enumeration.deliver ? "deliver" : "count") : soleMode,
    target: objective && target !== undefined ? `${orient(objective.sense, [target])[0]}` : undefined,
    gap: gap?.toString(),
    apart: goal.share === false ? "1" : undefined,
    vocabulary: teaches ? `${variableCount}` : undefined,
    splits: maySplit({ lineup, goal }, variableCount) ? "1" : undefined,
    trial: goal.trial && "waiting",
    endless: lineup.endless ? "1" : undefined,
  };
}

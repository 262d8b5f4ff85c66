import { InputError, UnsupportedError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import { MOST_THREADS } from "../../library/placement.ts";
import { createLocalRacer } from "../../race/local/local-racer.ts";
import { inTime, resultOfNoRace } from "../../race/preparation.ts";
import type { Racer } from "../../race/race.ts";
import {
  openClusterToSubmit,
  submitOptionsOf,
  warnOfIdleThreads,
  withSubmissionFlags,
  type SubmissionFlags,
} from "../cluster/flags.ts";
import { defineCommand } from "../command.ts";
import { Entry } from "../entry.ts";
import { integerFlag, textFlag } from "../flag-values.ts";
import { interruption } from "../interruption.ts";
import { formatNameOf, presentRace, withOutputFlags, type OutputFlags } from "../output/present.ts";
import { print, printError } from "../output/streams.ts";
import { XCSP_REFUSAL } from "../output/xcsp.ts";
import { clockOf, enumerationOf, readRace, withRaceFlags, type RaceFlags } from "../race-flags.ts";
import { slotPool } from "../threads.ts";

export interface SolveFlags extends RaceFlags, OutputFlags, SubmissionFlags {
  readonly threads?: number;
}

/** A Redis that refuses us is worth hearing of, even just after the time limit. */
const CONNECTING_GRACE_MS = 500;

export const THREADS_FLAG = integerFlag("threads", "local threads; one a core by default", 1, MOST_THREADS);

export const solve = defineCommand<SolveFlags>({
  usage: "solve <file>",
  meaning: "race configurations on a model, and print the result",
  examples: [
    ["mistral solve model.xml --time-limit 90s", "the best result within 90 seconds"],
    [
      "mistral solve model.fzn --config paper,restarts=none --config learning --json",
      "race two configurations",
    ],
    ["mistral solve model.xml --redis redis://127.0.0.1:6379", "race on a cluster's workers"],
  ],
  flags: (yargs) =>
    withSubmissionFlags(withOutputFlags(withRaceFlags(yargs)))
      .option("threads", THREADS_FLAG)
      .option("redis", textFlag("race on the cluster at this URL instead")),
  async run(flags) {
    const format = formatNameOf(flags);
    if (flags.redis !== undefined && flags.threads !== undefined) await warnOfIdleThreads("--threads");
    try {
      await raceFile(flags, interruption());
    } catch (error) {
      if (format === "xcsp" && error instanceof UnsupportedError) await print(XCSP_REFUSAL);
      throw error;
    }
  },
});

/** Changes a request in the light of its model. */
type Amendment = (model: ModelData, request: RaceRequest) => RaceRequest;

export async function raceFile(
  flags: SolveFlags,
  interrupted: AbortSignal,
  amend?: Amendment,
): Promise<void> {
  const entry = await readInTime(flags, interrupted, amend);
  if (!entry) return presentNoRace(flags);
  // The process is about to end, and takes the racer's threads and connections with it.
  const racer = await openInTime(flags, interrupted);
  if (!racer) return presentNoRace(flags);
  await presentRace(entry.outline, entry.request.goal, flags, (observer) => {
    const race = entry.start(racer, observer);
    if (interrupted.aborted) race.cancel();
    interrupted.addEventListener("abort", () => race.cancel());
    return race;
  });
}

async function openInTime(
  flags: SolveFlags,
  interrupted: AbortSignal,
): Promise<Pick<Racer, "start"> | undefined> {
  if (flags.redis === undefined) return openRacer(flags);
  const { startedAt, deadline } = clockOf(flags);
  const clock = { startedAt, deadline: deadline && deadline + CONNECTING_GRACE_MS };
  const racer = await inTime(clock, interrupted, () => openRacer(flags));
  if (!racer) await printError("mistral: Redis had not answered yet, so no race was started");
  return racer;
}

async function openRacer(flags: SolveFlags): Promise<Pick<Racer, "start">> {
  if (flags.redis === undefined) {
    const stray = (["prefix", "redis-ca", "id", "priority", "keep"] as const).find(
      (name) => flags[name] !== undefined,
    );
    if (stray) throw new InputError(`--${stray} is for a race on a cluster, and needs --redis`);
    return createLocalRacer(slotPool, flags.threads);
  }
  const cluster = await openClusterToSubmit(flags);
  return {
    start: (model, request, observer) => cluster.start(model, request, observer, submitOptionsOf(flags)),
  };
}

function readInTime(
  flags: RaceFlags,
  interrupted: AbortSignal,
  amend?: Amendment,
): Promise<Entry | undefined> {
  return inTime(clockOf(flags), interrupted, async (signal) => {
    const { model, request } = await readRace(flags, signal);
    return new Entry(model, amend?.(model, request) ?? request);
  });
}

function presentNoRace(flags: SolveFlags): Promise<void> {
  const race = { result: Promise.resolve(resultOfNoRace(clockOf(flags))), cancel() {} };
  return presentRace({ variables: [] }, { enumeration: enumerationOf(flags) }, flags, () => race);
}

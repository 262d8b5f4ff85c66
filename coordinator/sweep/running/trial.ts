import { memberOf, onThreads } from "../../../shared/protocol/lineup.ts";
import type { RaceRequest } from "../../../shared/protocol/request.ts";
import type { RaceResult } from "../../../shared/protocol/result.ts";
import { withoutSwitching } from "../../portfolio/choice.ts";
import { defaultMix } from "../../portfolio/default-mix.ts";
import type { ModelKind } from "../../portfolio/model-kind.ts";
import type { Entry, Settings } from "../folder/manifest.ts";
import type { Improvement } from "../folder/run.ts";
import type { Task } from "../plan/plan.ts";
import type { Measurement } from "./venue.ts";

/** An entry that our own solver runs. */
export type OwnEntry = Exclude<Entry, { kind: "peer" }>;

/** The race that makes a run, starting now. */
export function trialOf(
  entry: OwnEntry,
  { instance, seed }: Task,
  kind: ModelKind,
  settings: Settings,
): RaceRequest {
  const { timeLimit, failureLimit, memoryLimit } = settings;
  const [listed, width] = entry.kind === "race" ? [membersOf(entry, kind), entry.slots] : [[entry.spec], 1];
  const members = Array.from({ length: width }, (_, rank) =>
    memberOf({ members: listed, endless: true, seed }, rank),
  );
  return {
    file: instance.name,
    lineup: { members, endless: false, isFromPortfolio: entry.kind === "race" },
    goal: {
      failureLimit,
      memoryLimit,
      share: entry.kind === "race" ? entry.share : undefined,
      trial: { limitMs: timeLimit && Math.ceil(timeLimit * 1000) },
    },
    startedAt: Date.now(),
  };
}

function membersOf(entry: Extract<Entry, { kind: "race" }>, kind: ModelKind): readonly string[] {
  if (!entry.byKind) return entry.members;
  const mix = { ...defaultMix(kind, false), endless: true };
  return onThreads(entry.share === false ? withoutSwitching(mix) : mix, entry.slots).members;
}

export function measurementOf(
  result: RaceResult,
  wallSeconds: number,
  improvements: Improvement[],
): Measurement {
  const { status, objective, bound, stats, attempts } = result;
  const cpu = attempts.flatMap(({ cpuSeconds }) => cpuSeconds ?? []);
  const isSolved = status === "SAT" || status === "OPTIMAL";
  return {
    status,
    // A race stands if it has a solution, even though an attempt has crashed or run out of memory since.
    reason: attempts.find(({ reason }) => reason !== undefined)?.reason,
    objective,
    bound,
    bestSeconds: isSolved ? (improvements.at(-1)?.[0] ?? wallSeconds) : undefined,
    wallSeconds,
    cpuSeconds: cpu.length > 0 ? cpu.reduce((sum, seconds) => sum + seconds) : undefined,
    nodes: stats.nodes,
    failures: stats.failures,
    worker: [...new Set(attempts.flatMap(({ worker }) => worker ?? []))].join(" "),
    improvements,
  };
}

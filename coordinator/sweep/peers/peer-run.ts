import { fork } from "node:child_process";
import { once } from "node:events";
import { compareCosts, orient } from "../../../shared/model/cost.ts";
import type { Objective } from "../../../shared/model/model.ts";
import type { ObjectiveValue } from "../../../shared/protocol/result.ts";
import type { Settings } from "../folder/manifest.ts";
import type { RunStatus } from "../folder/run.ts";
import type { Verdict } from "../instances/verdict.ts";
import { failure, type Job, type Measurement } from "../running/venue.ts";
import type { KeeperReply, PeerOrder } from "./messages.ts";
import type { PeerAccount } from "./supervision.ts";

/** Runs an outside solver, and takes its word only where its solution cannot be checked. */
export async function runPeer(
  command: readonly string[],
  job: Job,
  settings: Settings,
  worker: string,
): Promise<Measurement> {
  const model = job.model instanceof Error ? undefined : job.model;
  const { levels = 1, objectiveName: name } = model ?? {};
  const objective = model?.outline.objective;
  const shape = { levels, name, isArray: levels > 1 || objective?.lexicographic === true };
  const account = await askKeeper(
    { command, file: job.instance.path, seed: job.seed, settings, shape },
    job.signal,
  );
  if ("failure" in account) return failure(account.failure, worker);

  const { solution: printed, wallSeconds, cpuSeconds, nodes, failures } = account;
  const verdict: Verdict =
    model && printed
      ? await job.clerk.ask("check", { encoded: model.encoded, printed }).catch(() => ({}))
      : {};
  const effort = { wallSeconds, cpuSeconds, nodes, failures, worker };
  const fault = faultOf(account, verdict, objective);
  if (fault !== undefined) return { ...failure(fault, worker), ...effort };
  // A model that we cannot read has an objective if the peer says so.
  const isOptimising = model ? objective !== undefined : account.improvements.length > 0;
  return { ...findingsOf(account, verdict, isOptimising), ...effort };
}

async function askKeeper(order: PeerOrder, signal: AbortSignal): Promise<KeeperReply> {
  // Detached, so that a Ctrl-C reaches the sweep alone, and is never taken for the peer's crash.
  const keeper = fork(new URL("keeper.cjs", import.meta.url), {
    detached: true,
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  let reply: KeeperReply = { failure: "the process that watched it died" };
  const dismiss = (): void => void keeper.kill();
  signal.addEventListener("abort", dismiss);
  keeper.once("message", (message: KeeperReply) => (reply = message)).send(order);
  await once(keeper, "close").finally(() => signal.removeEventListener("abort", dismiss));
  return reply;
}

function faultOf(
  account: PeerAccount,
  verdict: Verdict,
  objective: Objective | undefined,
): string | undefined {
  const { answer, solvedAt, passed, crash, improvements } = account;
  if (verdict.violation !== undefined) return `its solution is wrong: ${verdict.violation}`;
  const [claimed, actual] = [improvements.at(-1)?.[1], verdict.objective];
  if (objective && claimed !== undefined && actual !== undefined) {
    const [claimedCost, actualCost] = [claimed, actual].map((value) =>
      orient(objective.sense, [value].flat()),
    );
    if (compareCosts(claimedCost, actualCost) < 0)
      return `it claims the objective ${textOf(claimed)}, but its solution has ${textOf(actual)}`;
  }
  if (solvedAt !== undefined)
    return answer === "UNSAT" ? "it gave a solution, and then said that there is none" : undefined;
  if (answer === "UNSAT" || passed === "time") return undefined;
  if (passed === "memory") return "it passed the memory limit";
  if (answer === "refused") return crash ?? "it refused the model";
  return crash ?? (answer === "UNKNOWN" ? undefined : "it ended without an answer");
}

function findingsOf(
  account: PeerAccount,
  verdict: Verdict,
  isOptimising: boolean,
): Omit<Measurement, "wallSeconds" | "worker"> {
  const { answer, solvedAt, hasImprovedLate, passed, crash } = account;
  if (solvedAt === undefined) return { status: answer === "UNSAT" ? "UNSAT" : "UNKNOWN", improvements: [] };
  const improvements = isOptimising ? account.improvements : [];
  // A peer need not announce its objective. If it was stopped, what it printed then may have come too late.
  const mayBeLate = passed !== undefined && improvements.length > 0;
  const last = improvements.at(-1)?.[1];
  if (
    verdict.objective !== undefined &&
    !mayBeLate &&
    (last === undefined || textOf(last) !== textOf(verdict.objective))
  )
    improvements.push([
      last === undefined ? (account.printedAt ?? solvedAt) : account.wallSeconds,
      verdict.objective,
    ]);
  const isProved = isOptimising && (answer === "OPTIMAL" || answer === "exhausted");
  const status: RunStatus = isProved ? "OPTIMAL" : "SAT";
  const [bestSeconds = solvedAt, objective] = improvements.at(-1) ?? [];
  const reason = passed === "memory" ? "it passed the memory limit" : answer ? undefined : crash;
  return {
    status,
    reason,
    objective,
    bestSeconds,
    checked: verdict.isValid === true && !hasImprovedLate,
    improvements,
  };
}

function textOf(objective: ObjectiveValue): string {
  return [objective].flat().join(" ");
}

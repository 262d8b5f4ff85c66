import { fork } from "node:child_process";
import { once } from "node:events";
import type { Settings } from "../folder/manifest.ts";
import type { Verdict } from "../instances/verdict.ts";
import { failure, type Job, type Measurement } from "../running/venue.ts";
import { faultOf, findingsOf } from "./judgement.ts";
import type { KeeperReply, PeerOrder } from "./messages.ts";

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

import { Worker } from "node:worker_threads";
import { expect, it, onTestFinished, vi } from "vitest";
import { PART_SPEC } from "../../../../shared/protocol/part.ts";
import { Store } from "../../../../shared/protocol/redis/store.ts";
import type { AttemptSummary } from "../../../../shared/protocol/result.ts";
import { startWorker } from "../../../../worker/index.ts";
import { Intake } from "../../../../worker/runtime/cluster/intake.ts";
import { THREAD_SCRIPT } from "../../../support/build.ts";
import { clusterCommands, DOOMED_PULSE, PATIENTLY } from "../../../support/cluster-commands.ts";
import { endlessSearch, queens } from "../../../support/race-models.ts";
import { warmUp } from "../../../support/warm-up.ts";

const lineup = { members: ["mac"], endless: true };

/** Starts a worker in this process. */
async function startHere(address, name: string, slots: number) {
  const settings = { slots, script: THREAD_SCRIPT, modelCacheBytes: 2 ** 20, logLevel: "silent" };
  const worker = await startWorker({ ...address, ...settings, name, heartbeatMs: 500 });
  onTestFinished(() => worker.close());
}

/** Lets a test see each stint on its way to a thread of this process, and hold it back. */
function onStints(see: (thread: Worker, send: () => void) => void) {
  const post = Reflect.get(Worker.prototype, "postMessage");
  const spy = vi.spyOn(Worker.prototype, "postMessage").mockImplementation(function (this: Worker, message) {
    if (message.stint) see(this, () => post.call(this, message));
    else post.call(this, message);
  });
  onTestFinished(() => spy.mockRestore());
}

/** A split falls out of favour once its first member has not borrowed for 2 s, which a busy machine can cause. */
function keepInFavour(race: string) {
  const run = Reflect.get(Store.prototype, "run");
  const spy = vi.spyOn(Store.prototype, "run").mockImplementation(function (this: Store, ...args) {
    if (args[0] === "patrol")
      this.redis.hset(`${this.keys.root}:race:${race}`, "split.led", Number.MAX_SAFE_INTEGER).catch(() => {});
    return run.apply(this, args);
  });
  onTestFinished(() => spy.mockRestore());
}

/** A busy slot looks at the queue too, and may get there first. Until the function returned is called, it does not. */
function leaveJobsToIdleSlots() {
  const spy = vi.spyOn(Intake.prototype, "poll").mockResolvedValue(undefined);
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}

it("gives a worker that joins a split a part job, which yields to another race and ends with its own", async () => {
  const { address, cluster, enter } = await clusterCommands();
  await startHere(address, "pair", 2);
  const goal = { eagerSplit: { slots: 2, nodes: 20 } };
  const id = await cluster.submit(endlessSearch(), { lineup, goal, startedAt: Date.now() });
  const attemptsOf = async (race: string) => (await cluster.statusOf(race)).attempts;
  const partJob = async () => (await attemptsOf(id))[2];
  const isUnderWay = ({ subproblems }: AttemptSummary) => subproblems > 2;
  await vi.waitUntil(async () => (await attemptsOf(id)).filter(isUnderWay).length === 2, PATIENTLY);
  keepInFavour(id);
  const letAllTakeJobs = leaveJobsToIdleSlots();
  await startHere(address, "joiner", 1);
  const isWorking = ({ worker, nodes }) => worker === "joiner" && nodes > 0;
  await vi.waitUntil(async () => isWorking(await partJob()), PATIENTLY);
  expect(await partJob()).toMatchObject({ config: PART_SPEC, outcome: "running" });

  letAllTakeJobs();
  const other = await enter(endlessSearch(), Array(15).fill("mac"));
  await vi.waitUntil(async () => (await attemptsOf(other)).some(isWorking), PATIENTLY);
  await cluster.cancel(other);
  const { nodes } = await partJob();
  await vi.waitUntil(async () => (await partJob()).nodes > nodes, PATIENTLY);

  await cluster.cancel(id);
  const idle = { queued: 0, workers: [{ attempts: 0 }, { attempts: 0 }] };
  await expect.poll(() => cluster.status(), PATIENTLY).toMatchObject(idle);
});

it("runs the subproblem of a part job whose worker is killed again", async () => {
  const { address, cluster, startWorker: startProcess } = await clusterCommands();
  const store = await Store.open(address);
  onTestFinished(() => store.close());
  await startHere(address, "pair", 2);
  await warmUp(cluster, 2);
  // The pair dawdles until the joiner has been lost, so that the split cannot end too soon.
  let delayMs = 200;
  onStints((_, send) => (delayMs > 0 ? setTimeout(send, delayMs) : send()));
  const goal = { enumeration: { deliver: true }, eagerSplit: { slots: 2, nodes: 30 } };
  const listed: string[] = [];
  const { result } = cluster.start(
    queens(10),
    { lineup, goal, startedAt: Date.now() },
    { onEnumerated: (batch) => void listed.push(...batch.map(String)) },
    { id: "split" },
  );
  const parts = () => store.redis.hget(`${store.keys.root}:race:split`, "split.parts");
  await vi.waitUntil(parts, PATIENTLY);
  keepInFavour("split");
  const letAllTakeJobs = leaveJobsToIdleSlots();
  const joiner = await startProcess("joiner", ...DOOMED_PULSE);
  await expect.poll(parts, { ...PATIENTLY, interval: 2 }).toContain('"holder":2');
  joiner.child.kill("SIGKILL");
  letAllTakeJobs();
  delayMs = 0;
  const { attempts, solutionCount, complete } = await result;
  expect([attempts[2].config, solutionCount, complete]).toEqual([PART_SPEC, 724, true]);
  expect([listed.length, new Set(listed).size]).toEqual([724, 724]);
});

it("keeps a member from subproblems once their search has broken its thread", async () => {
  const { address, cluster } = await clusterCommands();
  await startHere(address, "pair", 2);
  onStints((thread) => void thread.terminate());
  const calls = vi.spyOn(Store.prototype, "run");
  onTestFinished(() => calls.mockRestore());
  await cluster.submit(endlessSearch(), { lineup, goal: {}, startedAt: Date.now() });
  const afterRestart = () =>
    calls.mock.calls.flatMap(([script, args]) => ("turn" in args && args.turn > 0 ? script : []));
  await vi.waitUntil(() => afterRestart().includes("report"), PATIENTLY);
  expect(afterRestart()).not.toContain("visit");
});

// Runs races with known answers while workers and Redis are killed, frozen and restarted.
// Usage: npm run chaos -- [RACES] [SEED]
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { Cluster } from "../../coordinator/race/cluster/cluster.ts";
import { findViolation } from "../../shared/model/checker/index.ts";
import { PART_SPEC } from "../../shared/protocol/part.ts";
import type { RaceResult } from "../../shared/protocol/result.ts";
import { keysOf } from "../../test/redis/address.ts";
import { startRedisServer } from "../../test/redis/server.ts";
import { knownRace, seededDraw, type KnownRace } from "./known-races.ts";
import { until, WorkerProcess } from "./worker-process.ts";

const [RACES = 300, SEED = 1] = process.argv.slice(2).map(Number);
const SUBMITTERS = 8;
const KEEP_SECONDS = 20;
const RACE_PATIENCE_MS = 120_000;
const MOST_GROWTH_MB = 64;

/** Locks lapse after two seconds, so that a freeze often outlasts them. */
const FLAGS = ["--heartbeat", "250ms", "--model-cache", "4"];
const LONGEST_FREEZE_MS = 4000;

/** BullMQ keeps these for the queue itself, and none grows with the number of races. */
const QUEUE_KEYS = /^queue:(meta|id|events|marker|pc)$/;

const MEMBERS = ["mac,presolve=off", "paper,presolve=off", "mac,presolve=off,values=random"];

const redis = await startRedisServer("--appendonly", "yes", "--appendfsync", "always");
const address = { url: redis.url, prefix: "chaos" };
const cluster = await Cluster.connect(address);
const startWorker = (): WorkerProcess => new WorkerProcess(redis.url, "--prefix", address.prefix, ...FLAGS);

/** The first is only ever frozen, so that a leak has the whole run to show in it. */
const workers = [startWorker(), startWorker(), startWorker()];
const [veteran] = workers;
const [drawRace, drawFault] = [seededDraw(SEED), seededDraw(SEED + 1)];
const faultCounts: Record<string, number> = {};
const reviews: Promise<void>[] = [];
let started = 0;
let wonBySplits = 0;
let isOver = false;

async function replaceWorker(signal: NodeJS.Signals): Promise<void> {
  const index = 1 + drawFault(workers.length - 1);
  assert.ok(workers[index].isAlive, "a worker died by itself");
  workers[index].signal(signal);
  await workers[index].exited;
  workers[index] = startWorker();
}

const FAULTS: Record<string, () => Promise<void>> = {
  kills: () => replaceWorker("SIGKILL"),
  terminations: () => replaceWorker("SIGTERM"),
  async freezes() {
    const worker = workers[drawFault(workers.length)];
    worker.signal("SIGSTOP");
    await sleep(drawFault(LONGEST_FREEZE_MS));
    worker.signal("SIGCONT");
  },
  "Redis restarts": () => redis.restart(),
};

async function wreakHavoc(): Promise<void> {
  const names = Object.keys(FAULTS);
  for (let turn = 0; !isOver; turn++) {
    const name = names[turn % names.length];
    await FAULTS[name]();
    faultCounts[name] = (faultCounts[name] ?? 0) + 1;
    await sleep(200 + drawFault(800));
  }
}

const verdictOf = ({ status, objective, solutionCount, complete, winner, stats }: RaceResult): object => ({
  status,
  objective,
  solutionCount,
  complete,
  winner,
  seconds: stats.seconds,
});

async function runRace({ model, goal, answer }: KnownRace): Promise<void> {
  const lineup = { members: MEMBERS.slice(drawRace(MEMBERS.length)), endless: drawRace(2) === 0 };
  // Only a portfolio splits, and these races are too short for it to do so unprompted.
  const eagerSplit = drawRace(3) > 0 ? { slots: 2 + drawRace(2), nodes: 500 + drawRace(3000) } : undefined;
  const id = await cluster.submit(
    model,
    { lineup, goal: { ...goal, eagerSplit }, startedAt: Date.now() },
    { keepSeconds: KEEP_SECONDS },
  );
  const listed: Int32Array[] = [];
  const observer = { onEnumerated: (batch: readonly Int32Array[]) => void listed.push(...batch) };
  const result = await cluster.wait(id, model, observer, AbortSignal.timeout(RACE_PATIENCE_MS));
  const account = inspect({ answer, lineup, eagerSplit, result }, { depth: null });
  assert.deepEqual(result, { ...result, ...answer }, `race ${id} is wrong or unfinished: ${account}`);
  assert.equal(result.attempts.filter(({ outcome }) => outcome === "won").length, 1);
  assert.deepEqual(
    result.attempts.filter(({ outcome }) => outcome === "failed"),
    [],
  );
  if (result.winner === PART_SPEC) wonBySplits++;
  if (goal.enumeration?.deliver)
    assert.deepEqual(
      [listed.length, new Set(listed.map(String)).size],
      [answer.solutionCount, answer.solutionCount],
    );
  if (result.assignment) listed.push(result.assignment);
  for (const values of listed) assert.equal(findViolation(model, values), undefined);
  // By then every worker that was frozen at the end has woken, and had its say.
  const review = sleep(LONGEST_FREEZE_MS + 1000).then(() => cluster.statusOf(id));
  reviews.push(review.then((later) => assert.deepEqual(verdictOf(later), verdictOf(result))));
  reviews.at(-1)?.catch(() => {});
}

async function runRacesUpTo(count: number): Promise<void> {
  const submitter = async (): Promise<void> => {
    while (started < count) {
      started++;
      await runRace(knownRace(drawRace));
    }
  };
  await Promise.all(Array.from({ length: SUBMITTERS }, submitter));
}

const veteranMegabytes = async (): Promise<number> =>
  Math.round((await veteran.metric("process_resident_memory_bytes")) / 2 ** 20);

async function checkLeaks(warmMegabytes: number): Promise<void> {
  for (const worker of workers) {
    await until(
      "a worker holds no attempt",
      async () => (await worker.metric("mistral_attempts_held")) === 0,
    );
    await until("a worker has one thread", async () => (await worker.metric("mistral_threads")) === 1);
  }
  const megabytes = await veteranMegabytes();
  console.log(
    `the worker that saw it all had ${warmMegabytes} MB after a third of the races, and ${megabytes} MB at the end`,
  );
  assert.ok(megabytes - warmMegabytes <= MOST_GROWTH_MB, "memory leaks");
  await until("the queue is empty", async () => (await cluster.status()).queued === 0);
  for (const worker of workers) worker.signal("SIGTERM");
  const leftovers = async (): Promise<string[]> =>
    (await keysOf(address)).filter((key) => !QUEUE_KEYS.test(key));
  await until("no key is left", async () => (await leftovers()).length === 0).catch(async () =>
    assert.deepEqual(await leftovers(), []),
  );
}

async function runAllRaces(): Promise<number> {
  try {
    await runRacesUpTo(RACES / 3);
    const [warmMegabytes] = await Promise.all([veteranMegabytes(), runRacesUpTo(RACES)]);
    return warmMegabytes;
  } finally {
    isOver = true;
  }
}

const havoc = wreakHavoc();
try {
  const [warmMegabytes] = await Promise.all([runAllRaces(), havoc]);
  console.log(`${RACES} races were right in ${Math.round(process.uptime())} s, through`, faultCounts);
  console.log(`${wonBySplits} of them were won by a split`);
  await Promise.all(reviews);
  await checkLeaks(warmMegabytes);
  console.log("no answer changed, and no attempt, thread or key is left");
} catch (error) {
  console.error(error);
  process.exitCode = 1;
}
await havoc.catch(() => {});
await redis.stop();
process.exit();

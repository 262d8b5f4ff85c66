// Measures a cluster of two warm one-slot workers on loopback: empty, and then with many races stored.
import { Cluster } from "../../coordinator/race/cluster/cluster.ts";
import { readSnapshot } from "../../coordinator/race/cluster/status.ts";
import type { Lineup } from "../../shared/protocol/lineup.ts";
import type { RaceRequest } from "../../shared/protocol/request.ts";
import { Store } from "../../shared/protocol/redis/store.ts";
import { startRedisServer } from "../../test/redis/server.ts";
import { queens } from "../../test/support/race-models.ts";
import { pigeonLofts } from "./known-races.ts";
import { until, WorkerProcess } from "./worker-process.ts";

const STORED_RACES = 10_000;
const SUBMITTERS = 20;
const TRIVIAL = queens(4);

/** The first of these proves the small loft too small. The second starts on the large one, and would never end. */
const LOPSIDED = pigeonLofts(20, 8);
const UNEQUAL_PAIR = {
  members: ["mac,presolve=off,variables=dom", "mac,presolve=off,variables=dom/deg"],
  endless: false,
};

const redis = await startRedisServer();
const [cluster, store] = await Promise.all([Cluster.connect(redis), Store.open(redis)]);
const workers = [new WorkerProcess(redis.url), new WorkerProcess(redis.url)];

const requestOf = (lineup: Lineup): RaceRequest => ({ lineup, goal: {}, startedAt: Date.now() });
const portfolio = (): RaceRequest => requestOf({ members: ["mac", "paper"], endless: true });

/** Races that are measured expire at once, so that an empty Redis stays all but empty. */
const FLEETING = { keepSeconds: 1 };

async function trivialRaceMs(): Promise<number> {
  const start = performance.now();
  const { status } = await cluster.start(TRIVIAL, portfolio(), {}, FLEETING).result;
  if (status !== "SAT") throw new Error(`a trivial race ended as ${status}`);
  return performance.now() - start;
}

/** On Redis' clock, until a reading shows that the loser has let go. Nothing, if it was not searching. */
async function loserStopMs(): Promise<number | undefined> {
  const id = await cluster.submit(LOPSIDED, requestOf(UNEQUAL_PAIR));
  for (;;) {
    let stopListening = (): void => {};
    const hinted = new Promise<void>((resolve) => (stopListening = store.hints.listen(id, resolve)));
    const snapshot = await readSnapshot(store, id);
    const isOver = snapshot?.ending && !snapshot.hasHolders;
    if (!isOver) await hinted;
    stopListening();
    if (!isOver) continue;
    const [winner, loser] = snapshot.standing(undefined).attempts;
    return loser.nodes > 0 && loser.worker !== winner.worker ? snapshot.ageMs : undefined;
  }
}

async function percentile(
  share: number,
  count: number,
  sample: () => Promise<number | undefined>,
): Promise<number> {
  const samples: number[] = [];
  for (let tries = 0; samples.length < count; tries++) {
    if (tries > 10 * count) throw new Error("too few races gave a sample");
    const value = await sample();
    if (value !== undefined) samples.push(value);
  }
  return samples.sort((first, second) => first - second)[Math.ceil(share * count) - 1];
}

async function perSecond(count: number, work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  const submitter = async (): Promise<void> => {
    for (let done = 0; done < count / SUBMITTERS; done++) await work();
  };
  await Promise.all(Array.from({ length: SUBMITTERS }, submitter));
  return (1000 * count) / (performance.now() - start);
}

async function measure(): Promise<Record<string, number>> {
  await until("the queue is empty", async () => (await cluster.status()).queued === 0);
  return {
    "submit to result, median ms": await percentile(0.5, 200, trivialRaceMs),
    "win to loser stopped, p95 ms": await percentile(0.95, 100, loserStopMs),
    "trivial races a second": await perSecond(1000, trivialRaceMs),
  };
}

try {
  await until(
    "the workers are there",
    async () => (await cluster.status()).workers.length === workers.length,
  );
  await perSecond(1000, trivialRaceMs);
  const empty = await measure();
  await perSecond(
    STORED_RACES,
    () => cluster.start(TRIVIAL, requestOf({ members: ["mac"], endless: false })).result,
  );
  const full = await measure();
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const rows = Object.keys(empty).map((name) => [
    name,
    {
      empty: rounded(empty[name]),
      [`${STORED_RACES} stored`]: rounded(full[name]),
      ratio: rounded(full[name] / empty[name]),
    },
  ]);
  console.table(Object.fromEntries(rows));
} finally {
  for (const worker of workers) worker.signal("SIGKILL");
  await Promise.all([cluster.close(), store.close()]);
  await redis.stop();
}

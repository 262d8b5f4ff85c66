import { afterAll, afterEach, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { Connection } from "../../../../coordinator/library/connection.ts";
import { Cluster } from "../../../../coordinator/race/cluster/cluster.ts";
import { encodeSolution } from "../../../../shared/protocol/redis/records.ts";
import { Store } from "../../../../shared/protocol/redis/store.ts";
import { startRedisServer } from "../../../redis/server.ts";
import { endlessOptimisation } from "../../../support/race-models.ts";

const LIMIT_MS = 600_000;
const model = endlessOptimisation();
let redis, store, cluster;

beforeAll(async () => {
  redis = await startRedisServer();
  [store, cluster] = await Promise.all([Store.open(redis), Cluster.connect(redis)]);
});

afterEach(() => void redis.thaw());

// Neither may wait for Redis in order to close.
afterAll(async () => {
  redis.freeze();
  await Promise.all([store.close(), cluster.close()]);
  await redis.stop();
});

/** On a clock that moves only when the test says, so that no load on the machine can change what happens. */
function start(id: string, limitMs: number, observer = {}) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const [lineup, startedAt] = [{ members: ["mac"], endless: false }, Date.now()];
  return cluster.start(model, { lineup, goal: {}, startedAt, deadline: startedAt + limitMs }, observer, {
    id,
  });
}

/** Plays the worker of a race until the race has heard of one solution. */
async function startWithSolution(race: string) {
  const onImprovement = vi.fn();
  const { result } = start(race, LIMIT_MS, { onImprovement });
  const deadline = Date.now() + LIMIT_MS;
  const hold = { race, rank: 0, turn: 0, token: "token" };
  while (!(await store.run("claim", { ...hold, worker: "worker" })));
  const statement = (cost: number) => {
    const solution = encodeSolution({ values: new Int32Array(model.variables.length), cost: [cost] });
    return { ...hold, progress: "{}", count: 1, solution };
  };
  await store.run("report", statement(5));
  await vi.waitFor(() => expect(onImprovement).toHaveBeenCalled(), { timeout: 30_000, interval: 1 });
  return { result, deadline, statement };
}

it("gives what it has heard within a second of the time limit", async () => {
  const { result, deadline } = await startWithSolution("silent");
  redis.freeze();
  vi.advanceTimersByTime(deadline + 950 - Date.now());
  expect(await result).toMatchObject({ status: "SAT", attempts: [{ outcome: "cancelled" }] });
});

it("gives the proof that a slow Redis tells of half a second after the time limit", async () => {
  const { result, deadline, statement } = await startWithSolution("slow");
  redis.freeze();
  const finished = store.run("finish", { ...statement(4), kind: "exhausted", cut: "[4]" });
  await vi.advanceTimersByTimeAsync(deadline + 500 - Date.now());
  redis.thaw();
  await finished;
  expect((await result).status).toBe("OPTIMAL");
});

it("fails if Redis has said nothing all along, unless that was only a moment", async () => {
  redis.freeze();
  const onNotice = vi.fn();
  const brief = start("brief", 100, { onNotice });
  vi.advanceTimersByTime(1000);
  expect([(await brief.result).status, onNotice.mock.calls.length]).toEqual(["UNKNOWN", 1]);
  const long = start("long", 5000);
  vi.advanceTimersByTime(6000);
  await expect(long.result).rejects.toThrow("does not answer");
});

it("lets a signal end a client's wait before its first answer", async () => {
  redis.freeze();
  const result = await new Connection(cluster).wait("any", { signal: AbortSignal.timeout(1) });
  expect(result.status).toBe("UNKNOWN");
});

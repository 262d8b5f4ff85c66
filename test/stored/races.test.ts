import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, it, onTestFinished } from "vitest";
import { readRace } from "../../coordinator/dashboard/readings.ts";
import { readModel } from "../../shared/formats/index.ts";
import { findViolation } from "../../shared/model/checker/index.ts";
import { PART_SPEC } from "../../shared/protocol/part.ts";
import { readTicket } from "../../shared/protocol/redis/jobs.ts";
import { startWorker } from "../../worker/index.ts";
import { address, cluster, store, useFreshCluster } from "../redis/fresh-cluster.ts";
import { THREAD_SCRIPT } from "../support/build.ts";
import { restoreKeys } from "./redis-keys.ts";
import { sample } from "./samples.ts";

const dump = JSON.parse(readFileSync(sample("redis-1.json"), "utf8"));

const resultOf = async (id: string) => cluster.wait(id, (await cluster.recall(id)).model);

describe("races in Redis of version 1", () => {
  useFreshCluster();
  beforeEach(() => restoreKeys(store, dump));

  it("are listed, with their jobs", async () => {
    const { races, queued } = await cluster.status();
    expect(races.map(({ id }) => id).sort()).toEqual(["ended", "split", "waiting"]);
    expect(queued).toBe(3);
  });

  it("give the result and the history of one that has ended", async () => {
    const { status, objective, assignment, attempts } = await resultOf("ended");
    expect([status, objective]).toEqual(["OPTIMAL", 5115]);
    expect(attempts.map(({ config }) => config)).toEqual(["paper", "learning"]);
    const model = await readModel(sample("sweep-1/talks.xml"));
    expect(findViolation(model, assignment)).toBeUndefined();
    const { history } = await readRace(store, "ended");
    expect(history).toHaveLength(dump.keys["race:ended:history"].value.length);
    expect(history.at(-1).objective).toBe(objective);
  });

  it("are finished by a worker: one that waited, and one whose split was under way", async () => {
    const settings = { slots: 2, script: THREAD_SCRIPT, modelCacheBytes: 2 ** 20, logLevel: "silent" };
    const worker = await startWorker({ ...address, ...settings, name: "later", heartbeatMs: 1000 });
    onTestFinished(() => worker.close());
    const { objective } = await resultOf("ended");
    expect(await resultOf("waiting")).toMatchObject({ status: "OPTIMAL", objective });
    // The stored count is added to, so a part that was lost or searched again would show here.
    expect(Number(dump.keys["race:split"].value["split.count"])).toBeGreaterThan(0);
    expect(await resultOf("split")).toMatchObject({ solutionCount: 724, complete: true, winner: PART_SPEC });
  });

  it("are refused with a later version, and left as they are", async () => {
    const key = `${store.keys.root}:race:waiting`;
    await store.redis.hset(key, "version", "99");
    const before = await store.redis.hgetall(key);
    for (const call of ["statusOf", "recall", "cancel"])
      await expect(cluster[call]("waiting")).rejects.toThrow("has format version 99, and this release reads");
    expect(await store.redis.hgetall(key)).toEqual(before);
    const job = JSON.parse(dump.keys["queue:waiting#0#0"].value.data);
    expect(readTicket(job)).toEqual({ race: "waiting", rank: 0, turn: 0 });
    expect(() => readTicket({ ...job, version: 99 })).toThrow("has format version 99, and this worker reads");
  });
});

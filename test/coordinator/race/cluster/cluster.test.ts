import { afterAll, expect, it, vi } from "vitest";
import { Cluster } from "../../../../coordinator/race/cluster/cluster.ts";
import { Store } from "../../../../shared/protocol/redis/store.ts";
import { startWorker } from "../../../../worker/index.ts";
import { newAddress, removeKeys } from "../../../redis/address.ts";
import { THREAD_SCRIPT } from "../../../support/build.ts";
import { PATIENTLY } from "../../../support/patience.ts";
import { endlessOptimisation } from "../../../support/race-models.ts";
import { behavesLikeARace } from "../contract.ts";

const address = newAddress();
const settings = {
  ...address,
  slots: 1,
  script: THREAD_SCRIPT,
  modelCacheBytes: 2 ** 20,
  logLevel: "silent",
};
let workers = [];

behavesLikeARace("a race on a cluster", async (slots) => {
  workers = await Promise.all(Array.from({ length: slots }, () => startWorker(settings)));
  return Cluster.connect(address);
});

it("carries lessons from a worker's attempts to Redis", async () => {
  const own = newAddress();
  const [worker, cluster, store] = await Promise.all([
    startWorker({ ...settings, ...own }),
    Cluster.connect(own),
    Store.open(own),
  ]);
  try {
    const lineup = { members: ["learning", "mac"], endless: false };
    const race = await cluster.submit(endlessOptimisation(), { lineup, goal: {}, startedAt: Date.now() }, {});
    const stored = () => store.redis.llen(`${store.keys.root}:race:${race}:lessons`);
    await vi.waitFor(async () => expect(await stored()).toBeGreaterThan(0), PATIENTLY);
  } finally {
    await Promise.all([worker.close(), cluster.close(), store.close()]);
    await removeKeys(own);
  }
});

afterAll(async () => {
  await Promise.all(workers.map((worker) => worker.close()));
  await removeKeys(address);
});

import { afterAll } from "vitest";
import { Cluster } from "../../../../coordinator/race/cluster/cluster.ts";
import { startWorker } from "../../../../worker/index.ts";
import { newAddress, removeKeys } from "../../../redis/address.ts";
import { THREAD_SCRIPT } from "../../../support/build.ts";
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

afterAll(async () => {
  await Promise.all(workers.map((worker) => worker.close()));
  await removeKeys(address);
});

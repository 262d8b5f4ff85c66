import { afterAll, beforeAll, expect, it } from "vitest";
import * as library from "../../../coordinator/library/index.ts";
import { startWorker } from "../../../worker/index.ts";
import { newAddress, removeKeys } from "../../redis/address.ts";
import { THREAD_SCRIPT } from "../../support/build.ts";
import { behavesLikeTheLibrary } from "./contract.ts";
import { endlessOptimisation, knapsack, queens } from "./models.ts";

const address = newAddress();
let worker;
let client;

beforeAll(async () => {
  const settings = { slots: 1, script: THREAD_SCRIPT, modelCacheBytes: 2 ** 20, logLevel: "silent" };
  worker = await startWorker({ ...address, ...settings });
  client = await library.connect(address);
});

afterAll(async () => {
  await Promise.all([worker.close(), client.close()]);
  await removeKeys(address);
});

behavesLikeTheLibrary("on a cluster", library, { redis: address });

it("waits for a race by its id, with or without its model", async () => {
  const { model, worth } = knapsack();
  expect(await client.submit(model, { id: "bag", keep: 60 })).toBe("bag");
  expect((await client.wait("bag", { model })).value(worth)).toBe(21);
  expect((await client.wait("bag")).value("taken[1]")).toBe(1);
  await expect(client.wait("bag", { model: queens(8).model })).rejects.toThrow("another model");
  await expect(client.wait("unheard-of")).rejects.toThrow(library.ClusterError);
});

it("leaves a race running when its watcher leaves, until it is cancelled", async () => {
  const id = await client.submit(endlessOptimisation().model);
  for await (const { objective } of client.watch(id)) if (objective === 1) break;
  let hasEnded = false;
  const waiting = client.wait(id).finally(() => (hasEnded = true));
  await library.solve(queens(4).model, { redis: address });
  expect(hasEnded).toBe(false);
  await client.cancel(id);
  expect(await waiting).toMatchObject({ status: "SAT", objective: 1 });
});

import { get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { Store } from "../../../shared/protocol/redis/store.ts";
import { knapsack, queens } from "../../support/race-models.ts";
import { requestFor, servedCluster } from "./served.ts";

const read = async (url) => (await fetch(url)).json();

test("without a token, answers only to loopback names", async () => {
  const { url } = await servedCluster();
  const statusAs = (host) =>
    new Promise((resolve) =>
      get(`${url}api/overview`, { headers: { host } }, (reply) => resolve(reply.resume().statusCode)),
    );
  const hosts = ["localhost:1", "[::1]:1", "rebound.test", "127.0.0.1.rebound.test"];
  expect(await Promise.all(hosts.map(statusAs))).toEqual([200, 200, 403, 403]);
});

test("with a token, reads and cancels only for its holders, and does not print it", async () => {
  const token = "a-long-enough-token";
  const { url, cluster } = await servedCluster(["--token", token]);
  const id = await cluster.submit(queens(5), requestFor("queens.xml", "mac"));
  const cancel = (given) =>
    fetch(`${url}api/races/${id}/cancel`, {
      method: "POST",
      headers: { authorization: `Bearer ${given}`, "x-requested-with": "mistral" },
    });
  expect(url).not.toContain(token);
  expect((await fetch(`${url}api/overview`)).status).toBe(401);
  expect((await cancel("wrong")).status).toBe(401);
  expect((await cluster.statusOf(id)).state).toBe("waiting");
  expect((await cancel(token)).status).toBe(200);
  expect((await cluster.statusOf(id)).state).toBe("cancelled");
});

test("refuses bad settings and ids, and exits on SIGTERM", async () => {
  const { url, start, dashboard } = await servedCluster();
  const refusals: [string[], number, string][] = [
    [["--host", "0.0.0.0"], 2, "needs --token"],
    [["--token", "short"], 2, "at least 16"],
    [["--port", new URL(url).port], 1, "try another --port"],
  ];
  for (const [flags, status, message] of refusals)
    expect(await start("dashboard", ...flags).finished).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  expect((await fetch(`${url}api/races/absent`)).status).toBe(404);
  expect((await fetch(`${url}api/races/a:best`)).status).toBe(400);
  dashboard.child.kill("SIGTERM");
  expect((await dashboard.finished).status).toBe(0);
});

test("lists a bounded share of many races, and counts them all", async () => {
  const { url, cluster } = await servedCluster();
  const submit = () => cluster.submit(queens(4), requestFor("queens.xml", "mac"));
  const ids = await Promise.all(Array.from({ length: 250 }, submit));
  await Promise.all(ids.slice(120).map((id) => cluster.cancel(id)));
  const { counts, races, queue } = await read(`${url}api/overview`);
  expect(counts).toEqual({ queued: 120, open: 120, ended: 130 });
  expect([races.length, queue.length]).toEqual([200, 10]);
});

test("a long history is thinned, keeps its ends, and expires with its race", async () => {
  const { url, cluster, address } = await servedCluster();
  const store = await Store.open(address);
  onTestFinished(() => store.close());
  const race = await cluster.submit(knapsack(), requestFor("knapsack.xml", "mac"));
  const hold = { race, rank: 0, turn: 0, token: "t" };
  await store.run("claim", { ...hold, worker: "w" });
  const report = (worth) =>
    store.run("report", { ...hold, progress: "{}", count: 0, solution: { cost: `[${-worth}]`, values: "" } });
  await Promise.all(Array.from({ length: 1200 }, (_, index) => report(index + 1)));
  await cluster.cancel(race);

  const objectives = (await read(`${url}api/races/${race}`)).history.map(({ objective }) => objective);
  expect(objectives.length).toBeLessThanOrEqual(500);
  expect([objectives[0], objectives.at(-1)]).toEqual([1, 1200]);
  expect(objectives).toEqual(objectives.toSorted((first, second) => first - second));
  expect(await store.redis.pttl(store.keys.history(race))).toBeGreaterThan(0);
});

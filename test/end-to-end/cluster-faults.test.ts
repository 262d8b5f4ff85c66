import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Store } from "../../shared/protocol/redis/store.ts";
import { startRelay } from "../redis/relay.ts";
import { freePort, startRedisServer, startRedisServerOn } from "../redis/server.ts";
import {
  clusterCommands,
  DOOMED_PULSE,
  monitorOf,
  PATIENTLY,
  QUICK_PULSE,
} from "../support/cluster-commands.ts";
import { mistral, scratchFile, startMistral } from "../support/command-line.ts";
import { endlessOptimisation, knapsack, unconstrained } from "../support/race-models.ts";
import { BEST_PERMUTATION, ENDLESS } from "./instances.ts";

async function ownRedis(...settings: string[]) {
  const redis = await startRedisServer(...settings);
  onTestFinished(() => redis.stop());
  return redis;
}

const small = () => scratchFile("small.xml", BEST_PERMUTATION);

describe("when a worker fails", () => {
  it("runs a frozen worker's attempt elsewhere, keeps its solution, and ignores it when it wakes", async () => {
    const { cluster, enter, startWorker, untilSearching, untilSolved } = await clusterCommands();
    const frozen = await startWorker("frozen", ...DOOMED_PULSE);
    const id = await enter(endlessOptimisation(), ["mac"]);
    await untilSolved(id);
    frozen.child.kill("SIGSTOP");
    const { objective } = await cluster.statusOf(id);
    await startWorker("heir", ...QUICK_PULSE);
    await untilSearching(id, "heir");
    frozen.child.kill("SIGCONT");
    await vi.waitFor(() => expect(frozen.output.stderr).toContain("attempt ended"), PATIENTLY);
    const status = await cluster.statusOf(id);
    expect(status.attempts).toMatchObject([{ worker: "heir", outcome: "running" }]);
    expect(status.objective).toBeGreaterThanOrEqual(objective);
  });

  it("runs a killed worker's attempt elsewhere, from the solution that it had stored", async () => {
    const { cluster, enter, startWorker, untilSearching, untilSolved } = await clusterCommands();
    const victim = await startWorker("victim", ...DOOMED_PULSE);
    const id = await enter(endlessOptimisation(), ["mac"]);
    await untilSolved(id);
    victim.child.kill("SIGKILL");
    await victim.finished;
    const { objective } = await cluster.statusOf(id);
    await startWorker("heir", ...QUICK_PULSE);
    await untilSearching(id, "heir");
    expect((await cluster.statusOf(id)).objective).toBeGreaterThanOrEqual(objective);
  });

  it("takes over from a worker that gets SIGTERM, and repeats no solution that it had delivered", async () => {
    const { cluster, startWorker } = await clusterCommands();
    const leaver = await startWorker("leaver");
    const model = unconstrained(5, 9);
    const lineup = { members: ["mac,values=random"], endless: false };
    const seen = [];
    const race = cluster.start(
      model,
      { lineup, goal: { enumeration: { deliver: true } }, startedAt: Date.now() },
      {
        onEnumerated(batch) {
          if (seen.length === 0) leaver.child.kill("SIGTERM");
          seen.push(...batch.map((values) => values.join("")));
        },
      },
    );
    expect(await leaver.finished).toMatchObject({ status: 0 });
    await startWorker("heir");
    expect(await race.result).toMatchObject({
      complete: true,
      solutionCount: 10 ** 5,
      attempts: [{ worker: "heir" }],
    });
    expect([seen.length, new Set(seen).size]).toEqual([10 ** 5, 10 ** 5]);
  });

  it("says that no worker is there, and goes on when the submitter dies", async () => {
    const { json, start, startWorker } = await clusterCommands();
    const solve = start("solve", small(), "--id", "orphan");
    await vi.waitFor(() => expect(solve.output.stderr).toContain("no worker is connected"), PATIENTLY);
    solve.child.kill("SIGKILL");
    await startWorker("a");
    expect(await json("wait", "orphan")).toMatchObject({ status: "OPTIMAL", objective: 8 });
  });

  it("refuses a malformed job and a newer one by name, and lives", async () => {
    const { address, json, startWorker } = await clusterCommands();
    const store = await Store.open(address);
    await store.queue.addBulk([{ race: 3 }, { version: 99 }].map((data) => ({ name: "attempt", data })));
    await store.close();
    const worker = await startWorker("a");
    expect(await json("solve", small())).toMatchObject({ objective: 8 });
    expect(worker.output.stderr).toMatch(/malformed.*format version 99/s);
  });
});

describe("when Redis fails", () => {
  it("finishes a race across a restart with its data", async () => {
    const redis = await ownRedis("--appendonly", "yes", "--appendfsync", "always");
    const { json, start, submit, startWorker, untilSearching } = await clusterCommands(redis.url);
    const id = await submit(ENDLESS);
    const waiter = start("wait", id, "--output", "xcsp");
    const worker = await startWorker("a");
    await untilSearching(id, "a");
    await vi.waitFor(() => expect(waiter.output.stdout).toMatch(/^o /m), PATIENTLY);
    await redis.restart();
    const { objective } = await json("cancel", id);
    expect(await waiter.finished).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`o ${objective}`),
    });
    await vi.waitFor(() => expect(worker.output.stderr).toContain("attempt ended"), PATIENTLY);
    expect(await json("solve", small())).toMatchObject({ objective: 8 });
  });

  it("says that the race is gone after a restart without, and serves the next", async () => {
    const redis = await ownRedis();
    const { json, start, startWorker, untilSearching } = await clusterCommands(redis.url);
    await startWorker("a");
    const solve = start("solve", scratchFile("endless.xml", ENDLESS), "--id", "doomed");
    await untilSearching("doomed", "a");
    await redis.restart();
    expect(await solve.finished).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("doomed is gone"),
    });
    expect(await json("solve", small())).toMatchObject({ objective: 8 });
  });

  it("sees a cancel and a result that came while its connections were down", async () => {
    const redis = await ownRedis();
    const relay = await startRelay(redis.url);
    const { address, cluster, enter, untilSearching } = await clusterCommands(redis.url);
    const afar = (...args: string[]) =>
      startMistral(...args, "--redis", relay.url, "--prefix", address.prefix);
    // The second attempt is suspended when the cancel comes, and so asks nothing by itself.
    const id = await enter(endlessOptimisation(), ["mac", "paper"]);
    const [worker, waiter] = [
      afar("worker", "--slots", "1", "--name", "a"),
      afar("wait", id, "--output", "xcsp"),
    ];
    await untilSearching(id, "a", "a");
    await vi.waitFor(() => expect(waiter.output.stdout).toMatch(/^o /m), PATIENTLY);
    relay.cut();
    await vi.waitFor(() => expect(worker.output.stderr).toContain("connection lost"), PATIENTLY);
    await cluster.cancel(id);
    const { objective } = await cluster.statusOf(id);
    relay.mend();
    expect((await waiter.finished).stdout).toContain(`o ${Number(objective)}\ns SATISFIABLE`);
    await vi.waitFor(() => expect(worker.output.stderr.match(/attempt ended/g)).toHaveLength(2), PATIENTLY);
    expect(await cluster.wait(await enter(knapsack(), ["mac"]), knapsack())).toMatchObject({ objective: 23 });
  });

  it("has a worker say that it retries, and be unhealthy, until Redis is there and takes its password", async () => {
    const port = await freePort();
    const url = `redis://:hunter2@127.0.0.1:${port}`;
    const worker = startMistral("worker", "--redis", url, "--slots", "1", "--http-port", "0", ...QUICK_PULSE);
    const { get } = await monitorOf(worker);
    const health = async () => (await get("/healthz")).status;
    const untilLogged = (text: RegExp) =>
      vi.waitFor(() => expect(worker.output.stderr).toMatch(text), PATIENTLY);
    await untilLogged(/ECONNREFUSED.*retrying/);
    const stranger = await startRedisServerOn(port, "--requirepass", "other");
    await untilLogged(/WRONGPASS.*retrying/).finally(() => stranger.stop());
    expect(await health()).toBe(503);
    const redis = await startRedisServerOn(port, "--requirepass", "hunter2");
    await expect
      .poll(health, PATIENTLY)
      .toBe(200)
      .finally(() => redis.stop());
    await expect.poll(health, PATIENTLY).toBe(503);
    expect(worker.output.stderr).not.toContain("hunter2");
    worker.child.kill("SIGTERM");
    expect(await worker.finished).toMatchObject({ status: 0 });
  });

  it("names an address that refuses the password or is absent, without the password", async () => {
    const redis = await ownRedis("--requirepass", "right");
    const url = redis.url.replace("//", "//:hunter2@");
    const refused = await mistral("status", "--redis", url);
    await redis.stop();
    const absent = await mistral("solve", small(), "--redis", url);
    for (const { status, stderr } of [refused, absent]) {
      expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining(redis.url) });
      expect(stderr).not.toContain("hunter2");
    }
  });

  it("warns of eviction, and refuses a race when full", async () => {
    const redis = await ownRedis("--maxmemory", "1", "--maxmemory-policy", "volatile-lru");
    const { status, stderr } = await mistral("submit", small(), "--redis", redis.url);
    expect(status).toBe(1);
    expect(stderr).toMatch(/volatile-lru.*is full/s);
  });
});

import { describe, expect, it, onTestFinished, vi } from "vitest";
import { encodeValues } from "../../shared/protocol/redis/records.ts";
import { Store } from "../../shared/protocol/redis/store.ts";
import { clusterCommands, monitorOf, PATIENTLY } from "../support/cluster-commands.ts";
import { mistral, scratchFile } from "../support/command-line.ts";
import { endlessSearch, knapsack, queens, unconstrained } from "../support/race-models.ts";
import { HANGS, LEAKS, LIES, NEVER_COMPILES, THROWS, withTraps } from "../support/traps.ts";
import { ENDLESS } from "./instances.ts";

describe("when an attempt fails on a cluster", () => {
  it("fails it alone and once, whether it throws, hangs or leaks, and exits with 1 if all do", async () => {
    const { cluster, enter, start, startWorker } = await clusterCommands();
    const worker = await withTraps(() => startWorker("a", "--stall-limit", "2s", "--memory-limit", "100"));
    const doomed = await enter(endlessSearch(), [THROWS, LEAKS, HANGS]);
    const { status, stderr } = await start("wait", doomed).finished;
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /901: a trap sprang\n.*905: .*over the memory limit of 100 MB\n.*902: it hung for 2 s/,
    );
    expect(await cluster.wait(await enter(knapsack(), [THROWS, "mac"]), knapsack())).toMatchObject({
      status: "OPTIMAL",
      attempts: [{ outcome: "failed" }, { outcome: "won" }],
    });
    await vi.waitFor(() => expect(worker.output.stderr.match(/"end":"failed"/g)).toHaveLength(4), PATIENTLY);
  });

  it("keeps a checked solution against a claim that there is none, and reports the fault", async () => {
    const { enter, start, startWorker } = await clusterCommands();
    await withTraps(() => startWorker("a"));
    const { status, stdout, stderr } = await start("wait", await enter(knapsack(), [LIES]), "--json")
      .finished;
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ status: "SAT", objective: 23, complete: false });
    expect(stderr).toContain(`${LIES} failed: it claimed that there is no solution`);
  });

  it("answers a small race while another's compilation holds a thread, and gives the spare up", async () => {
    const { cluster, enter, startWorker } = await clusterCommands();
    const { metric } = await monitorOf(await withTraps(() => startWorker("a", "--http-port", "0")));
    const huge = await enter(queens(6), [NEVER_COMPILES, "mac"]);
    await expect.poll(() => metric("attempts_held"), PATIENTLY).toBe(2);
    expect(await cluster.wait(await enter(knapsack(), ["mac"]), knapsack())).toMatchObject({ objective: 23 });
    expect(await cluster.statusOf(huge)).toMatchObject({ state: "running" });
    await cluster.cancel(huge);
    await expect
      .poll(async () => [await metric("attempts_held"), await metric("threads")], PATIENTLY)
      .toEqual([0, 1]);
  });

  it("gives each solution once when an enumeration runs again in another order", async () => {
    const { address, cluster, enter, startWorker } = await clusterCommands();
    const store = await Store.open(address);
    onTestFinished(() => store.close());
    const model = unconstrained(1, 9);
    const races = [];
    for (const limit of [undefined, 5]) {
      const race = await enter(model, ["mac"], { enumeration: { deliver: true, limit } });
      const hold = { race, rank: 0, turn: 0, token: "another release" };
      const solutions = [0, 9, 2, 7].map((value) => encodeValues(Int32Array.of(value)));
      await store.run("claim", { ...hold, worker: "old" });
      await store.run("deliver", { ...hold, from: 0, solutions });
      races.push(race);
    }
    await startWorker("heir");
    const listings = races.map(async (race) => {
      const heard = [];
      const onEnumerated = (batch) => void heard.push(...batch.map(([value]) => value));
      const { complete } = await cluster.wait(race, model, { onEnumerated });
      return { heard: heard.join(""), complete };
    });
    expect(await Promise.all(listings)).toEqual([
      { heard: "0927134568", complete: true },
      { heard: "09271", complete: false },
    ]);
  });
});

describe("--memory-limit on local threads", () => {
  it("fails the attempt that passes it, and not the one that shares its thread", async () => {
    const flags = ["--threads", "1", "--config", LEAKS, "--config", "mac", "--memory-limit", "30M"];
    const file = scratchFile("endless.xml", ENDLESS);
    const { stdout } = await withTraps(() =>
      mistral("solve", file, ...flags, "--failure-limit", "60000", "--json"),
    );
    expect(JSON.parse(stdout).attempts).toMatchObject([
      { outcome: "failed", reason: expect.stringContaining("memory limit of 30 MB") },
      { outcome: "limit" },
    ]);
  });
});

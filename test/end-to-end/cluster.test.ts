import { describe, expect, it, vi } from "vitest";
import { PORTFOLIOS } from "../../coordinator/portfolio/portfolios.ts";
import { instance } from "../shared/formats/enumeration.ts";
import { clusterCommands, PATIENTLY, QUICK_PULSE } from "../support/cluster-commands.ts";
import { scratchFile } from "../support/command-line.ts";
import { withTraps } from "../support/traps.ts";
import { BEST_PERMUTATION, ENDLESS, PERMUTATIONS, pigeons } from "./instances.ts";

describe("a cluster of worker processes", () => {
  it("races the paper's portfolio with a different member on each worker, and is idle afterwards", async () => {
    const { cluster, json, startWorker } = await clusterCommands();
    await Promise.all([startWorker("a"), startWorker("b")]);
    const result = await json("solve", scratchFile("pigeons.xml", pigeons(10)), "--portfolio", "paper");
    const { attempts } = result;
    expect(result).toMatchObject({ status: "UNSAT", complete: true });
    expect(attempts.map(({ config }) => config)).toEqual(PORTFOLIOS.get("paper").members.slice(0, 2));
    expect(attempts.map(({ worker }) => worker).sort()).toEqual(["a", "b"]);
    expect(attempts.map(({ outcome }) => outcome).sort()).toEqual(["cancelled", "won"]);
    expect(attempts.find(({ outcome }) => outcome === "won").config).toBe(result.winner);
    expect(attempts[0].domains).not.toEqual(attempts[1].domains);
    const idle = ["a", "b"].map((name) => ({ name, slots: 1, busy: 0, attempts: 0 }));
    await expect.poll(() => cluster.status()).toMatchObject({ workers: idle, queued: 0 });
    expect(await json("status")).toMatchObject({ workers: idle, queued: 0 });
  });

  it("finds a robust solution, whose repairs another process gets", async () => {
    const { json, succeed, startWorker } = await clusterCommands();
    const file = scratchFile(
      "rooms.xml",
      instance('<array id="x" size="[2]">0..2</array>', "<allDifferent>x[]</allDifferent>"),
    );
    const [id] = await Promise.all([succeed("submit", file, "--robust"), startWorker("a")]);
    const { solution, repairs } = await json("wait", id.trim());
    const free = 3 - solution["x[0]"] - solution["x[1]"];
    expect(Object.keys(solution)).toHaveLength(2);
    expect(repairs).toEqual({ "x[0]": free, "x[1]": free });
  });

  it("submits, shows, cancels and waits from separate processes", async () => {
    const { json, succeed, submit, startWorker, untilSolved } = await clusterCommands();
    const id = await submit(ENDLESS);
    expect(await json("status", id)).toMatchObject({ id, state: "waiting", status: "UNKNOWN" });
    await startWorker("a");
    await untilSolved(id);
    expect(await succeed("status")).toMatch(new RegExp(`${id} +running +SAT +\\d+`));
    const [waited, cancelled] = await Promise.all([json("wait", id), json("cancel", id)]);
    expect(cancelled).toMatchObject({ status: "SAT", complete: false, attempts: [{ outcome: "cancelled" }] });
    expect(waited.solution).toEqual(cancelled.solution);
  });

  it("gives a worker that joins mid-race a configuration not yet tried, and the best solution", async () => {
    const { cluster, submit, startWorker, untilSolved } = await clusterCommands();
    const [id] = await Promise.all([submit(ENDLESS), startWorker("first")]);
    await untilSolved(id);
    const { objective } = await cluster.statusOf(id);
    const late = await withTraps(() => startWorker("late"));
    const [, offered] = await vi.waitUntil(
      () => /offered -(\d+) before its first turn/.exec(late.output.stderr),
      PATIENTLY,
    );
    expect(Number(offered)).toBeGreaterThanOrEqual(objective);
    await vi.waitFor(async () => {
      const { attempts } = await cluster.statusOf(id);
      expect(new Set(attempts.map(({ worker }) => worker))).toEqual(new Set(["first", "late"]));
      expect(attempts[1].config).not.toBe(attempts[0].config);
    }, PATIENTLY);
  });

  it("moves a suspended attempt to a worker that joins and has nothing to do", async () => {
    const { cluster, submit, startWorker, untilSearching } = await clusterCommands();
    const [id] = await Promise.all([
      submit(ENDLESS, "--config", "mac", "--config", "paper"),
      startWorker("first", ...QUICK_PULSE),
    ]);
    await untilSearching(id, "first", "first");
    await startWorker("late", ...QUICK_PULSE);
    const loads = async () => (await cluster.status()).workers.map(({ attempts }) => attempts);
    await expect.poll(loads, PATIENTLY).toEqual([1, 1]);
  });

  it("answers a small race that comes behind an endless one, which loses no work", async () => {
    const { cluster, json, submit, startWorker, untilSearching } = await clusterCommands();
    const [endless, worker] = await Promise.all([submit(ENDLESS), startWorker("a")]);
    await untilSearching(endless, "a");
    expect(await json("solve", scratchFile("small.xml", BEST_PERMUTATION))).toMatchObject({ objective: 8 });
    await expect.poll(() => cluster.statusOf(endless)).toMatchObject({ state: "running" });
    expect(worker.output.stderr).not.toContain(endless);
  });

  it("lists, counts, and starts from a hint", async () => {
    const { json, succeed, submit, startWorker } = await clusterCommands();
    await startWorker("a");
    const listing = await succeed("wait", await submit(PERMUTATIONS, "--all"));
    expect(new Set(listing.match(/^x.*/gm)).size).toBe(6);
    const file = scratchFile("permutations.xml", PERMUTATIONS);
    expect(await json("solve", file, "--count")).toMatchObject({ solutionCount: 6, complete: true });
    const solution = { "x[0]": 2, "x[1]": 0, "x[2]": 1 };
    const hint = scratchFile("hint.json", JSON.stringify({ solution }));
    expect(await json("solve", file, "--hint", hint)).toMatchObject({ solution });
  });

  it("cancels the race of a solve that is interrupted", async () => {
    const { cluster, start, startWorker, untilSearching, untilSolved } = await clusterCommands();
    await startWorker("a");
    const solve = start("solve", scratchFile("endless.xml", ENDLESS), "--json", "--id", "mine");
    await untilSearching("mine", "a");
    await untilSolved("mine");
    solve.child.kill("SIGINT");
    expect(JSON.parse((await solve.finished).stdout)).toMatchObject({ status: "SAT", complete: false });
    expect(await cluster.statusOf("mine")).toMatchObject({ state: "cancelled" });
  });
});

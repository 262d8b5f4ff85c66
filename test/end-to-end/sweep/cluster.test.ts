import { describe, expect, it, vi } from "vitest";
import type { Run } from "../../../coordinator/sweep/folder/index.ts";
import { clusterCommands, DOOMED_PULSE, QUICK_PULSE } from "../../support/cluster-commands.ts";
import { PATIENTLY, withEnoughTime } from "../../support/patience.ts";
import { BEST_PERMUTATION, ENDLESS, PERMUTATIONS, pigeons } from "../instances.ts";
import { sweepUntilSolved, sweepWorkspace } from "./workspace.ts";

async function sweepCluster() {
  const commands = await clusterCommands();
  const { address, cluster } = commands;
  const attempts = async () =>
    (await cluster.status()).races.flatMap((race) => race.attempts.map((attempt) => ({ ...attempt, race })));
  /** Waits until the worker is in the middle of an optimisation that has a solution. */
  const untilImproving = (name: string) =>
    vi.waitUntil(
      async () =>
        (await attempts()).find(
          ({ worker, outcome, race }) => worker === name && outcome === "running" && race.status === "SAT",
        ),
      PATIENTLY,
    );
  return {
    ...commands,
    attempts,
    untilImproving,
    flags: ["--redis", address.url, "--prefix", address.prefix],
  };
}

describe("a sweep on a cluster", () => {
  it("matches a local one node for node, though a worker is killed and the command is interrupted", async () => {
    const files = {
      "a.xml": ENDLESS,
      "b.xml": pigeons(7),
      "c.xml": PERMUTATIONS,
      "d.xml": BEST_PERMUTATION,
      "e.xml": "<",
    };
    const [local, remote] = [sweepWorkspace(files), sweepWorkspace(files)];
    const settings = ["--config", "mac", "--config", "paper", "--seeds", "2", "--failure-limit", "10000"];
    const { startWorker, untilImproving, flags } = await sweepCluster();
    const [doomed] = await Promise.all([
      startWorker("doomed", ...DOOMED_PULSE),
      startWorker("steady", ...QUICK_PULSE),
    ]);
    const first = remote.start(...settings, ...flags);
    await untilImproving("doomed");
    doomed.child.kill("SIGKILL");
    await remote.untilSaved(1);
    first.child.kill("SIGINT");
    expect((await first.finished).status).toBe(130);

    const [expected, actual] = await Promise.all([
      local.complete(...settings),
      remote.complete(...settings, ...flags),
    ]);
    const essence = ({ instance, entry, seed, status, objective, nodes, failures }: Run) => [
      instance,
      entry,
      seed,
      status,
      objective,
      nodes,
      failures,
    ];
    expect(actual.map(essence)).toEqual(expected.map(essence));
    expect(new Set(actual.map(({ status }) => status)).size).toBe(4);
    expect(remote.lines()).toHaveLength(20);
  });

  it("starts a lost worker's run again from nothing, and a killed sweep finds it again", async () => {
    const [local, remote] = [sweepWorkspace({ "a.xml": ENDLESS }), sweepWorkspace({ "a.xml": ENDLESS })];
    const settings = ["--config", "mac", "--failure-limit", "15000"];
    const { startWorker, untilImproving, attempts, flags } = await sweepCluster();
    const doomed = await startWorker("doomed", ...DOOMED_PULSE);
    const first = remote.start(...settings, ...flags);
    await untilImproving("doomed");
    for (const { child } of [doomed, first]) child.kill("SIGKILL");
    await Promise.all([first.finished, startWorker("heir", ...QUICK_PULSE)]);
    const [[expected], [actual]] = await Promise.all([
      local.complete(...settings),
      remote.complete(...settings, ...flags),
    ]);
    expect(actual).toMatchObject({ worker: "heir", nodes: expected.nodes, objective: expected.objective });
    expect(await attempts()).toHaveLength(1);
  });

  it("runs one at a time on a slot, each for the whole of its limit", async () => {
    const { startWorker, cluster, flags } = await sweepCluster();
    await startWorker("only");
    const entries = ["--config", "mac", "--config", "paper", "--portfolio", "default"];
    const { runs, limit } = await sweepUntilSolved({ "a.xml": ENDLESS }, 0.6, [...entries, ...flags]);
    expect(runs.map(({ status }) => status)).toEqual(["SAT", "SAT", "SAT"]);
    for (const { wallSeconds } of runs) expect(wallSeconds).toBeGreaterThan(limit - 0.01);
    const starts = (await cluster.status()).races.map(({ startedAt }) => Date.parse(startedAt) / 1000);
    expect(Math.min(starts[0] - starts[1], starts[1] - starts[2])).toBeGreaterThan(limit - 0.01);
    if (process.platform === "linux") expect(runs[0].cpuSeconds).toBeGreaterThan(0);
  });

  it("starts a whole race again when one of its workers stops", async () => {
    // The limit must last until a worker has left. The third stands by, since it might start too late for that.
    async function raceWithLeaver(limit: number) {
      const { startWorker, attempts, cluster, flags } = await sweepCluster();
      const names = ["first", "second", "third"];
      const workers = await Promise.all(names.map((name) => startWorker(name)));
      const settings = ["--portfolio", "default", "--jobs", "2", "--time-limit", `${limit}`];
      const runs = sweepWorkspace({ "a.xml": ENDLESS }).complete(...settings, ...flags);
      const { worker: leaver } = await vi.waitUntil(
        async () => (await attempts()).find(({ nodes, outcome }) => nodes > 0 || outcome === "cancelled"),
        PATIENTLY,
      );
      const leftAt = Date.now();
      workers[names.indexOf(leaver)]?.child.kill("SIGTERM");
      const [run] = await runs;
      const [race] = (await cluster.status()).races;
      return { leaver, run, race, hasRestarted: Date.parse(race.startedAt) > leftAt };
    }
    const { leaver, run, race, hasRestarted } = await withEnoughTime(
      2,
      raceWithLeaver,
      ({ run, hasRestarted }) => hasRestarted && run.status === "SAT",
    );
    expect([hasRestarted, run.status, run.worker.includes(leaver)]).toEqual([true, "SAT", false]);
    expect(race.attempts.filter(({ subproblems }) => subproblems === undefined)).toHaveLength(2);
  });
});

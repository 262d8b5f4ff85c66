import { describe, expect, it, vi } from "vitest";
import type { Run } from "../../../coordinator/sweep/folder/index.ts";
import { clusterCommands, PATIENTLY } from "../../support/cluster-commands.ts";
import { BEST_PERMUTATION, ENDLESS, PERMUTATIONS, pigeons } from "../instances.ts";
import { sweepWorkspace } from "./workspace.ts";

const PULSE = ["--heartbeat", "250ms"];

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
    const [doomed] = await Promise.all([startWorker("doomed", ...PULSE), startWorker("steady", ...PULSE)]);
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
    const doomed = await startWorker("doomed", ...PULSE);
    const first = remote.start(...settings, ...flags);
    await untilImproving("doomed");
    for (const { child } of [doomed, first]) child.kill("SIGKILL");
    await Promise.all([first.finished, startWorker("heir", ...PULSE)]);
    const [[expected], [actual]] = await Promise.all([
      local.complete(...settings),
      remote.complete(...settings, ...flags),
    ]);
    expect(actual).toMatchObject({ worker: "heir", nodes: expected.nodes, objective: expected.objective });
    expect(await attempts()).toHaveLength(1);
  });

  it("runs one at a time on a slot, each for the whole of its limit", async () => {
    const { complete } = sweepWorkspace({ "a.xml": ENDLESS });
    const { startWorker, cluster, flags } = await sweepCluster();
    await startWorker("only");
    const runs = await complete(
      "--config",
      "mac",
      "--config",
      "paper",
      "--portfolio",
      "default",
      "--time-limit",
      "600ms",
      ...flags,
    );
    expect(runs.map(({ status }) => status)).toEqual(["SAT", "SAT", "SAT"]);
    for (const { wallSeconds } of runs) expect(wallSeconds).toBeGreaterThan(0.59);
    const starts = (await cluster.status()).races.map(({ startedAt }) => Date.parse(startedAt));
    expect(Math.min(starts[0] - starts[1], starts[1] - starts[2])).toBeGreaterThan(590);
    if (process.platform === "linux") expect(runs[0].cpuSeconds).toBeGreaterThan(0);
  });

  it("starts a whole race again when one of its workers stops", async () => {
    const { complete } = sweepWorkspace({ "a.xml": ENDLESS });
    const { startWorker, untilImproving, cluster, flags } = await sweepCluster();
    const [leaver] = await Promise.all([startWorker("leaver"), startWorker("a")]);
    const runs = complete("--portfolio", "default", "--time-limit", "7", ...flags);
    await untilImproving("leaver");
    const leftAt = Date.now();
    leaver.child.kill("SIGTERM");
    await startWorker("b");
    const [{ status, worker }] = await runs;
    expect([status, worker.includes("leaver")]).toEqual(["SAT", false]);
    const [race] = (await cluster.status()).races;
    expect(Date.parse(race.startedAt)).toBeGreaterThan(leftAt);
    expect(race.attempts.filter(({ subproblems }) => subproblems === undefined)).toHaveLength(2);
  });
});

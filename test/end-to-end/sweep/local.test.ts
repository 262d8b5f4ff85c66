import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readSweep } from "../../../coordinator/sweep/folder/index.ts";
import { mistral } from "../../support/command-line.ts";
import { BEST_PERMUTATION, ENDLESS, PERMUTATIONS, PIGEONS, pigeons } from "../instances.ts";
import { sweepUntilSolved, sweepWorkspace } from "./workspace.ts";

describe("a local sweep", () => {
  it("runs instances by grid by seeds, with a race, and writes a table whose names stay text", async () => {
    const { complete, rows, out } = sweepWorkspace({
      "=2+2,é.xml": BEST_PERMUTATION.replace("1 2 3", "-1 -2 -3"),
      "broken.xml": "<instance",
      "deep/pigeons.xml.gz": gzipSync(PIGEONS),
      "README.md": "not a model",
    });
    const grid = ["--grid", "restarts=none,luby", "--grid", "weights=unit,depth"];
    const runs = await complete(
      "--config",
      "paper",
      ...grid,
      "--portfolio",
      "default",
      "--seeds",
      "2",
      "--jobs",
      "2",
    );
    const { entries } = (await readSweep(out)).manifest;
    expect(entries[1]).toMatchObject({
      spec: "paper,restarts=none,weights=depth",
      keys: { restarts: "none" },
    });
    expect(entries[4]).toMatchObject({ name: "race:default", slots: 2 });
    expect(runs.map(({ status }) => status)).toEqual(
      ["OPTIMAL", "ERROR", "UNSAT"].flatMap((status) => Array(10).fill(status)),
    );
    expect(runs[0].improvements.at(-1)).toEqual([runs[0].bestSeconds, -4]);
    expect(rows()).toHaveLength(30);
    expect(rows()[1]).toMatchObject({
      instance: "'=2+2,é.xml",
      seed: "1",
      objective: "-4",
      sense: "maximize",
    });
    expect(rows()[10].reason).toMatch(/broken.xml:1:\d+: not well-formed/);
    expect(rows()[20].instance).toBe("deep/pigeons.xml.gz");
  });

  it("gives each run the whole of its time limit, and its own CPU time", async () => {
    const flags = ["--config", "mac", "--seeds", "3", "--jobs", "1"];
    const { runs, limit } = await sweepUntilSolved({ "endless.xml": ENDLESS }, 0.3, flags);
    expect(runs).toHaveLength(3);
    for (const { status, wallSeconds, cpuSeconds = 0 } of runs) {
      expect(status).toBe("SAT");
      expect(wallSeconds).toBeGreaterThan(limit - 0.01);
      expect(cpuSeconds).toBeLessThan(wallSeconds + 0.02);
      if (process.platform === "linux") expect(cpuSeconds).toBeGreaterThan(0);
    }
  });

  it("takes a pattern, and replays what solve does with the same seed", async () => {
    const { models, out } = sweepWorkspace({ "a.model": pigeons(7), "b.xml": PIGEONS });
    await mistral("sweep", join(models, "*.model"), "--out", out, "--config", "mac", "--seeds", "2");
    const solved = await mistral(
      "solve",
      join(models, "a.model"),
      "--config",
      "mac",
      "--seed",
      "1",
      "--json",
    );
    const { nodes } = JSON.parse(solved.stdout).stats;
    expect((await readSweep(out)).runs).toMatchObject([{ instance: "a.model" }, { seed: 1, nodes }]);
  });

  it("keeps a folder to itself, and resumes after Ctrl-C, SIGKILL and a torn line", async () => {
    const { start, complete, untilSaved, lines, journal, rows } = sweepWorkspace({ "endless.xml": ENDLESS });
    const flags = ["--config", "mac", "--seeds", "8", "--jobs", "1", "--time-limit", "200ms"];
    const first = start(...flags);
    await untilSaved(1);
    first.child.kill("SIGSTOP");
    expect((await start(...flags).finished).stderr).toContain("another sweep is using this folder");
    first.child.kill("SIGINT");
    first.child.kill("SIGCONT");
    expect((await first.finished).status).toBe(130);
    expect(rows()).toHaveLength(lines().length);

    const second = start(...flags);
    await untilSaved(lines().length + 1);
    second.child.kill("SIGKILL");
    await second.finished;
    const saved = lines();
    appendFileSync(journal, '{"instance":"endl');
    expect(await complete(...flags)).toHaveLength(8);
    expect(lines()).toHaveLength(8);
    expect(lines().slice(0, saved.length)).toEqual(saved);
  });

  it("refuses a folder with other settings or a changed instance, by name", async () => {
    const { start, complete, write, lines } = sweepWorkspace({ "a.xml": PERMUTATIONS });
    await complete("--config", "paper", "--time-limit", "5");
    write("a.xml", PIGEONS);
    const { status, stderr } = await start("--config", "mac", "--time-limit", "6").finished;
    expect(status).toBe(2);
    expect(stderr).toContain(
      '--time-limit was 5, and is now 6; entry "paper" is left out; entry "mac" is new; instance "a.xml" has changed',
    );
    expect(lines()).toHaveLength(1);
  });

  it.each([
    [["--grid", "restart=none"], 'unknown key "restart"'],
    [["--config", "mac", "--config", "mac"], 'two entries called "mac"'],
    [["--peer", "a=solver {} | tee log"], "without a shell"],
    [["missing.xml"], "missing.xml: no such file"],
  ])("refuses %j before it runs anything", async (flags, message) => {
    const { start, lines } = sweepWorkspace({ "a.xml": PERMUTATIONS });
    const { status, stderr } = await start(...flags).finished;
    expect(stderr).toContain(message);
    expect([status, lines()]).toEqual([2, []]);
  });
});

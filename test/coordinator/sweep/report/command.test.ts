import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PART_SPEC } from "../../../../shared/protocol/part.ts";
import { mistral } from "../../../support/command-line.ts";
import { run, stored, sweepOf, timedRuns } from "../../../support/stored-sweeps.ts";

const RUNS = timedRuns({ paper: [1, null], mac: [4, 2], peer: [0.5, 0.5] });

test("prints the ranking, and suggests a file that solve races", async () => {
  const dir = stored(sweepOf(RUNS));
  const { status, stdout } = await mistral("report", dir, "--suggest", "2");
  expect(status).toBe(0);
  expect(stdout).toMatch(/peer +2 +0.500\nmac +2 +3.00\npaper +1 +10.5\nvirtual best +2 +0.500\n/);
  const portfolio = join(dir, "portfolio.json");
  const race = await mistral(
    "solve",
    "examples/talks.xml",
    "--portfolio",
    portfolio,
    "--threads",
    "2",
    "--json",
  );
  const configs = JSON.parse(race.stdout).attempts.map(({ config }) => config);
  expect(configs.filter((config) => config !== PART_SPEC)).toEqual(["mac", "paper"]);
});

test("starts with a contradiction, and exits with 1", async () => {
  const runs = [run("i\u001b[2J", "a", "SAT", 1), run("i\u001b[2J", "b", "UNSAT", 1)];
  const { status, stdout } = await mistral("report", stored(sweepOf(runs)));
  expect(status).toBe(1);
  expect(stdout).toMatch(/^CONTRADICTIONS.*\n.*SAT against UNSAT\n +a says SAT \(seed 1\)\n +b says UNSAT/);
  expect(stdout).not.toContain("\u001b");
});

test("compares two folders", async () => {
  const [first, second] = [sweepOf(RUNS), sweepOf(timedRuns({ mac: [1, 0.5] }))].map(stored);
  const { stdout } = await mistral("report", first, second);
  expect(stdout).toMatch(/mac +2 → 2 +3.00 → 0.750 +4.00×/);
  expect(readFileSync(join(first, "comparison.html"), "utf8")).toContain("4.00×");
});

test.each([
  ["no runs", [], "Unfinished: 0 of 6 runs"],
  [
    "only errors",
    RUNS.map((one) => ({ ...one, status: "ERROR", reason: "broken", wallSeconds: 0 })),
    "broken",
  ],
])("reports a sweep with %s", async (_, runs, caveat) => {
  const dir = stored({ ...sweepOf(RUNS, {}), runs });
  expect(await mistral("report", dir, "--suggest", "2")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(caveat),
  });
  expect(readFileSync(join(dir, "report.html"), "utf8")).not.toContain("NaN");
});

test("refuses a folder that is no sweep", async () => {
  expect(await mistral("report", "examples")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not a sweep's folder"),
  });
});

import { describe, expect, it, vi } from "vitest";
import { mistral, scratchFile, startMistral } from "../support/command-line.ts";
import { PATIENTLY } from "../support/patience.ts";
import {
  BEST_PERMUTATION,
  COUNTLESS,
  ENDLESS,
  PERMUTATIONS,
  PIGEONS,
  UNKNOWN_CONSTRAINT,
} from "./instances.ts";

const solve = (model: string, ...flags: string[]) =>
  mistral("solve", scratchFile("model.xml", model), ...flags);

async function resultFor(model: string, ...flags: string[]) {
  const { status, stdout, stderr } = await solve(model, "--json", ...flags);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

describe("mistral solve", () => {
  it("prints a solution and a verdict for people", async () => {
    const { status, stdout } = await solve(BEST_PERMUTATION);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^x = \[0, 1, 2\]\n\nOPTIMAL: objective 8, proved best/);
  });

  it("names a winner that --config takes", async () => {
    const { winner } = await resultFor(PIGEONS, "--portfolio", "paper", "--threads", "3", "--seed", "-4");
    expect(winner).toMatch(/^paper,.*seed=-4/);
    expect(await resultFor(PIGEONS, "--config", winner)).toMatchObject({
      status: "UNSAT",
      complete: true,
      winner,
    });
  });

  it("races a portfolio from a file", async () => {
    const file = scratchFile(
      "mine.json",
      JSON.stringify({ version: 1, members: ["paper,restarts=luby", "mac"] }),
    );
    const { attempts } = await resultFor(PIGEONS, "--portfolio", file, "--threads", "1");
    expect(attempts).toMatchObject([{ config: "paper,restarts=luby", outcome: "won" }]);
  });

  it("reads standard input", async () => {
    const { child, finished } = startMistral("solve", "--config", "mac", "-", "--json");
    child.stdin.end(BEST_PERMUTATION);
    expect(JSON.parse((await finished).stdout)).toMatchObject({ objective: 8, solution: { "x[2]": 2 } });
  });

  it("keeps its time limit, in the search and while the input is silent", async () => {
    expect(await resultFor(ENDLESS, "--time-limit", "1s")).toMatchObject({ complete: false });
    const { stdout } = await mistral("solve", "-", "--json", "--time-limit", "0.3");
    expect(JSON.parse(stdout)).toMatchObject({ status: "UNKNOWN", attempts: [] });
  });

  it.each(["SIGINT", "SIGTERM"] as const)("prints the best so far on %s", async (signal) => {
    const { child, output, finished } = startMistral(
      "solve",
      scratchFile("model.xml", ENDLESS),
      "--output",
      "xcsp",
    );
    await vi.waitUntil(() => output.stdout.includes("\n"), PATIENTLY);
    child.kill(signal);
    const { status, stdout } = await finished;
    expect(status).toBe(0);
    expect(stdout).toMatch(/^(o \d+\n)*o (\d+)\ns SATISFIABLE\nv <instantiation[^>]* cost="\2"/);
  });

  it("speaks the competition's protocol", async () => {
    expect((await solve(BEST_PERMUTATION, "--output", "xcsp")).stdout).toMatch(
      /o 8\ns OPTIMUM FOUND\n(v .*\n)+(c .*\n)*$/,
    );
    expect((await solve(PIGEONS, "--output", "xcsp")).stdout).toMatch(/^s UNSATISFIABLE\n(c .*\n)*$/);
    expect(await solve(UNKNOWN_CONSTRAINT, "--output", "xcsp")).toMatchObject({
      status: 2,
      stdout: "s UNSUPPORTED\n",
    });
    const broken = PIGEONS.replace("x[]", "y[]");
    expect(await solve(broken, "--output", "xcsp")).toMatchObject({ status: 2, stdout: "" });
  });

  it("counts and lists solutions, whatever the objective", async () => {
    expect(await resultFor(BEST_PERMUTATION, "--count")).toMatchObject({
      status: "SAT",
      solutionCount: 6,
      complete: true,
    });
    expect(new Set((await resultFor(PERMUTATIONS, "--all")).solutions.map(JSON.stringify)).size).toBe(6);
    expect(await resultFor(PIGEONS, "--all")).toMatchObject({ status: "UNSAT", solutions: [] });
    expect((await solve(PERMUTATIONS, "--solutions", "2")).stdout).toMatch(
      /^solution 1\nx = .*\n\nsolution 2\nx = .*\n\nSAT: at least 2 solutions/,
    );
  });

  it("ends quietly when its reader goes", async () => {
    const { child, output, finished } = startMistral("solve", scratchFile("model.xml", COUNTLESS), "--all");
    await vi.waitUntil(() => output.stdout, PATIENTLY);
    child.stdout.destroy();
    expect(await finished).toMatchObject({ status: 0, stderr: "" });
  });

  it("stops at a target", async () => {
    expect((await resultFor(ENDLESS, "--target", "2000")).objective).toBeGreaterThanOrEqual(2000);
  });

  it("stops within a gap, and shows the bound", async () => {
    expect((await solve(ENDLESS, "--gap", "500%")).stdout).toMatch(
      /not proved best, bound \d+, gap [\d.]+% \(/,
    );
    expect((await solve(ENDLESS, "--gap", "5", "--output", "xcsp")).stdout).toMatch(/^c bound \d+$/m);
  });

  it("starts from a hint", async () => {
    const solution = { "x[0]": 1, "x[1]": 2, "x[2]": 0 };
    const hint = scratchFile("hint.json", JSON.stringify({ solution }));
    expect(await resultFor(PERMUTATIONS, "--hint", hint)).toMatchObject({ solution });
  });

  it("refuses a bad model with its file and line", async () => {
    const { status, stdout, stderr } = await solve(UNKNOWN_CONSTRAINT, "--json");
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(/^\S*model\.xml:3:.*telepathy.*\n$/);
  });

  it.each([
    [["--time-limit", "soon"], /--time-limit takes a positive time/],
    [["--threads", "0"], /--threads takes an integer from 1/],
    [["--config", "paper,restart=none"], /did you mean "restarts"/],
    [["--portfolio", "papr"], /did you mean "paper"/],
    [["--config", "mac", "--portfolio", "paper"], /not both/],
    [["--target", "3"], /needs a model with an objective/],
    [["--gap", "0.1"], /--gap needs a model with an objective/],
    [["--gap=-1"], /--gap takes a fraction from 0/],
    [["--gap", "near"], /--gap takes a fraction from 0/],
    [["--gap", "1%", "--all"], /--gap cannot go with --all/],
    [["--colour"], /unknown flag "--colour"/],
  ])("refuses %j in one line", async (flags, message) => {
    const { status, stderr } = await solve(PERMUTATIONS, ...flags);
    expect(status).toBe(2);
    expect(stderr).toMatch(message);
    expect(stderr.trimEnd()).not.toContain("\n");
  });
});

describe("mistral configs", () => {
  it("lists presets, keys and portfolios", async () => {
    expect((await mistral("configs")).stdout).toMatch(/paper-no-restarts[^]*list-density[^]*Portfolios/);
    expect(JSON.parse((await mistral("configs", "--json")).stdout).presets.paper.configuration.weights).toBe(
      "depth",
    );
  });
});

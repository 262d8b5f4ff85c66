import { describe, expect, test } from "vitest";
import { analyse } from "../../../../coordinator/sweep/scores/analysis.ts";
import { compare } from "../../../../coordinator/sweep/scores/comparison.ts";
import { effectsOf } from "../../../../coordinator/sweep/scores/effects.ts";
import { run, sweepOf, timedRuns } from "../../../support/stored-sweeps.ts";

const near = (value) => expect.closeTo(value, 9);
const column = (runs, key, settings?) =>
  Object.fromEntries(analyse(sweepOf(runs, settings)).ranking.map((one) => [one.name, one[key]]));
const found = (entry, objective, sense = "minimize", status = "SAT") =>
  run("i", entry, status, 10, { objective, sense });

describe("scores", () => {
  test("solved, PAR-2, the virtual best and the margins match a table worked by hand", () => {
    // Unsolved costs 20.   a: (1+2+20+20)/4 = 10.75   b: (4+8+6+20)/4 = 9.5   c: (3+20+20+20)/4 = 15.75
    // Best: (1+2+6+20)/4 = 7.25. Without a: (3+8+6+20)/4 = 9.25. Without b: 10.75, and one instance fewer.
    const table = { a: [1, 2, null, null], b: [4, 8, 6, null], c: [3, null, null, null] };
    const { ranking, virtualBest } = analyse(sweepOf(timedRuns(table)));
    expect(ranking).toMatchObject([
      { name: "b", solved: 3, par2: 9.5, marginal: { solved: 1, par2: 3.5 } },
      { name: "a", solved: 2, par2: 10.75, marginal: { solved: 0, par2: 2 } },
      { name: "c", solved: 1, par2: 15.75, marginal: { solved: 0, par2: 0 } },
    ]);
    expect(virtualBest).toEqual({ solved: 3, par2: 7.25 });
  });

  test("seeds are averaged, and each has a score of its own", () => {
    // Seed 1: (2+20)/2 = 11. Seed 2: (4+6)/2 = 5. Solved: 1 + ½.
    const runs = [...timedRuns({ a: [2, null] }, 1), ...timedRuns({ a: [4, 6] }, 2)];
    expect(analyse(sweepOf(runs)).ranking).toMatchObject([
      { solved: 1.5, par2: 8, seeds: [{ par2: 11 }, { par2: 5 }] },
    ]);
  });

  test("an unfinished sweep is scored where all have run, and an instance counts once", () => {
    // i2 lacks b, and so does seed 2 of i1. a: ((1+3)/2 + 6)/2 = 4. b: ((2+2)/2 + 8)/2 = 5.
    const runs = [...timedRuns({ a: [1, 6, 1], b: [2, 8] }, 1), ...timedRuns({ a: [3, null], b: [2] }, 2)];
    expect(column(runs, "par2")).toEqual({ a: 4, b: 5 });
    expect(column(runs, "solved")).toEqual({ a: 2, b: 2 });
  });

  test("with no time limit, an early stop or an error costs twice the longest run", () => {
    const runs = [run("i", "a", "UNSAT", 3), run("i", "b", "UNKNOWN", 0.1), run("i", "c", "ERROR", 0)];
    expect(column(runs, "par2", { failureLimit: 5 })).toEqual({ a: 3, b: 6, c: 6 });
    expect(column(runs, "errors")).toEqual({ a: 0, b: 0, c: 1 });
  });

  test("quality runs from 1 for the best to ½ for the worst, and only a proof solves", () => {
    // 20 is a quarter of the way from 10 to 50: 1 − ¼·½ when minimising, and 1 − ¾·½ when maximising.
    const runs = (sense) => [found("a", 10, sense), found("b", 20, sense), found("c", 50, sense)];
    const none = run("i", "d", "UNKNOWN", 10);
    expect(column([...runs("minimize"), none], "quality")).toEqual({ a: 1, b: 0.875, c: 0.5, d: 0 });
    expect(column(runs("maximize"), "quality")).toEqual({ a: 0.5, b: 0.625, c: 1 });
    expect(column([found("a", 0), found("b", 0, "minimize", "OPTIMAL")], "solved")).toEqual({ a: 0, b: 1 });
  });

  test("a lexicographic objective is graded by its place", () => {
    const runs = [found("a", [1, 900]), found("b", [2, 0]), found("c", [1, 5]), found("d", [1, 5])];
    expect(column(runs, "quality")).toEqual({ a: 0.75, b: 0.5, c: 1, d: 1 });
  });
});

describe("contradictions", () => {
  const optimal = (entry, objective, sense?) => found(entry, objective, sense, "OPTIMAL");
  const BETTER = "a solution better than a claimed optimum";

  test.each([
    ["SAT against UNSAT", [run("i", "wrong", "UNSAT", 1), run("i", "right", "SAT", 1, { seed: 2 })]],
    ["different optima", [optimal("wrong", 5), optimal("right", 4)]],
    ["different optima", [optimal("wrong", [1, 3]), optimal("right", [1, 2])]],
    [BETTER, [optimal("wrong", 5), found("right", 4)]],
    [BETTER, [optimal("wrong", 4, "maximize"), found("right", 5, "maximize")]],
  ])("finds %s", (kind, runs) => {
    expect(analyse(sweepOf(runs)).contradictions).toMatchObject([
      { kind, witness: { entry: "right" }, refuted: [{ entry: "wrong" }] },
    ]);
  });

  test("worse solutions, unknowns, errors and other instances contradict nothing", () => {
    const silent = [run("i", "d", "UNKNOWN", 1), run("i", "e", "ERROR", 1), run("j", "a", "UNSAT", 1)];
    const runs = [optimal("a", 4), found("b", 4), found("c", 9), ...silent];
    expect(analyse(sweepOf(runs)).contradictions).toEqual([]);
  });

  test.each([
    [true, 0],
    [false, 1],
  ])("a peer's solution with checked=%s leaves the UNSAT with %i solved", (checked, solved) => {
    const runs = [run("i", "a", "UNSAT", 1), run("i", "peer", "SAT", 1, { checked })];
    expect(analyse(sweepOf(runs)).contradictions).toHaveLength(1);
    expect(column(runs, "solved").a).toBe(solved);
  });
});

describe("the effect of a key", () => {
  function effects(table) {
    const { manifest, ranking } = analyse(sweepOf(timedRuns(table)));
    return Object.fromEntries(
      effectsOf(manifest.entries, ranking).map((one) => [`${one.key}=${one.value}`, one.par2]),
    );
  }
  const spec = (restarts, weights) => `paper,restarts=${restarts},weights=${weights}`;
  const oneAtATime = {
    [spec("none", "unit")]: [1],
    [spec("none", "depth")]: [3],
    [spec("luby", "unit")]: [5],
    peer: [9],
  };

  test("on a grid is the mean over the other keys", () => {
    expect(effects({ ...oneAtATime, [spec("luby", "depth")]: [9] })).toEqual({
      "restarts=none": (1 + 3) / 2,
      "restarts=luby": (5 + 9) / 2,
      "weights=unit": (1 + 5) / 2,
      "weights=depth": (3 + 9) / 2,
    });
  });

  test("one key at a time is taken against the base alone", () => {
    expect(effects(oneAtATime)).toEqual({
      "restarts=none": 1,
      "restarts=luby": 5,
      "weights=unit": 1,
      "weights=depth": 3,
    });
  });
});

describe("comparing two sweeps", () => {
  test("scores the shared instances at the shorter limit", () => {
    // i3 is not shared, and at 5 s the first has not solved i2: (4+2+10)/3 against (1+2+3)/3. Speed-up √(4·1).
    const first = sweepOf(timedRuns({ a: [4, 2, 7, 1] }));
    const second = sweepOf(timedRuns({ a: [1, 2, 3] }), { timeLimit: 5 });
    expect(compare(first, second).changes).toMatchObject([
      { before: { solved: 2, par2: near(16 / 3) }, after: { solved: 3, par2: 2 }, speedUp: near(2) },
    ]);
  });

  test("finds a contradiction between them, even past the shorter limit", () => {
    const second = sweepOf([run("i0", "a", "UNSAT", 1)], { timeLimit: 5 });
    expect(compare(sweepOf(timedRuns({ a: [7] })), second).analysis.contradictions).toHaveLength(1);
  });

  test("does not take a changed file for the same instance", () => {
    const [first, second] = [1, 2].map((time) => sweepOf(timedRuns({ a: [time] })));
    second.manifest.instances[0].sha256 = "1";
    expect(() => compare(first, second)).toThrow("share no instance");
  });
});

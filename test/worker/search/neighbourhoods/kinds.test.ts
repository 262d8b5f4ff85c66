import { expect, it } from "vitest";
import { apply, variable } from "../../../../shared/model/expression.ts";
import type { ModelData } from "../../../../shared/model/model.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { compile } from "../../../../worker/compile/compile.ts";
import { Random } from "../../../../worker/engine/random.ts";
import { Outcome } from "../../../../worker/engine/store.ts";
import type { Var } from "../../../../worker/engine/variable.ts";
import { enforce } from "../../../../worker/search/claim.ts";
import { decisionsOf } from "../../../../worker/search/neighbourhoods/decisions.ts";
import { neighbourhoodsOf } from "../../../../worker/search/neighbourhoods/kinds.ts";
import { intension } from "../../harness/scenario.ts";
import { machine, minimising, path, total } from "./models.ts";

const DRAWS = 30;
const LNS = parseSpec("mac,lns=on");

/** Draws neighbourhoods of one kind. Gives what each left unassumed of `best`'s variables, and the domains it left. */
function draw(model: ModelData, kind: string, best: number[], count: number) {
  const problem = compile(model, LNS);
  const { store } = problem;
  const neighbourhood = neighbourhoodsOf(problem, problem.structure!, new Random(1)).get(kind)!;
  store.propagate();
  const variables = best.map((_, x) => x as Var);
  return Array.from({ length: DRAWS }, () => {
    const kept = neighbourhood.keep(Int32Array.from(best), count);
    const freed = new Set(variables);
    store.pushLevel();
    for (let claim = kept(); claim; claim = kept()) {
      freed.delete(claim.x);
      expect(enforce(store, claim) && store.propagate()).toBe(Outcome.Consistent);
    }
    expect(variables.filter((x) => !store.contains(x, best[x]))).toEqual([]);
    const earliest = variables.map((x) => store.min(x));
    store.popLevel();
    return { freed: [...freed], earliest };
  });
}

function freedSets(model: ModelData, kind: string, best: number[], count: number) {
  const sets = draw(model, kind, best, count).map(({ freed }) => freed);
  expect(new Set(sets.map(({ length }) => length))).toEqual(new Set([count]));
  return sets;
}

const isRun = (sorted: number[]) => sorted.at(-1)! - sorted[0] === sorted.length - 1;
const ascending = (numbers: number[]) => numbers.toSorted((a, b) => a - b);

/** A path whose order is not that of its variables: variable `x` is at place `5x mod 12`. */
const placeOf = (x: number) => (5 * x) % 12;
const scrambledPath = minimising(12, 3, (x) => ({
  constraints: path(x.map((_, place) => x[placeOf(place)])),
  levels: [total(x)],
}));
const alternating = Array.from({ length: 12 }, (_, x) => placeOf(x) % 2);

it("frees random variables, and each of them in time", () => {
  const sets = freedSets(scrambledPath, "variables", alternating, 4);
  expect(new Set(sets.flat()).size).toBe(12);
  expect(new Set(sets.map(String)).size).toBeGreaterThan(DRAWS / 2);
});

it("frees variables that were declared together, up to both ends", () => {
  const sets = freedSets(scrambledPath, "stretch", alternating, 4);
  expect(sets.every(isRun)).toBe(true);
  expect(new Set(sets.flat()).size).toBe(12);
});

it.each([
  ["ball", 5],
  ["constraints", 2],
])("frees variables that constraints join: %s", (kind, count) => {
  for (const freed of freedSets(scrambledPath, kind, alternating, count))
    expect(isRun(ascending(freed.map(placeOf)))).toBe(true);
});

it("keeps the variables that propagation narrows, so that the free ones stay together", () => {
  const triples = minimising(12, 2, (x) => ({
    constraints: [0, 3, 6, 9].map((i) => ({ kind: "allDifferent", list: x.slice(i, i + 3), except: [] })),
    levels: [total(x)],
  }));
  const best = Array.from({ length: 12 }, (_, x) => x % 3);
  for (const freed of freedSets(triples, "propagation", best, 3))
    expect(new Set(freed.map((x) => Math.floor(x / 3))).size).toBe(1);
});

it("frees the terms that cost more than they must, through the variable that totals them", () => {
  const model = minimising(8, 3, (x, scenario) => {
    const cost = scenario.declare([[0, 99]]);
    const coeffs = [...x.map(() => 2), -1];
    return {
      constraints: [{ kind: "sum", list: [...x, cost], coeffs, condition: { op: "eq", operand: 0 } }],
      levels: [cost],
    };
  });
  expect(new Set(freedSets(model, "cost", [0, 0, 3, 0, 0, 1, 0, 0], 1).flat())).toEqual(new Set([2, 5]));
});

it("frees variables whose values are close", () => {
  const model = minimising(12, 11, (x) => ({ constraints: path(x), levels: [total(x)] }));
  const best = alternating.map((_, x) => placeOf(x));
  for (const freed of freedSets(model, "close values", best, 4))
    expect(isRun(ascending(freed.map(placeOf)))).toBe(true);
});

it.each(["bins", "equal values"])("empties whole bins: %s", (kind) => {
  const loads = Array.from({ length: 4 }, () => ({ op: "le", operand: 9 }) as const);
  const model = minimising(12, 3, (list) => ({
    constraints: [
      { kind: "binPacking", list, sizes: list.map(() => 2), start: 0, loads, emptyIgnored: false },
    ],
    levels: [total(list)],
  }));
  const best = alternating.map((_, x) => x % 4);
  for (const freed of freedSets(model, kind, best, 6))
    expect(new Set(freed.map((x) => best[x])).size).toBe(2);
});

it("frees a few paths along a circuit", () => {
  const model = minimising(30, 29, (list) => ({
    constraints: [{ kind: "circuit", list, start: 0 }],
    levels: [list[0]],
  }));
  const best = Array.from({ length: 30 }, (_, node) => (node + 7) % 30);
  const pathCounts = freedSets(model, "segments", best, 12).map(
    (freed) => freed.filter((node) => !freed.includes(best[node] as Var)).length,
  );
  expect(Math.min(...pathCounts)).toBe(1);
  expect(Math.max(...pathCounts)).toBeLessThanOrEqual(5);
});

it.each(["time window", "tasks"])("keeps the order of other tasks, and lets them slide: %s", (kind) => {
  const model = minimising(12, 200, (x) => ({
    constraints: [
      machine(
        x,
        x.map(() => 2),
      ),
    ],
    levels: [total(x)],
  }));
  const best = alternating.map((_, x) => 10 * placeOf(x) + 5);
  const windows = draw(model, kind, best, 4).map(({ freed, earliest }) => {
    expect(freed).toHaveLength(12);
    const inOrder = earliest.map((_, place) => earliest[placeOf(place)]);
    expect(inOrder.filter((time) => time > 0)).toEqual([2, 4, 6, 8, 10, 12, 14]);
    return isRun([...inOrder.keys()].filter((place) => inOrder[place] === 0).slice(1));
  });
  expect(windows.every(Boolean)).toBe(kind === "time window");
});

it("orders tasks on a shared resource only as far as its capacity demands", () => {
  const model = minimising(7, 50, (origins) => {
    const [lengths, heights] = [3, 1].map((value) => origins.map(() => value));
    return {
      constraints: [{ kind: "cumulative", origins, lengths, heights, condition: { op: "le", operand: 2 } }],
      levels: [total(origins)],
    };
  });
  for (const { earliest } of draw(model, "tasks", [0, 5, 10, 15, 20, 25, 30], 1))
    expect(ascending(earliest)).toEqual([0, 0, 0, 3, 3, 6, 6]);
});

it("keeps no variable that follows from others, and prefers those that the model searches", () => {
  const model = minimising(6, 9, (x) => ({
    constraints: [
      intension(apply("eq", x[4], apply("add", x[0], x[1]))),
      { kind: "extremum", which: "max", list: x.slice(0, 4), condition: { op: "eq", operand: x[5] } },
    ],
    levels: [apply("add", variable(4), variable(5))],
  }));
  const decisions = (search: ModelData["search"]) => {
    const problem = compile({ ...model, search }, LNS);
    return decisionsOf(problem, problem.structure!.readLinks());
  };
  expect(decisions(undefined)).toEqual([0, 1, 2, 3]);
  expect(decisions({ decisions: [1, 2, 3, 5] })).toEqual([1, 2, 3]);
});

it("keeps a part of one array, and nothing of another that says the same", () => {
  const model = minimising(12, 5, (x) => ({
    constraints: [{ kind: "allDifferent", list: x.slice(0, 6), except: [] }],
    levels: [apply("mul", x[0], x[6])],
  }));
  const variables = model.variables.map((each, i) => ({
    ...each,
    name: `${i < 6 ? "item" : "place"}[${i % 6}]`,
  }));
  const best = variables.map((_, x) => x % 6);
  for (const { freed } of draw({ ...model, variables }, "view 2", best, 2)) {
    expect(freed.slice(0, 6)).toEqual([0, 1, 2, 3, 4, 5]);
    expect(freed).toHaveLength(8);
  }
});

it("takes no column of a table for a decision if the first ones determine it", () => {
  const model = minimising(6, 2, (x) => ({
    constraints: [
      {
        kind: "extension",
        list: x.slice(0, 3),
        supports: true,
        tuples: Int32Array.of(0, 0, 1, 0, 1, 2, 1, 0, 0),
      },
      { kind: "extension", list: x.slice(3, 5), supports: true, tuples: Int32Array.of(0, 0, 0, 1, 1, 0) },
    ],
    levels: [x[5]],
  }));
  const problem = compile(model, LNS);
  expect(decisionsOf(problem, problem.structure!.readLinks())).toEqual([0, 1, 3, 4]);
});

import { describe, expect, it } from "vitest";
import * as cases from "../../scripts/bench/scale-cases.ts";
import { readModelText } from "../../shared/formats/index.ts";
import { apply } from "../../shared/model/expression.ts";
import type { ModelData } from "../../shared/model/model.ts";
import { parseSpec } from "../../shared/protocol/configuration.ts";
import { PRESETS } from "../../shared/protocol/presets.ts";
import { compile } from "../../worker/compile/compile.ts";
import { Random } from "../../worker/engine/random.ts";
import { createSearcher } from "../../worker/search/create.ts";
import { Stop } from "../../worker/search/searcher.ts";
import { intension, Scenario } from "./harness/scenario.ts";
import { enumerate, runAttempt } from "./harness/solving.ts";

/** Searches until the first answer, or until propagators have run so many times. */
function effort(model: ModelData, spec: string, mostRuns: number) {
  const configuration = parseSpec(spec);
  const problem = compile(model, configuration);
  const { store } = problem;
  const search = createSearcher(model, problem, configuration, {});
  const stop = search.run({ isInterrupted: () => store.work > mostRuns });
  return { stop, nodes: search.nodes, runs: store.work, variables: store.variableCount };
}

describe("work grows with the job", () => {
  it.each([3, 1000])("a chain of disequalities on %i values takes a node and a few runs a link", (values) => {
    const links = 1000;
    for (const spec of ["mac", "learning"]) {
      const { stop, nodes } = effort(readModelText(cases.chainAsSlide(links, values)), spec, 8 * links);
      expect(stop).toBe(Stop.Solution);
      expect(nodes).toBeLessThanOrEqual(links + 1);
    }
  });

  it("a horizon of 10^9 takes few more nodes than one of 1,000", () => {
    const [short, long] = [1000, 1e9].map((horizon) =>
      runAttempt(readModelText(cases.shop(3, 3, horizon)), "learning,objective=cores,switching=on", {
        failureLimit: 2000,
      }),
    );
    expect([short.end.kind, long.end.kind]).toEqual(["exhausted", "exhausted"]);
    expect(long.attempt.stats.nodes).toBeLessThan(10 * short.attempt.stats.nodes);
  });

  it("100 queens take a few nodes each", () => {
    const { stop, nodes } = effort(readModelText(cases.queens(100)), "mac", 100_000);
    expect(stop).toBe(Stop.Solution);
    expect(nodes).toBeLessThan(1000);
  });
});

describe("a long table of conflicts", () => {
  const ROWS = 40_000;
  const VALUES = 200;
  const random = new Random(1);
  // The first rows fall among the few values that the other constraints leave.
  const cell = (at: number): number => random.below(at < 3 * 150 ? 6 : VALUES) - 2;
  const tuples = new Int32Array(3 * ROWS).map((_, at) => cell(at));
  const scenario = new Scenario(0, false);
  const list = [VALUES, VALUES, 1e9].map((size) => scenario.declare([[-2, size]]));
  const small = list.map((x) => intension(apply("le", x, 3)));
  const model = scenario.model([{ kind: "extension", list, tuples, supports: false }, ...small]);

  it("makes no variable for its cells", () => {
    expect(effort(model, "mac", 100).variables).toBeLessThan(10);
  });

  it.each(["mac", "learning", "paper"])("allows exactly the other tuples under %s", (spec) => {
    const rows = Array.from({ length: ROWS }, (_, row) => tuples.subarray(3 * row, 3 * row + 3));
    const forbidden = new Set(rows.filter((row) => Math.max(...row) <= 3).map((row) => row.join()));
    const solutions = enumerate(model, spec).map((values) => values.join());
    expect(solutions.filter((solution) => forbidden.has(solution))).toEqual([]);
    expect(new Set(solutions).size).toBe(6 ** 3 - forbidden.size);
  });
});

describe("a cycle over 2·10^9 values is refuted at once", () => {
  it.each(Object.entries(cases.CYCLES))("%s", (_, text) => {
    const model = readModelText(text);
    for (const spec of PRESETS.keys()) expect(effort(model, spec, 200_000).stop, spec).toBe(Stop.Exhausted);
  });
});

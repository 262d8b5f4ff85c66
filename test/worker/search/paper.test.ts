import { describe, expect, it } from "vitest";
import { apply } from "../../../shared/model/expression.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { Kind, type Var } from "../../../worker/engine/variable.ts";
import { cutoffs } from "../../../worker/search/restarts.ts";
import { Search } from "../../../worker/search/search.ts";
import { Stop } from "../../../worker/search/searcher.ts";
import { intension, Scenario } from "../harness/scenario.ts";
import { runAttempt } from "../harness/solving.ts";

const NEVER = { isInterrupted: () => false };

function firstCutoffs(spec: string, maxLevel: number, count: number) {
  const series = cutoffs(parseSpec(spec), maxLevel);
  return Array.from({ length: count }, () => series.next().value);
}

/** Variables that must all differ, by disequalities, and some that nothing constrains. */
function pigeons(count: number, holes: number, bystanders = 0) {
  const random = new Scenario(0, false);
  const birds = random.times(count, () => random.declare([[1, holes]]));
  random.times(bystanders, () => random.declare([[1, 9]]));
  return random.model(birds.flatMap((x, i) => birds.slice(i + 1).map((y) => intension(apply("ne", x, y)))));
}

function searchFor(model: ModelData, spec: string, failureLimit: number) {
  const configuration = parseSpec(spec);
  const problem = compile(model, configuration);
  const search = new Search(problem, configuration, { failureLimit });
  return { search, store: problem.store, stop: search.run(NEVER) };
}

describe("restarts", () => {
  it("start at two thirds of maxlevel and grow by a third", () => {
    expect(firstCutoffs("paper", 40, 6)).toEqual([27, 36, 48, 64, 86, 114]);
  });

  it("follow Luby's sequence, or never come", () => {
    expect(firstCutoffs("paper,restarts=luby", 3, 15)).toEqual(
      [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8].map((step) => 2 * step),
    );
    expect(firstCutoffs("paper-no-restarts", 3, 1)).toEqual([Infinity]);
  });

  it("count failures", () => {
    const restartsAfter = (failures: number) => searchFor(pigeons(9, 8), "paper", failures).search.restarts;
    expect([5, 6, 13, 14, 24, 25].map(restartsAfter)).toEqual([0, 1, 1, 2, 2, 3]);
  });

  it("keep a refutation made at the root", () => {
    // With the first of four pigeons in hole 1, two failures refute it; the restart comes one failure later.
    const { search, store, stop } = searchFor(pigeons(4, 3), "paper,variables=dom,restart-base=3", 3);
    expect([stop, search.restarts, store.depth]).toEqual([Stop.FailureLimit, 1, 0]);
    expect(store.rangesOf(0 as Var)).toEqual([[2, 3]]);
  });
});

describe("weights", () => {
  /** Four pigeons fail first after two decisions. Three constraints each make a score of 12 in all. */
  function totalScoreAfterOneFailure(spec: string) {
    const { search } = searchFor(pigeons(4, 3, 6), `${spec},restart-base=1`, 1);
    return search.variableOrder.weighting.scores.reduce((sum, score) => sum + score);
  }

  it("grow by 1, or by maxlevel - level, on both variables of the failing constraint", () => {
    expect(totalScoreAfterOneFailure("paper,weights=unit")).toBe(12 + 2 * 1);
    expect(totalScoreAfterOneFailure("paper,weights=depth")).toBe(12 + 2 * (10 - 2));
    expect(totalScoreAfterOneFailure("paper,variables=dom/deg")).toBe(12);
  });

  it("count only constraints that have another unfixed variable", () => {
    const random = new Scenario(0, false);
    const [x, y, z] = [random.declare([[1, 1]]), random.declare([[1, 5]]), random.declare([[1, 5]])];
    const model = random.model([intension(apply("ne", x, y)), intension(apply("ne", y, z))]);
    const { search, stop } = searchFor(model, "paper", 1);
    expect(stop).toBe(Stop.Solution);
    // y is fixed first, which leaves z alone in their constraint.
    expect([...search.variableOrder.weighting.scores.subarray(1, 3)]).toEqual([1, 0]);
  });
});

describe("the paper's predicate eq(add(mul(X0, X1), X2), X3)", () => {
  function propagatorsUnder(spec: string) {
    const random = new Scenario(0, false);
    const [x0, x1, x2, x3] = random.times(4, () => random.declare([[0, 9]]));
    const { store, inputs } = compile(
      random.model(intension(apply("eq", apply("add", apply("mul", x0, x1), x2), x3))),
      parseSpec(spec),
    );
    const extras = Array.from({ length: inputs.count }, (_, x) => inputs.size(x)).filter((size) => size > 0);
    return { names: store.schedule.propagators.map((each) => each.constructor.name), extras: extras.length };
  }

  it("decomposes into two constraints and one extra variable, with X3 in place of the sum", () => {
    expect(propagatorsUnder("paper,predicates=decomposed")).toEqual({
      names: ["Product", "ShortSum"],
      extras: 1,
    });
  });

  it("stays one constraint as a tree", () => {
    expect(propagatorsUnder("paper,predicates=tree")).toEqual({ names: ["ResidualAc3"], extras: 0 });
  });
});

describe("the choice of a domain", () => {
  const random = new Scenario(0, false);
  random.declare([[0, 1]]);
  const small = random.declare([[0, 20]]);
  const large = random.declare([[0, 299]]);
  random.declare([
    [0, 0],
    [50, 50],
    [99, 99],
  ]);
  random.declare([[0, 10 ** 9]]);
  const model = random.model(intension(apply("ne", apply("mul", small, large), 7)));
  const kindsUnder = (spec: string) => {
    const { store } = compile(model, parseSpec(`${spec},predicates=decomposed`));
    return [0, 1, 2, 3, 4, store.variableCount - 1].map((x) => store.kind(x as Var));
  };

  it("gives BVar to Booleans, LVar to large or sparse domains, and RVar to huge ones and wide extra ones", () => {
    expect(kindsUnder("paper")).toEqual([
      Kind.Boolean,
      Kind.Bitset,
      Kind.List,
      Kind.List,
      Kind.Range,
      Kind.Range,
    ]);
  });

  it("follows the thresholds", () => {
    expect(kindsUnder("paper,list-size=21,list-density=0").slice(1, 4)).toEqual([
      Kind.List,
      Kind.List,
      Kind.Bitset,
    ]);
    expect(kindsUnder("paper,domains=bitset").slice(1, 4)).toEqual([Kind.Bitset, Kind.Bitset, Kind.Bitset]);
  });

  it("is reported by the attempt", () => {
    expect(runAttempt(model, "paper,predicates=decomposed").attempt.domains).toEqual({
      BVar: 1,
      SVar: 1,
      LVar: 2,
      RVar: 2,
    });
  });
});

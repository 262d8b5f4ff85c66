import { describe, expect, it } from "vitest";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import { variable, type Expr } from "../../../../shared/model/expression.ts";
import { rangesOf, type Ranges } from "../../../../shared/model/ranges.ts";
import { parseSpec } from "../../../../shared/protocol/configuration.ts";
import { compile } from "../../../../worker/compile/compile.ts";
import { Outcome } from "../../../../worker/engine/store.ts";
import { NO_ITEM, SubsetSums } from "../../../../worker/propagators/packing/subset-sums.ts";
import { Scenario } from "../../harness/scenario.ts";

/** The domains after propagation at the root, or nothing if it fails. */
function propagated(domains: Ranges[], build: (list: Expr[]) => Constraint) {
  const scenario = new Scenario(0, false);
  const model = scenario.model(build(domains.map((domain) => scenario.declare(domain))));
  const { store, isContradictory, representatives } = compile(model, parseSpec("mac"));
  if (isContradictory || store.propagate() !== Outcome.Consistent) return undefined;
  return representatives.map((x) => store.rangesOf(x));
}

const span = (min: number, max: number): Ranges => [[min, max]];

const machine =
  (lengths: number[]) =>
  (starts: Expr[]): Constraint => ({
    kind: "noOverlap",
    origins: starts.map((start) => [start]),
    lengths: lengths.map((length) => [length]),
    zeroIgnored: true,
  });

const resource =
  (lengths: number[], heights: number[], limit: number) =>
  (origins: Expr[]): Constraint => ({
    kind: "cumulative",
    origins,
    lengths,
    heights,
    condition: { op: "le", operand: limit },
  });

const bins =
  (sizes: number[], capacities: number[]) =>
  (list: Expr[]): Constraint => ({
    kind: "binPacking",
    list,
    sizes,
    start: 0,
    loads: capacities.map((operand) => ({ op: "le", operand })),
    emptyIgnored: false,
  });

const circuit = (list: Expr[]): Constraint => ({ kind: "circuit", list, start: 0 });

describe("without search", () => {
  it("an overloaded machine fails", () => {
    expect(propagated([span(0, 5), span(0, 5), span(0, 5)], machine([3, 3, 3]))).toBeUndefined();
  });

  it("edge-finding puts a task after, or before, a set", () => {
    expect(propagated([span(0, 30), span(1, 6), span(1, 6)], machine([4, 3, 3]))?.[0]).toEqual(span(7, 30));
    expect(propagated([span(-30, 6), span(1, 6), span(1, 6)], machine([4, 3, 3]))?.[0]).toEqual(
      span(-30, -1),
    );
  });

  it("a task waits for all its detectable predecessors together", () => {
    expect(propagated([span(0, 14), span(1, 17), span(14, 60)], machine([11, 10, 5]))?.[2]).toEqual(
      span(21, 60),
    );
  });

  it("tasks too tall to share a resource are a machine", () => {
    const starts = [span(0, 30), span(1, 6), span(1, 6), span(0, 30)];
    expect(propagated(starts, resource([4, 3, 3, 2], [6, 6, 5, 1], 10))?.[0]).toEqual(span(7, 30));
  });

  it("time-tabling crosses a horizon of a billion", () => {
    const starts = [span(0, 5), span(0, 5), span(0, 1e9)];
    expect(propagated(starts, resource([9e8, 8e8, 10], [1, 1, 1], 2))?.[2]).toEqual(span(8e8, 1e9));
  });

  it("tasks with more area than their window fail", () => {
    const starts = Array.from({ length: 5 }, () => span(0, 2));
    expect(propagated(starts, resource([2, 2, 2, 2, 2], [1, 1, 1, 1, 1], 2))).toBeUndefined();
  });

  it("squares with more area than their frame fail", () => {
    const squares = (corners: Expr[]): Constraint => ({
      kind: "noOverlap",
      origins: corners.slice(5).map((y, i) => [corners[i], y]),
      lengths: corners.slice(5).map(() => [2, 2]),
      zeroIgnored: true,
    });
    expect(
      propagated(
        Array.from({ length: 10 }, () => span(0, 2)),
        squares,
      ),
    ).toBeUndefined();
  });

  it("more large items than bins fail, though the total fits", () => {
    const anywhere = Array.from({ length: 5 }, () => span(0, 3));
    expect(propagated(anywhere, bins([6, 6, 6, 6, 6], [10, 10, 10, 10]))).toBeUndefined();
  });

  it("a load keeps to the sums that its items can make", () => {
    const domains = propagated([span(0, 1), span(0, 1), span(0, 1), span(12, 28)], (list) => ({
      kind: "binPacking",
      list: list.slice(0, 3),
      sizes: [10, 10, 9],
      start: 0,
      loads: [{ op: "eq", operand: variable(3) }],
      emptyIgnored: false,
    }));
    expect(domains?.[3]).toEqual(span(19, 20));
  });

  it("an item with a billion bins is kept out of a full one", () => {
    expect(propagated([span(0, 0), span(0, 1e9)], bins([4, 4], [5, 5]))?.[1]).toEqual(span(1, 1e9));
  });

  it("a path may not close early", () => {
    const others = (node: number) => rangesOf([0, 1, 2, 3, 4].filter((other) => other !== node));
    expect(propagated([span(1, 1), others(1), others(2), others(3), others(4)], circuit)?.[1]).toEqual(
      span(2, 4),
    );
  });

  it("a graph in two parts has no circuit", () => {
    const successors = [
      [1, 2],
      [0, 2],
      [0, 1],
      [4, 5],
      [3, 5],
      [3, 4],
    ];
    expect(
      propagated(
        successors.map((values) => rangesOf(values)),
        circuit,
      ),
    ).toBeUndefined();
  });
});

it("a gap between subset sums holds no sum, and its edges are sums", () => {
  const random = new Scenario(1, false);
  let gapCount = 0;
  for (let round = 0; round < 5000; round++) {
    const sizes = random.times(random.integer(1, 8), () => random.integer(1, 25)).sort((a, b) => b - a);
    const subsets = new SubsetSums(sizes.length);
    for (const size of sizes) subsets.add(size);
    const without = random.integer(NO_ITEM, sizes.length - 1);
    const kept = sizes.filter((_, i) => i !== without);
    const sums = kept.reduce((found, size) => [...found, ...found.map((sum) => sum + size)], [0]);
    const min = random.integer(0, sums.at(-1)!);
    const max = min + random.integer(0, 4);
    if (!subsets.hasGap(min, max, without)) continue;
    gapCount++;
    expect(subsets.below).toBe(Math.max(...sums.filter((sum) => sum <= max)));
    expect(subsets.above).toBe(Math.min(...sums.filter((sum) => sum >= min)));
  }
  expect(gapCount).toBeGreaterThan(500);
});

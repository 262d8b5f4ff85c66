import { describe, expect, it } from "vitest";
import { EnumerationReferee } from "../../../../coordinator/race/rules/enumeration-referee.ts";
import { SearchReferee } from "../../../../coordinator/race/rules/search-referee.ts";

const values = new Int32Array(1);
const costing = (...cost: number[]) => ({ values, cost });

describe("the rules of a search", () => {
  it("stores only a strictly better solution, level by level", () => {
    const referee = new SearchReferee();
    const stored = [costing(5, 5), costing(5, 5), costing(6, 0), costing(5, 4)].map((solution, rank) =>
      referee.store(rank, solution),
    );
    expect(stored).toEqual([true, false, false, true]);
    expect(referee.rule()).toMatchObject({ solutionCount: 2, leader: 3, isConclusive: false });
  });

  it("waits for an attempt's own answer if they do not share, and gives its solution", () => {
    const referee = new SearchReferee(0.5, false);
    const own = costing(5);
    referee.store(0, costing(5));
    referee.raiseBound(1, 5);
    expect(referee.rule()).toMatchObject({ bound: 5, complete: false, isConclusive: false });
    referee.store(1, own);
    referee.hear(1, { kind: "exhausted", cut: [5] });
    expect(referee.rule()).toMatchObject({ complete: true, isConclusive: true, leader: 1 });
    expect(referee.rule().best).toBe(own);
  });

  it("gives the win to the first of two proofs", () => {
    const referee = new SearchReferee();
    referee.hear(1, { kind: "exhausted" });
    referee.hear(0, { kind: "exhausted" });
    expect(referee.rule()).toMatchObject({ complete: true, isConclusive: true, leader: 1, best: undefined });
  });

  it("takes a proof under a cut as a bound, until a solution meets it", () => {
    const referee = new SearchReferee();
    referee.hear(0, { kind: "exhausted", cut: [3] });
    expect(referee.rule()).toMatchObject({ complete: false, isConclusive: false });
    referee.store(1, costing(4));
    expect(referee.rule()).toMatchObject({ complete: false, isConclusive: false });
    referee.store(1, costing(3));
    expect(referee.rule()).toMatchObject({ complete: true, isConclusive: true, leader: 0 });
  });

  it.each([
    ["no solution", undefined, { values }],
    ["no solution of an optimisation", undefined, costing(2)],
    ["nothing better", [3], costing(2)],
  ])("lets a solution stand against a claim of %s, even one that came first", (_, cut, solution) => {
    const referee = new SearchReferee();
    referee.hear(0, { kind: "exhausted", cut });
    referee.store(1, solution);
    const ruling = referee.rule();
    expect(ruling).toMatchObject({ best: solution, complete: false, leader: 1 });
    expect([...ruling.faults.keys()]).toEqual([0]);
  });
});

describe("the rules of bounds", () => {
  it("ends when one attempt's bound meets another's solution", () => {
    const referee = new SearchReferee();
    referee.store(0, costing(5));
    referee.hear(2, { kind: "exhausted", cut: [4] });
    referee.raiseBound(1, 3);
    expect(referee.rule()).toMatchObject({ bound: 4, isConclusive: false });
    referee.raiseBound(1, 5);
    expect(referee.rule()).toMatchObject({ bound: 5, complete: true, isConclusive: true, leader: 1 });
  });

  it.each([
    [100, 93, 0.07, true],
    [100, 92, 0.07, false],
    [-100, -107, 0.07, true],
    [-100, -108, 0.07, false],
    [0, -1, 0.99, false],
    [0, -1, 1, true],
    [1, -1, 1, false],
  ])("holds cost %d and bound %d against a gap of %d", (cost, bound, gap, isConclusive) => {
    const referee = new SearchReferee(gap);
    referee.raiseBound(1, bound);
    referee.store(0, costing(cost));
    expect(referee.rule()).toMatchObject({ isConclusive, complete: false, leader: 0 });
  });

  it("believes nothing of an attempt whose bound a solution contradicts", () => {
    const referee = new SearchReferee(0.1);
    referee.raiseBound(0, 2);
    referee.raiseBound(1, 6);
    referee.hear(1, { kind: "satisfied" });
    referee.hear(1, { kind: "exhausted", cut: [5] });
    referee.store(0, costing(5));
    expect(referee.rule()).toMatchObject({ bound: 2, best: costing(5), isConclusive: false });
    expect([...referee.rule().faults.keys()]).toEqual([1]);
  });
});

describe("the rules of an enumeration", () => {
  it("takes the largest count, never the sum", () => {
    const referee = new EnumerationReferee();
    referee.tally(0, 4);
    referee.tally(1, 9);
    expect(referee.rule()).toMatchObject({
      solutionCount: 9,
      leader: 1,
      complete: false,
      isConclusive: false,
    });
  });

  it("faults a whole count that another attempt has passed", () => {
    const referee = new EnumerationReferee();
    referee.tally(0, 4);
    referee.tally(1, 9);
    referee.hear(0, { kind: "exhausted" });
    expect(referee.rule()).toMatchObject({ solutionCount: 9, isConclusive: false });
    expect([...referee.rule().faults.keys()]).toEqual([0]);
  });
});

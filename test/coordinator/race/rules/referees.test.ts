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

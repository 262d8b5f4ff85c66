import type { Constraint } from "../../shared/model/constraint.ts";
import { apply, variable } from "../../shared/model/expression.ts";
import type { ModelData } from "../../shared/model/model.ts";
import type { Goal } from "../../shared/protocol/request.ts";
import type { RaceResult } from "../../shared/protocol/result.ts";
import { queens, unconstrained } from "../../test/support/race-models.ts";

/** A race whose answer is known without the solver. */
export interface KnownRace {
  readonly model: ModelData;
  readonly goal: Goal;
  readonly answer: Partial<RaceResult>;
}

/** Gives an integer from 0 up to, and without, `bound`. */
export type Draw = (bound: number) => number;

export function seededDraw(seed: number): Draw {
  let state = seed;
  return (bound) => (state = (state * 48_271) % 2_147_483_647) % bound;
}

const QUEENS_SOLUTIONS = { 8: 92, 9: 352, 10: 724, 11: 2680 };

/** For each size, that many pigeons in one hole fewer, kept apart pair by pair. */
export function pigeonLofts(...sizes: number[]): ModelData {
  const homes = sizes.flatMap((size, loft) => Array.from({ length: size }, () => loft));
  const apart = (first: number, second: number): Constraint[] =>
    homes[first] === homes[second] && first < second
      ? [{ kind: "intension", predicate: apply("ne", variable(first), variable(second)) }]
      : [];
  return {
    version: 1,
    variables: homes.map((loft, index) => ({ name: `p${index}`, domain: [[0, sizes[loft] - 2]] })),
    constraints: homes.flatMap((_, first) => homes.flatMap((_, second) => apart(first, second))),
  };
}

function knapsack(draw: Draw): KnownRace {
  const weights = Array.from({ length: 15 + draw(6) }, () => 20 + draw(80));
  const worths = weights.map((weight) => weight + draw(20));
  const capacity = weights.reduce((sum, weight) => sum + weight) >> 1;
  const best = new Array<number>(capacity + 1).fill(0);
  weights.forEach((weight, item) => {
    for (let room = capacity; room >= weight; room--)
      best[room] = Math.max(best[room], best[room - weight] + worths[item]);
  });
  const list = weights.map((_, item) => variable(item));
  const total = apply("add", ...worths.map((worth, item) => apply("mul", worth, list[item])));
  const model: ModelData = {
    ...unconstrained(list.length, 1),
    constraints: [{ kind: "sum", list, coeffs: weights, condition: { op: "le", operand: capacity } }],
    objective: { sense: "maximize", levels: [total] },
  };
  return { model, goal: {}, answer: { status: "OPTIMAL", objective: best[capacity] } };
}

function everyQueens(draw: Draw): KnownRace {
  const [size, solutionCount] = Object.entries(QUEENS_SOLUTIONS)[draw(4)];
  const goal = { enumeration: { deliver: draw(2) === 0 } };
  return { model: queens(Number(size)), goal, answer: { solutionCount, complete: true } };
}

const KINDS: ((draw: Draw) => KnownRace)[] = [
  knapsack,
  everyQueens,
  (draw) => ({ model: pigeonLofts(8 + draw(3)), goal: {}, answer: { status: "UNSAT", complete: true } }),
  (draw) => ({ model: queens(8 + draw(20)), goal: {}, answer: { status: "SAT" } }),
];

export function knownRace(draw: Draw): KnownRace {
  return KINDS[draw(KINDS.length)](draw);
}

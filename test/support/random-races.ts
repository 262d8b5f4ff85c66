import { expect } from "vitest";
import type { Racer } from "../../coordinator/race/race.ts";
import { costOf, findViolation } from "../../shared/model/checker/index.ts";
import { compareCosts } from "../../shared/model/cost.ts";
import { apply } from "../../shared/model/expression.ts";
import type { ModelData } from "../../shared/model/model.ts";
import type { Goal } from "../../shared/protocol/request.ts";
import { objectiveOf, type RaceResult } from "../../shared/protocol/result.ts";
import { bruteForce } from "../worker/harness/brute-force.ts";
import { mixedModel, mixedSpec } from "../worker/harness/mixed-models.ts";
import { intension, Scenario } from "../worker/harness/scenario.ts";

const ENUMERATIONS = [undefined, undefined, { deliver: false }, { deliver: true }];

/** Propagation says little of these constraints, so the tree is large enough to be split many times. */
function bushyModel(random: Scenario): ModelData {
  const list = random.times(random.integer(5, 6), () => random.declare([[0, random.integer(2, 3)]]));
  const sum = () => apply("add", ...list.map((x) => apply("mul", random.integer(0, 9), x)));
  const residue = () => intension(apply("eq", apply("mod", sum(), random.integer(2, 7)), 1));
  const model = random.model(random.times(random.integer(1, 4), residue));
  const levels = random.times(random.pick([1, 1, 2]), () => apply("mod", sum(), 41));
  return random.chance(0.3) ? model : { ...model, objective: { sense: "minimize", levels } };
}

function randomRace(seed: number, slots: number) {
  const random = new Scenario(seed, seed % 3 === 0);
  const whole = random.chance(0.5) ? bushyModel(random) : mixedModel(random, [-1, 0, 1, 2, 3, 4]);
  const projection = whole.variables.map((_, index) => index).filter(() => random.chance(0.7));
  const model = random.chance(0.3) ? { ...whole, projection } : whole;
  const goal: Goal = {
    enumeration: random.pick(ENUMERATIONS),
    eagerSplit: { slots: random.pick([slots, slots, slots - 1]), nodes: random.pick([2, 5, 15, 40]) },
  };
  return { model, goal, lineup: { members: random.times(slots, () => mixedSpec(random)), endless: true } };
}

/** Races a random model with sharing and splitting on, and holds the answer against brute force. */
export async function expectRaceIsRight(racer: Pick<Racer, "start">, seed: number, slots: number) {
  const { model, ...request } = randomRace(seed, slots);
  const solutions = bruteForce(model);
  const listed: number[][] = [];
  const onEnumerated = (batch: readonly Int32Array[]) => batch.forEach((values) => listed.push([...values]));
  const result = await racer.start(model, { ...request, startedAt: Date.now() }, { onEnumerated }).result;
  const context = `seed ${seed}: ${JSON.stringify({ ...request, result })}`;
  const { enumeration } = request.goal;
  const counted = (values: number[]) => (model.projection?.map((index) => values[index]) ?? values).join();
  const distinct = [...new Set(solutions.map(counted))].sort();
  const answer = enumeration
    ? { solutionCount: distinct.length, complete: true }
    : answerOf(model, solutions);
  expect(result, context).toMatchObject(answer);
  if (enumeration?.deliver) expect(listed.map(counted).sort(), context).toEqual(distinct);
  if (result.assignment) listed.push([...result.assignment]);
  const valid = new Set(solutions.map(String));
  expect(
    listed.filter((values) => !valid.has(values.join())),
    context,
  ).toEqual([]);
  const winners = result.attempts.filter(({ outcome }) => outcome === "won");
  expect(
    winners.map(({ config }) => config),
    context,
  ).toEqual([result.winner]);
  return result;
}

/** An assignment under which the objective is undefined is no solution. */
function answerOf(model: ModelData, tuples: number[][]): Partial<RaceResult> {
  const solutions = tuples
    .map((values) => Int32Array.from(values))
    .filter((values) => findViolation(model, values) === undefined);
  if (solutions.length === 0) return { status: "UNSAT" };
  const costs = solutions.map((values) => costOf(model, values) ?? []);
  const [least] = costs.sort(compareCosts);
  return model.objective ? { status: "OPTIMAL", objective: objectiveOf(model, least) } : { status: "SAT" };
}

/** Whether the split gave the answer, and more than one slot had a hand in it. */
export function wasWonTogether({ attempts }: RaceResult) {
  const splitters = attempts.filter(({ subproblems = 0 }) => subproblems > 0);
  return splitters.length > 1 && splitters.some(({ outcome }) => outcome === "won");
}

import { deepStrictEqual } from "node:assert";
import { costOf, satisfies } from "../../../shared/model/checker/index.ts";
import { compareCosts } from "../../../shared/model/cost.ts";
import { apply, variable } from "../../../shared/model/expression.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { sizeOf, valuesOf } from "../../../shared/model/ranges.ts";
import { KEYS } from "../../../shared/protocol/configuration-keys.ts";
import type { SearchOptions } from "../../../worker/search/searcher.ts";
import { bruteForce } from "./brute-force.ts";
import { largeMixedModel, mixedModel, widened } from "./mixed-models.ts";
import { intension, Scenario } from "./scenario.ts";
import { runAttempt } from "./solving.ts";

const VALUES = [-2, -1, 0, 0, 1, 1, 2, 2, 3, 3, 4, 5];
/** One model in this many is beyond brute force, and has conflicts enough to reach restarts and reductions. */
const KNOTTY_EVERY = 20;
/** Checking each solution of a loose model costs far more than finding it. */
const MOST_TUPLES = 300;

const REDRAW = 1e9;

interface Answer {
  solutions: string[];
  optimum: readonly number[] | undefined;
  isSatisfiable: boolean;
}

/** Solves the seed's model with learning, with `mac` and by enumeration. Throws if they differ, and else gives the conflicts. */
export function compareOnSeed(seed: number): { conflicts: number; isSatisfiable: boolean } {
  const random = new Scenario(seed, true);
  const isKnotty = seed % KNOTTY_EVERY === 0;
  const narrow = isKnotty ? knottyModel(random) : smallModel(random);
  const model = random.chance(0.15) ? widened(narrow, random, random.pick([20, 3000])) : narrow;
  const spec = learningSpec(random);
  const limits = { steps: random.pick([undefined, undefined, 3, 30]), conflicts: random.pick([2, 20, 3000]) };
  try {
    const plain = plainAnswerOf(model);
    if (!plain) return compareOnSeed(seed + REDRAW);
    const learnt = answerOf(model, spec, { limits });
    if (!isKnotty) deepStrictEqual(plain.answer, enumerated(narrow));
    deepStrictEqual(learnt.answer, plain.answer);
    if (model.objective)
      deepStrictEqual(optimumOf(model, `${spec},learning=off,lns=on`), plain.answer.optimum);
    return { conflicts: learnt.conflicts, isSatisfiable: plain.answer.isSatisfiable };
  } catch (error) {
    (error as Error).message += `\non seed ${seed}, with ${spec} and ${JSON.stringify(limits)}`;
    throw error;
  }
}

/** Now and then, arithmetic can pass 2^53. Learning must take whatever `mac` does. */
function plainAnswerOf(model: ModelData) {
  try {
    return answerOf(model, "mac", {});
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function smallModel(random: Scenario): ModelData {
  const model = mixedModel(new Scenario(random.integer(0, 2 ** 30), true), VALUES);
  const tuples = model.variables.reduce((product, { domain }) => product * sizeOf(domain), 1);
  return tuples <= MOST_TUPLES ? model : smallModel(random);
}

function learningSpec(random: Scenario) {
  const overrides = Object.entries(KEYS)
    .filter(([name, { choices }]) => name !== "learning" && choices.length > 0 && random.chance(0.2))
    .map(([name, { choices }]) => `${name}=${random.pick(choices)}`)
    .filter((override) => !/^(objective|lns)=/.test(override));
  const sizes = [`restart-base=${random.pick([1, 3, 100])}`, `range-size=${random.pick([1, 512, 512])}`];
  const tactics = [
    `objective=${random.pick(KEYS.objective.choices)}`,
    `lns=${random.pick(KEYS.lns.choices)}`,
  ];
  return ["learning", ...overrides, ...sizes, ...tactics].join();
}

/** Mixed constraints under many random clauses. Its solutions are told apart by a few variables only. */
export function knottyModel(random: Scenario): ModelData {
  const { model, planted } = largeMixedModel(random, VALUES);
  const atom = () => {
    const index = random.integer(0, model.variables.length - 1);
    const value = random.pick(valuesOf(model.variables[index].domain));
    return apply(random.pick(["eq", "ne", "lt", "gt"] as const), variable(index), value);
  };
  const clauses = random
    .times(random.integer(2, 7) * model.variables.length, () =>
      intension(apply("or", ...random.times(4, atom))),
    )
    .filter((clause) => satisfies(clause, planted) || random.chance(0.05));
  const constraints = [...model.constraints.slice(0, random.integer(1, 8)), ...clauses];
  const projection = [...new Set(random.times(3, () => random.integer(0, model.variables.length - 1)))];
  return { ...model, constraints, projection };
}

function answerOf(model: ModelData, spec: string, options: SearchOptions) {
  const all = runAttempt(model, spec, { ...options, enumerate: true });
  const { end, solutions, attempt } = runAttempt(model, spec, options);
  const answer: Answer = {
    solutions: all.solutions
      .map(({ values }) => String(model.projection?.map((x) => values[x]) ?? values))
      .sort(),
    optimum: end.kind === "exhausted" ? end.cut : undefined,
    isSatisfiable: solutions.length > 0,
  };
  return { answer, conflicts: attempt.stats.failures + all.attempt.stats.failures };
}

function optimumOf(model: ModelData, spec: string) {
  const { end } = runAttempt(model, spec);
  return end.kind === "exhausted" ? end.cut : undefined;
}

/** A solution on which the objective is undefined counts, but cannot be the best. */
function enumerated(model: ModelData): Answer {
  const all = bruteForce(model);
  const costs = all
    .map((values) => costOf(model, Int32Array.from(values)) ?? [])
    .filter((cost) => !cost.some(Number.isNaN))
    .sort(compareCosts);
  return {
    solutions: all.map(String).sort(),
    optimum: model.objective ? costs[0] : undefined,
    isSatisfiable: costs.length > 0,
  };
}

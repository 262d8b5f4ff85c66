import type { ModelData } from "../../../shared/model/model.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { Atom } from "../../../worker/engine/reasons/fact.ts";
import type { Implications } from "../../../worker/engine/reasons/implications.ts";
import { Reasons } from "../../../worker/engine/reasons/reasons.ts";
import { Cause } from "../../../worker/engine/reasons/steps.ts";
import { Outcome, type Store } from "../../../worker/engine/store.ts";
import type { Var } from "../../../worker/engine/variable.ts";
import { narrow } from "./dive.ts";
import type { Scenario } from "./scenario.ts";

const STEPS = 16;
/** A reason that is wrong is nearly always wrong on one of this many solutions. */
const MOST_SOLUTIONS = 3000;

interface Claim {
  text: string;
  holdsIn(solution: readonly number[]): boolean;
}

/**
 * Narrows and backtracks at random, extra variables included, and asks for the reason of every step and failure,
 * also long after. Its atoms must have held (or `Explanation` throws), and every solution that has them must have the fact.
 * Gives the names of the propagators that fell back on the generic reason.
 */
export function checkExplanations(model: ModelData, spec: string, random: Scenario, steps = STEPS) {
  const { store, isContradictory } = compile({ ...model, objective: undefined }, parseSpec(spec));
  return isContradictory ? [] : checkExplanationsIn(store, random, steps);
}

export function checkExplanationsIn(store: Store, random: Scenario, steps = STEPS) {
  if (store.propagate() === Outcome.Failed) return [];
  const variables = Array.from({ length: store.variableCount }, (_, x) => x as Var);
  const solutions = solutionsOf(store, variables);
  const trail = store.recordImplications();
  const reasons = new Reasons(store, trail);
  const nameOf = (cause: number) => store.schedule.propagators[cause]?.constructor.name ?? "the engine";
  /** Most inferences come many times, and one pass over the solutions settles each. */
  const sound = new Set<string>();

  const check = (cause: number, fact: Claim, explain: () => void) => {
    reasons.premises.truncate(0);
    try {
      explain();
    } catch (error) {
      (error as Error).message += `, when ${nameOf(cause)} explained ${fact.text}`;
      throw error;
    }
    const premises = premisesOf(reasons, trail);
    const inference = `${fact.text} by [${premises.map(({ text }) => text).join(", ")}]`;
    if (sound.has(inference)) return;
    const witness = solutions.find((each) => !fact.holdsIn(each) && premises.every((p) => p.holdsIn(each)));
    if (witness)
      throw new Error(`${nameOf(cause)} explained ${inference}, against the solution ${witness.join()}`);
    sound.add(inference);
  };
  const checkSteps = (from: number) => {
    for (let step = from; step < trail.length; step++) {
      if (trail.cause(step) === Cause.Decision) continue;
      for (const value of new Set([trail.value(step), weakerValue(trail, step, random)]))
        check(trail.cause(step), claimOf(trail, step, value, false), () => reasons.explainStep(step, value));
    }
  };

  for (let turn = 0; turn < steps; turn++) {
    const open = variables.filter((x) => !store.isFixed(x));
    if (store.depth > 0 && (open.length === 0 || random.chance(0.15))) {
      checkSteps(0);
      store.popLevel();
    } else if (open.length > 0) {
      store.pushLevel();
      for (const x of new Set(random.times(random.integer(1, 3), () => random.pick(open))))
        narrow(store, x, random);
      const hasFailed = store.propagate() === Outcome.Failed;
      const failure = { text: "a failure", holdsIn: () => false };
      if (hasFailed) check(store.failureCause, failure, () => reasons.explainFailure());
      checkSteps(hasFailed ? 0 : trail.levelStart(store.depth));
      if (hasFailed) store.popLevel();
    }
  }
  return [...reasons.genericCounts.keys()].filter((id) => reasons.genericCounts[id] > 0).map(nameOf);
}

/** Solutions over all of the store's variables, by plain search. Past the limit, each subtree gives a share. */
function solutionsOf(store: Store, variables: Var[]) {
  const solutions: number[][] = [];
  const visit = (limit: number) => {
    const x = variables.find((each) => !store.isFixed(each));
    if (x === undefined) return void solutions.push(variables.map((each) => store.min(each)));
    const middle = Math.floor((store.min(x) + store.max(x)) / 2);
    for (const isLow of [true, false]) {
      if (solutions.length >= limit) return;
      store.pushLevel();
      if (isLow) store.setMax(x, middle);
      else store.setMin(x, middle + 1);
      if (store.propagate() === Outcome.Consistent)
        visit(isLow ? Math.ceil((solutions.length + 3 * limit) / 4) : limit);
      store.popLevel();
    }
  };
  visit(MOST_SOLUTIONS);
  return solutions;
}

function weakerValue(trail: Implications, step: number, random: Scenario) {
  if (!trail.isBound(step)) return trail.value(step);
  const towards = trail.kind(step) === Atom.AtLeast ? 1 : -1;
  return trail.before(step) + towards * random.integer(1, Math.abs(trail.value(step) - trail.before(step)));
}

function premisesOf({ premises }: Reasons, trail: Implications) {
  const claims: Claim[] = [];
  for (let at = 0; at < premises.end; at = premises.next(at))
    claims.push(claimOf(trail, premises.step(at), premises.value(at), premises.isHole(at)));
  return claims;
}

function claimOf(trail: Implications, step: number, needed: number, isHole: boolean): Claim {
  const x = trail.variable(step);
  const value = trail.isBound(step) ? needed : trail.value(step);
  const kind = trail.isBound(step) && isHole ? Atom.Differs : trail.kind(step);
  if (kind === Atom.AtLeast) return { text: `x${x} ≥ ${value}`, holdsIn: (each) => each[x] >= value };
  if (kind === Atom.AtMost) return { text: `x${x} ≤ ${value}`, holdsIn: (each) => each[x] <= value };
  if (kind === Atom.Equals) return { text: `x${x} = ${value}`, holdsIn: (each) => each[x] === value };
  const first = kind === Atom.Outside ? trail.before(step) : value;
  return { text: `x${x} ∉ ${first}..${value}`, holdsIn: (each) => each[x] < first || each[x] > value };
}

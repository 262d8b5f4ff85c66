import type { ModelData } from "../../../shared/model/model.ts";
import { valuesOf } from "../../../shared/model/ranges.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { Outcome, type Store } from "../../../worker/engine/store.ts";
import type { Var } from "../../../worker/engine/variable.ts";
import { satisfyingTuples } from "./brute-force.ts";
import type { Scenario } from "./scenario.ts";

/**
 * - `domain`: every value left is in a solution.
 * - `bounds`: every bound is in a solution, if the other variables' holes are ignored.
 * - `sound`: no claim beyond losing no solution.
 */
export type Consistency = "domain" | "bounds" | "sound";

const STEPS = 14;

/** Narrows and backtracks at random, and after each step compares the domains with the solutions that remain. */
export function dive(
  model: ModelData,
  solutions: number[][],
  spec: string,
  consistency: Consistency,
  random: Scenario,
) {
  const { store, isContradictory, representatives: scope } = compile(model, parseSpec(spec));
  const isConsistent = (expected: number[][]) => {
    const holds = !isContradictory && store.propagate() === Outcome.Consistent;
    const lost = expected.find(
      (solution) => !holds || solution.some((value, i) => !store.contains(scope[i], value)),
    );
    if (lost)
      throw new Error(
        `lost the solution ${lost.join()}, leaving ${holds ? show(store, scope) : "a failure"}`,
      );
    if (holds && consistency === "domain") checkDomains(store, scope, expected);
    if (holds && consistency === "bounds") checkBounds(model, store, scope);
    return holds;
  };
  if (!isConsistent(solutions)) return;

  const levels = [{ solutions, domains: show(store, scope) }];
  const backtrack = () => {
    store.popLevel();
    if (show(store, scope) !== levels[store.depth].domains)
      throw new Error("a backtrack did not restore the domains");
    levels.length = store.depth + 1;
  };
  for (let step = 0; step < STEPS; step++) {
    const open = scope.filter((x) => !store.isFixed(x));
    if (store.depth > 0 && (open.length === 0 || random.chance(0.25))) backtrack();
    else if (open.length > 0) {
      store.pushLevel();
      for (const x of new Set(random.times(random.integer(1, 2), () => random.pick(open))))
        narrow(store, x, random);
      const left = levels
        .at(-1)!
        .solutions.filter((solution) => solution.every((value, i) => store.contains(scope[i], value)));
      if (isConsistent(left)) levels.push({ solutions: left, domains: show(store, scope) });
      else backtrack();
    }
  }
}

export function narrow(store: Store, x: Var, random: Scenario) {
  const value = random.valueIn(store.rangesOf(x));
  random.pick([
    () => store.fix(x, value),
    () => store.remove(x, value),
    () => store.setMin(x, value),
    () => store.setMax(x, value),
  ])();
}

function checkDomains(store: Store, scope: readonly Var[], solutions: number[][]) {
  scope.forEach((x, i) => {
    const supported = new Set(solutions.map((solution) => solution[i]));
    if (supported.size !== store.size(x))
      throw new Error(`x${i} keeps a value with no support in ${show(store, scope)}`);
  });
}

function checkBounds(model: ModelData, store: Store, scope: readonly Var[]) {
  const hulls = scope.map((x) => valuesOf([[store.min(x), store.max(x)]]));
  scope.forEach((x, i) => {
    for (const bound of [store.min(x), store.max(x)]) {
      const hasSupport = !satisfyingTuples(model, hulls.with(i, [bound])).next().done;
      if (!hasSupport) throw new Error(`the bound ${bound} of x${i} has no support in ${show(store, scope)}`);
    }
  });
}

export function show(store: Store, scope: readonly Var[]) {
  return scope.map((x) => `{${valuesOf(store.rangesOf(x)).join()}}`).join(" ");
}

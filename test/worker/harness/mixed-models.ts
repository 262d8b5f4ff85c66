import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, variable, within, type Expr } from "../../../shared/model/expression.ts";
import type { ModelData, Objective } from "../../../shared/model/model.ts";
import { valuesOf } from "../../../shared/model/ranges.ts";
import { KEYS } from "../../../shared/protocol/configuration-keys.ts";
import { PRESETS } from "../../../shared/protocol/presets.ts";
import { mixedConstraint } from "./mixed-constraints.ts";
import { Mixture } from "./mixture.ts";
import { intension, type Scenario } from "./scenario.ts";

/** A few constraints of any kinds on shared variables, whose domains are taken from `values`. */
export function mixedModel(random: Scenario, values: readonly number[]): ModelData {
  const mix = new Mixture(random, values);
  const model = random.model(mixedConstraints(mix, random.integer(1, 5)));
  return random.chance(0.5) ? model : { ...model, objective: mixedObjective(mix) };
}

/** Too large for brute force, so that the search goes deep and restarts. The planted values are a solution. */
export function largeMixedModel(random: Scenario, values: readonly number[]) {
  const mix = new Mixture(random, values, true);
  const constraints = mixedConstraints(mix, random.integer(8, 16));
  const objective = { sense: "minimize" as const, levels: [weightedSum(mix)] };
  return { model: { ...random.model(constraints), objective }, planted: mix.planted };
}

function mixedConstraints(mix: Mixture, count: number) {
  const constraints: Constraint[] = [];
  while (constraints.length < count) constraints.push(mixedConstraint(mix, constraints));
  return constraints;
}

function weightedSum({ random, pool }: Mixture) {
  return apply("add", 0, ...pool.map((x) => apply("mul", random.integer(-3, 3), x)));
}

function mixedObjective(mix: Mixture): Objective {
  const { random } = mix;
  const level = () =>
    random.pick<() => Expr>([
      () => mix.item(),
      () => mix.expression(2),
      () => weightedSum(mix),
      () => apply(random.pick(["min", "max", "nValues"] as const), ...mix.list(random.integer(1, 5))),
    ])();
  return {
    sense: random.pick(["minimize", "maximize"]),
    levels: random.times(random.pick([1, 1, 1, 2, 3]), level),
  };
}

/**
 * A model with the same solutions, in which some variables are declared as `-reach..reach`. A constraint
 * somewhere in the list gives each its domain back, so those before it are compiled on the wide one.
 */
export function widened(model: ModelData, random: Scenario, reach: number): ModelData {
  const constraints = [...model.constraints];
  const variables = model.variables.map((declared, index) => {
    if (random.chance(0.6)) return declared;
    const x = variable(index);
    // A disjunction leaves the domain wide during the search, which has to try every value.
    const narrowing =
      reach < 100 && random.chance(0.5)
        ? apply("or", ...valuesOf(declared.domain).map((value) => apply("eq", x, value)))
        : within(x, declared.domain);
    constraints.splice(random.integer(0, constraints.length), 0, intension(narrowing));
    return { ...declared, domain: [[-reach, reach] as const] };
  });
  return { ...model, variables, constraints };
}

/** Any preset, with any of the keys that take a word overridden. */
export function mixedSpec(random: Scenario) {
  const overrides = Object.entries(KEYS)
    .filter(([, { choices }]) => choices.length > 0 && random.chance(0.35))
    .map(([name, { choices }]) => `${name}=${random.pick(choices)}`);
  const sizes = ["range-size", "list-size", "restart-base"]
    .filter(() => random.chance(0.3))
    .map((name) => `${name}=${random.integer(1, 4)}`);
  return [random.pick([...PRESETS.keys()]), ...overrides, ...sizes, `seed=${random.integer(0, 99)}`].join();
}

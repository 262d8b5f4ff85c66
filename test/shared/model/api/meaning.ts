import { expect } from "vitest";
import { countSolutions } from "../../../../coordinator/library/core.ts";
import { Model } from "../../../../shared/model/api/index.ts";
import { dataOf, isDefinition, valueIn } from "../../../../shared/model/api/internal.ts";
import { BoolExpr } from "../../../../shared/model/api/expressions.ts";
import { evaluate, findViolation, satisfies } from "../../../../shared/model/checker/index.ts";
import { valuesOf } from "../../../../shared/model/ranges.ts";
import { variablesOfConstraint } from "../../../../shared/model/traversal.ts";
import { assignmentsOf } from "../../formats/enumeration.ts";

/** The values of all variables, given the declared ones. Each introduced one must have exactly one. */
function completed(model: Model, declared: number[]) {
  const { variables, constraints } = dataOf(model);
  const given = declared.values();
  const values = variables.map(({ introduced }) => (introduced ? NaN : given.next().value));
  for (const definition of constraints.filter((constraint) => isDefinition(model, constraint))) {
    const [x, ...others] = [...variablesOfConstraint(definition)].filter((y) => Number.isNaN(values[y]));
    const fitting = valuesOf(variables[x].domain).filter((value) =>
      satisfies(definition, values.with(x, value)),
    );
    if (others.length > 0 || fitting.length !== 1)
      throw new Error(`${variables[x].name} can be [${fitting.join()}]`);
    values[x] = fitting[0];
  }
  return values;
}

function casesOf(model: Model) {
  const data = dataOf(model);
  return assignmentsOf({ ...data, variables: data.variables.filter(({ introduced }) => !introduced) });
}

/** Every assignment of the declared variables for which `observe` and `expected` disagree. */
function disagreements(model: Model, observe, expected) {
  const data = dataOf(model);
  const cases = casesOf(model);
  // A test that is always true, or never, would prove little.
  expect(new Set(cases.map(expected)).size).toBeGreaterThan(1);
  return cases.filter(
    (declared) => !Object.is(observe(data, completed(model, declared)), expected(declared)),
  );
}

function modelOf(count: number, build) {
  const model = new Model();
  return { model, built: build(model.intVars("x", count, -1, count > 4 ? 2 : 3), model) };
}

/** Asks the checker about each assignment, and then the solver for the number of solutions. */
async function expectSolutions(model: Model, holds) {
  const isSolution = (data, values) => findViolation(data, values) === undefined;
  expect(disagreements(model, isSolution, holds)).toEqual([]);
  expect(await countSolutions(model)).toMatchObject({
    complete: true,
    count: casesOf(model).filter(holds).length,
  });
}

/** Posts a constraint on `count` small variables, then its negation if it has one, and compares with `holds`. */
export async function expectMeaning(count: number, build, holds) {
  const { model, built } = modelOf(count, build);
  model.post(built);
  await expectSolutions(model, holds);
  if (!(built instanceof BoolExpr)) return;
  const negated = modelOf(count, build);
  negated.model.post(negated.built.not());
  await expectSolutions(negated.model, (values) => !holds(values));
}

/** Compares an expression with `compute`: read from a solution, as an objective, and in comparisons. NaN is undefined. */
export async function expectValue(count: number, build, compute) {
  const { model, built } = modelOf(count, build);
  const expected = (values) => Number(compute(values)) + 0;
  expect(disagreements(model, (_, values) => valueIn(model, built, values, "value") + 0, expected)).toEqual(
    [],
  );
  model.minimize(built);
  expect(
    disagreements(model, (data, values) => evaluate(data.objective.levels[0], values) + 0, expected),
  ).toEqual([]);
  await expectMeaning(
    count,
    (x, own) => build(x, own).in([1]),
    (values) => expected(values) === 1,
  );
  await expectMeaning(
    count,
    (x, own) => x[0].lt(build(x, own)),
    (values) => values[0] < expected(values),
  );
}

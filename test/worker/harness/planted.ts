import { expect } from "vitest";
import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../shared/model/expression.ts";
import { rangesOf, valuesOf } from "../../../shared/model/ranges.ts";
import { parseSpec } from "../../../shared/protocol/configuration.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { compile } from "../../../worker/compile/compile.ts";
import { Outcome } from "../../../worker/engine/store.ts";
import { inContext } from "./behaves-like.ts";
import { Scenario } from "./scenario.ts";
import { enumerate } from "./solving.ts";

/** The values of each variable after propagation at the root, or nothing if that fails. */
export function rootDomains(model: ModelData, spec: string) {
  const { store, isContradictory, representatives } = compile(model, parseSpec(spec));
  if (isContradictory || store.propagate() === Outcome.Failed) return undefined;
  return representatives.map((x) => valuesOf(store.rangesOf(x)));
}

/** Items that can each take a planted value, and at times others of the pool. Some are shifted. */
export function around(random: Scenario, planted: number[], pool: number[], looseItems: number) {
  return planted.map((value): Expr => {
    const others = random.chance(looseItems / planted.length) ? random.integer(1, 2) : 0;
    const offset = random.pick([0, 0, -37, 5]);
    const values = [value, ...random.times(others, () => random.pick(pool))];
    return apply("add", random.declare(rangesOf(values.map((each) => each - offset))), offset);
  });
}

export function sumOf(terms: Expr[]) {
  return apply("add", 0, ...terms);
}

interface Pair {
  global: Constraint;
  decomposition: Constraint[];
}

/** Both have the same solutions under each spec. Under `complete`, the root keeps just their values. */
export function matchesDecomposition(
  specs: string[],
  complete: string | undefined,
  build: (random: Scenario) => Pair,
) {
  for (let seed = 0; seed < 10 * Number(process.env.HARNESS_SCALE ?? 1); seed++) {
    const random = new Scenario(seed, false);
    const { global, decomposition } = build(random);
    const expected = enumerate(random.model(decomposition), "mac,presolve=off,predicates=decomposed");
    const model = random.model(global);
    expect(expected.length).toBeGreaterThan(0);
    for (const spec of specs) {
      inContext(model, spec, () =>
        expect(enumerate(model, spec).map(String).sort()).toEqual(expected.map(String).sort()),
      );
    }
    if (complete === undefined) continue;
    const supported = model.variables.map((_, i) =>
      valuesOf(rangesOf(expected.map((solution) => solution[i]))),
    );
    expect(rootDomains(model, complete)).toEqual(supported);
  }
}

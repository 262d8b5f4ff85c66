import { satisfies } from "../../../shared/model/checker/index.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { valuesOf } from "../../../shared/model/ranges.ts";

/** Every tuple of the given values that the checker accepts. Each array is the caller's only until the next. */
export function* satisfyingTuples(model: ModelData, domains: readonly (readonly number[])[]) {
  const places = domains.map(() => 0);
  const values = Int32Array.from(domains, (domain) => domain[0]);
  for (let column = 0; column >= 0;) {
    if (model.constraints.every((constraint) => satisfies(constraint, values))) yield values;
    for (column = domains.length - 1; column >= 0; column--) {
      places[column] = (places[column] + 1) % domains[column].length;
      values[column] = domains[column][places[column]];
      if (places[column] > 0) break;
    }
  }
}

export function bruteForce(model: ModelData) {
  const domains = model.variables.map(({ domain }) => valuesOf(domain));
  return Array.from(satisfyingTuples(model, domains), (values) => [...values]);
}

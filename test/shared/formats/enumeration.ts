import { findViolation } from "../../../shared/model/checker/index.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { valuesOf } from "../../../shared/model/ranges.ts";

/** Every way to give the variables values from their domains. */
export function assignmentsOf({ variables }: ModelData): number[][] {
  return variables.reduce<number[][]>(
    (partial, { domain }) => partial.flatMap((values) => valuesOf(domain).map((value) => [...values, value])),
    [[]],
  );
}

export function solutionsOf(model: ModelData): number[][] {
  return assignmentsOf(model).filter((values) => findViolation(model, values) === undefined);
}

/** An XCSP3 instance with its variables on line 2, its constraints from line 4, and then the rest. */
export function instance(variables: string, constraints = "", rest = ""): string {
  return `<instance format="XCSP3" type="CSP"><variables>\n${variables}\n</variables><constraints>\n${constraints}\n</constraints>${rest}</instance>`;
}

import { costOf, findViolation } from "../../../shared/model/checker/index.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { objectiveOf, type ObjectiveValue } from "../../../shared/protocol/result.ts";

/** On a peer's solution. Nothing is set if it could not be judged. */
export interface Verdict {
  readonly isValid?: boolean;
  readonly violation?: string;
  readonly objective?: ObjectiveValue;
}

/** Judges a value for each variable. */
export function verdictOn(model: ModelData, values: readonly number[]): Verdict {
  const violation = findViolation(model, values);
  if (violation !== undefined) return { isValid: false, violation };
  const cost = costOf(model, values);
  return { isValid: true, objective: cost && objectiveOf(model, cost) };
}

import { Model } from "../../../shared/model/api/index.ts";
import { Call, dataOf } from "../../../shared/model/api/internal.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { shown } from "./option-rules.ts";

/** The model of a race, as it stood at the call. */
export interface Subject {
  readonly data: ModelData;
  /** Absent if it came from a file or from a cluster, and so has no expressions. */
  readonly model?: Model;
}

export function subjectOf(call: string, model: unknown, takes = "a Model"): Subject {
  if (!(model instanceof Model)) throw new InputError(`${call}: expected ${takes}, not ${shown(model)}`);
  return { data: dataOf(model), model };
}

/** Only a `Model` has expressions. */
export function modelOf({ model }: Subject, call: string): Model {
  if (model) return model;
  throw new InputError(`${call}: no Model was given, so name the variable`);
}

/** The position of a variable of the race's model, or nothing for any other expression. */
export function positionOf(subject: Subject, call: string, given: unknown): number | undefined {
  const term = new Call(call, modelOf(subject, call)).operand(given, "the argument");
  return term.op === "var" ? knownPosition(subject, call, term.index) : undefined;
}

export function knownPosition({ data }: Subject, call: string, index: number): number {
  if (index < data.variables.length) return index;
  throw new InputError(`${call}: a variable was added to the model after this search had started`);
}

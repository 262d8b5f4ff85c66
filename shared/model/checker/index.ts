/** The solution checker. It follows each definition literally, and shares no code with the solver. */
import type { Constraint } from "../constraint.ts";
import { orient, type Cost } from "../cost.ts";
import type { StreamedModel } from "../model.ts";
import { includes } from "../ranges.ts";
import { Arguments, type Definition } from "./arguments.ts";
import { DEFINITIONS } from "./definitions/index.ts";
import { evaluate, type Values } from "./evaluation.ts";

export { evaluate };

export function satisfies(constraint: Constraint, values: Values): boolean {
  const args = new Arguments(values);
  const holds = DEFINITIONS[constraint.kind] as Definition<Constraint["kind"]>;
  return holds(constraint, args) && args.allDefined;
}

/** Says what keeps the values from being a solution, or nothing if they are one. */
export function findViolation(model: StreamedModel, values: Values): string | undefined {
  for (const [index, { name, domain }] of model.variables.entries()) {
    const value = values[index];
    if (!Number.isInteger(value)) return `${name} has no integer value`;
    if (!includes(domain, value)) return `${name} = ${value} is outside its domain`;
  }
  let index = 0;
  for (const constraint of model.constraints) {
    if (!satisfies(constraint, values)) return `${describe(constraint, index)} is violated`;
    index++;
  }
  return costOf(model, values)?.some(Number.isNaN) ? "the objective is undefined" : undefined;
}

/** Nothing if the model has no objective. */
export function costOf({ objective }: StreamedModel, values: Values): Cost | undefined {
  if (!objective) return undefined;
  const levels = objective.levels.map((level) => evaluate(level, values));
  return orient(objective.sense, levels);
}

function describe({ kind, name, line }: Constraint, index: number): string {
  const label = name === undefined ? `#${index + 1}` : `"${name}"`;
  return `${kind} constraint ${label}${line === undefined ? "" : ` at line ${line}`}`;
}

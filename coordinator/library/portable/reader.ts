import { RESERVED_PREFIX } from "../../../shared/model/api/contents.ts";
import type { IntLike } from "../../../shared/model/api/index.ts";
import { valueIn } from "../../../shared/model/api/internal.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { Assignment } from "../../../shared/model/model.ts";
import { valuesByIndex } from "../../../shared/model/named-values.ts";
import { didYouMean } from "../../../shared/model/suggestion.ts";
import type { Solution as Found } from "../../../shared/protocol/attempt.ts";
import {
  boundOf,
  nameValues,
  objectiveOf,
  outlineOf,
  type NamedValues,
  type ObjectiveValue,
  type RaceResult,
} from "../../../shared/protocol/result.ts";
import type { Result, Solution } from "./result.ts";
import { knownPosition, modelOf, positionOf, type Subject } from "./subject.ts";

/** Puts what a race finds in the terms of the user's model. */
export class Reader {
  private indices?: ReadonlyMap<string, number>;
  private readonly subject: Subject;

  /** The variables that a robust search adds are not the user's. */
  constructor(subject: Subject) {
    const { data } = subject;
    this.subject = { ...subject, data: { ...data, variables: outlineOf(data).variables } };
  }

  solution({ values, cost }: Found, costBound?: number): Solution {
    const { data } = this.subject;
    const bound = boundOf(data, costBound);
    return {
      ...objectiveFields(cost && objectiveOf(data, cost)),
      ...(bound !== undefined && { bound }),
      ...this.accessors(values),
      toJSON: () => this.declared(nameValues(data, values)),
    };
  }

  result({ objective, ...rest }: RaceResult): Result {
    const { solution } = rest;
    if (!solution) return resultWithoutValues(rest);
    const values = new Int32Array(this.subject.data.variables.length);
    for (const [index, value] of valuesByIndex(this.subject.data, solution)) values[index] = value;
    const fields = { ...rest, ...objectiveFields(objective), solution: this.declared(solution) };
    return withMethods(fields, this.accessors(values));
  }

  /** Leaves out the variables that the modelling API made for its own use. */
  private declared(named: NamedValues): NamedValues {
    const { variables } = this.subject.data;
    const hidden = variables.filter(({ name, introduced }) => introduced && name.startsWith(RESERVED_PREFIX));
    if (hidden.length === 0) return named;
    const names = new Set(hidden.map(({ name }) => name));
    return Object.fromEntries(Object.entries(named).filter(([name]) => !names.has(name)));
  }

  private accessors(assignment: Assignment): Pick<Solution, "value" | "values"> {
    const read = (given: unknown): unknown =>
      Array.isArray(given) ? given.map(read) : this.evaluate("values", given, assignment);
    return {
      value: (given) => this.evaluate("value", given, assignment),
      values: read as Solution["values"],
    };
  }

  private evaluate(call: string, given: unknown, assignment: Assignment): number {
    if (typeof given === "string") return assignment[this.indexOf(call, given)];
    const { subject } = this;
    const position = positionOf(subject, call, given);
    if (position !== undefined) return assignment[position];
    const guarded = new Proxy(assignment, {
      get: (_, index) => assignment[knownPosition(subject, call, Number(index))],
    });
    const value = valueIn(modelOf(subject, call), given as IntLike, guarded, call);
    if (!Number.isNaN(value)) return value;
    throw new InputError(`${call}: the expression is undefined in this solution, as a division by zero is`);
  }

  private indexOf(call: string, name: string): number {
    this.indices ??= new Map(this.subject.data.variables.map((variable, index) => [variable.name, index]));
    const index = this.indices.get(name);
    if (index !== undefined) return index;
    throw new InputError(`${call}: unknown variable "${name}"${didYouMean(name, [...this.indices.keys()])}`);
  }
}

function objectiveFields(objective: ObjectiveValue | undefined): Pick<Solution, "objective" | "levels"> {
  if (objective === undefined) return {};
  return typeof objective === "number" ? { objective } : { objective: objective[0], levels: objective };
}

/** The types hide these, but plain JavaScript is owed a reason. */
export function resultWithoutValues(fields: RaceResult): Result {
  const refuse = (): never => {
    throw new InputError(`there are no values to read: the result is ${fields.status}`);
  };
  return withMethods(fields, { value: refuse, values: refuse });
}

/** The methods are not enumerable, so that a result can be printed, cloned and posted as plain data. */
function withMethods(fields: object, methods: Pick<Solution, "value" | "values">): Result {
  const { value, values } = methods;
  return Object.defineProperties(fields, { value: { value }, values: { value: values } }) as Result;
}

import { RESERVED_PREFIX } from "../../../shared/model/api/contents.ts";
import type { IntLike } from "../../../shared/model/api/index.ts";
import { valueIn } from "../../../shared/model/api/internal.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { Assignment, Variable } from "../../../shared/model/model.ts";
import { didYouMean } from "../../../shared/model/suggestion.ts";
import type { Solution as Found } from "../../../shared/protocol/attempt.ts";
import { namedValuesOf, repairsIn } from "../../../shared/protocol/naming.ts";
import {
  boundOf,
  objectiveOf,
  outlineOf,
  type NamedValues,
  type ObjectiveValue,
  type RaceResult,
} from "../../../shared/protocol/result.ts";
import type { Result, Solution } from "./result.ts";
import { knownPosition, modelOf, positionOf, type Subject } from "./subject.ts";

/** Naming more variables than this would hold the result back, so it waits until the names are asked for. */
const MOST_NAMED_AT_ONCE = 10_000;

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
      toJSON: () => this.declared(values),
    };
  }

  result({ objective, assignment, ...rest }: RaceResult): Result {
    if (!assignment) return resultWithoutValues(rest);
    const { data } = this.subject;
    const { variables, repairs } = data;
    const fields = { ...rest, ...objectiveFields(objective) };
    const define = variables.length > MOST_NAMED_AT_ONCE ? defineLazily : defineNow;
    define(fields, "solution", () => this.declared(assignment));
    if (repairs) define(fields, "repairs", () => namedValuesOf(repairsIn(data, repairs, assignment)));
    return withMethods(fields, this.accessors(assignment));
  }

  /** Leaves out the variables that the modelling API made for its own use. */
  private declared(values: Assignment): NamedValues {
    const { variables, symbols } = this.subject.data;
    return namedValuesOf({
      variables: variables.filter(isDeclared),
      symbols,
      values: values.subarray(0, variables.length).filter((_, index) => isDeclared(variables[index])),
    });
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

function isDeclared({ name, introduced }: Variable): boolean {
  return !(introduced && name.startsWith(RESERVED_PREFIX));
}

function defineNow(fields: object, key: string, make: () => NamedValues): void {
  Object.assign(fields, { [key]: make() });
}

function defineLazily(fields: object, key: string, make: () => NamedValues): void {
  let made: NamedValues | undefined;
  Object.defineProperty(fields, key, { get: () => (made ??= make()), enumerable: true, configurable: true });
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

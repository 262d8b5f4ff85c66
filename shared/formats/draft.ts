import { STAR, type Constraint, type Origin } from "../model/constraint.ts";
import { apply, variable, within, type Expr, type VariableRef } from "../model/expression.ts";
import {
  MODEL_VERSION,
  type ArrayShape,
  type ModelData,
  type Objective,
  type SearchHints,
  type Variable,
} from "../model/model.ts";
import { rangesOf, type Ranges } from "../model/ranges.ts";
import { Usage } from "./limits.ts";

/** A model while a reader adds to it. */
export class Draft {
  readonly variables: Variable[] = [];
  readonly arrays: ArrayShape[] = [];
  /** Each symbol's position, which is the value that stands for it. */
  readonly symbols = new Map<string, number>();
  readonly usage = new Usage();
  objective?: Objective;
  search?: SearchHints;
  private readonly constraints: Constraint[] = [];

  /** Gives the one reference to the variable that all its uses share. */
  declare(declared: Variable): VariableRef {
    return variable(this.variables.push(declared) - 1);
  }

  /** Takes a new object, and writes its origin into it. */
  post(constraint: Constraint, line: number, name: string | undefined): void {
    const origin: { -readonly [Key in keyof Origin]: Origin[Key] } = constraint;
    origin.line = line;
    if (name !== undefined) origin.name = name;
    this.constraints.push(constraint);
  }

  finish(): ModelData {
    const { variables, constraints, arrays, symbols, objective, search } = this;
    return {
      version: MODEL_VERSION,
      variables,
      constraints,
      ...(arrays.length > 0 && { arrays }),
      ...(symbols.size > 0 && { symbols: [...symbols.keys()] }),
      ...(objective && { objective }),
      ...(search && { search }),
    };
  }
}

/** A table on one variable is only a set of values. */
export function tableConstraint(list: readonly Expr[], tuples: Int32Array, supports: boolean): Constraint {
  if (list.length > 1 || tuples.includes(STAR)) return { kind: "extension", list, tuples, supports };
  return membershipConstraint(list[0], rangesOf(tuples), supports);
}

export function membershipConstraint(expr: Expr, ranges: Ranges, isMember: boolean): Constraint {
  const membership = within(expr, ranges);
  return { kind: "intension", predicate: isMember ? membership : apply("not", membership) };
}

/** Says that a task ends when its length has passed. */
export function endConstraint(origin: Expr, length: Expr, end: Expr): Constraint {
  return { kind: "intension", predicate: apply("eq", apply("add", origin, length), end) };
}

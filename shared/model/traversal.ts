import type { Condition, Constraint, ConstraintOf } from "./constraint.ts";
import { variablesOf, type Expr } from "./expression.ts";

/** The keys of a constraint's fields that hold expressions, at any depth. */
type ExpressionField<Shape> = {
  [Key in keyof Shape]-?: HoldsExpressions<NonNullable<Shape[Key]>> extends true ? Key : never;
}[keyof Shape];

type HoldsExpressions<Field> = unknown extends Field
  ? false
  : [Field] extends [readonly (infer Item)[]]
    ? HoldsExpressions<Item>
    : [Expr] extends [Field]
      ? true
      : [Condition] extends [Field]
        ? true
        : false;

type Argument = Expr | Condition | readonly Argument[];

/** The type checker sees to it that no field with expressions is missing here. */
const FIELDS: { readonly [Kind in Constraint["kind"]]: Record<ExpressionField<ConstraintOf<Kind>>, true> } = {
  intension: { predicate: true },
  extension: { list: true },
  allDifferent: { list: true },
  sum: { list: true, coeffs: true, condition: true },
  allDifferentLists: { lists: true },
  allEqual: { list: true },
  ordered: { list: true, lengths: true },
  lex: { lists: true },
  precedence: { list: true },
  regular: { list: true },
  count: { list: true, values: true, condition: true },
  cardinality: { list: true, values: true, occurs: true },
  nValues: { list: true, condition: true },
  extremum: { list: true, condition: true },
  extremumArg: { list: true, condition: true },
  element: { list: true, index: true, condition: true },
  elementMatrix: { matrix: true, row: true, column: true, condition: true },
  channel: { list: true, inverse: true },
  noOverlap: { origins: true, lengths: true },
  cumulative: { origins: true, lengths: true, heights: true, condition: true },
  binPacking: { list: true, loads: true },
  circuit: { list: true, size: true },
  custom: { list: true },
};

/** A copy of the constraint with `map` applied to each whole argument, conditions' operands included. */
export function mapExpressions<Shape extends Constraint>(
  constraint: Shape,
  map: (expr: Expr) => Expr,
): Shape {
  const copy = { ...constraint };
  const fields = copy as unknown as Record<string, Argument | undefined>;
  for (const key in FIELDS[constraint.kind]) {
    const argument = fields[key];
    if (argument !== undefined) fields[key] = mapArgument(argument, map);
  }
  return copy;
}

/** The indices of a constraint's variables, each once, in order of appearance. */
export function variablesOfConstraint(constraint: Constraint, found = new Set<number>()): Set<number> {
  mapExpressions(constraint, (expr) => {
    variablesOf(expr, found);
    return expr;
  });
  return found;
}

function mapArgument(argument: Argument, map: (expr: Expr) => Expr): Argument {
  if (typeof argument === "number") return map(argument);
  if (!("op" in argument)) return argument.map((item) => mapArgument(item, map));
  if (argument.op === "var" || "args" in argument) return map(argument);
  return "operand" in argument ? { op: argument.op, operand: map(argument.operand) } : argument;
}

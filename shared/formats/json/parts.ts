/** The schemas that constraints, objectives and variables are made of. */
import * as v from "valibot";
import { STAR, type Condition } from "../../model/constraint.ts";
import { ARITY, type Expr, type Operator } from "../../model/expression.ts";
import { MAX_VALUE, MIN_VALUE, type Ranges } from "../../model/ranges.ts";
import { didYouMean } from "../../model/suggestion.ts";
import { LIMITS, TABLE_TOO_LARGE } from "../limits.ts";

export type Schema<Output> = v.GenericSchema<unknown, Output>;

/** A schema for every field, the optional ones too, so that a new field does not compile until it is read. */
export type Fields<Shape> = { readonly [Key in keyof Required<Shape>]: Schema<Shape[Key]> };

export function record<Shape>(fields: Fields<Shape>): Schema<Shape> {
  const entries = fields as v.ObjectEntries;
  return v.strictObject(entries, ({ expected, received, input }) => {
    if (expected === "Object") return `expected an object, but found ${received}`;
    return expected === "never"
      ? `unknown key${didYouMean(String(input), Object.keys(entries))}`
      : "this key is missing";
  }) as Schema<unknown> as Schema<Shape>;
}

export function such<Value>(
  schema: Schema<Value>,
  holds: (value: Value) => boolean,
  fault: string,
): Schema<Value> {
  return v.pipe(schema, v.check(holds, fault));
}

/** Picks an object's schema by one of its keys, without trying the others. */
export function byKey<Output>(
  key: string,
  schemas: Readonly<Record<string, Schema<Output>>>,
): (input: unknown) => Schema<Output> {
  const known = new Map<unknown, Schema<Output>>(Object.entries(schemas));
  return (input) => {
    const tag = (input as Record<string, unknown> | null | undefined)?.[key];
    return (
      known.get(tag) ??
      v.never(({ received }) =>
        typeof tag === "string"
          ? `unknown ${key} ${JSON.stringify(tag)}${didYouMean(tag, Object.keys(schemas))}`
          : `expected an object with the key "${key}", but found ${received}`,
      )
    );
  };
}

export function integer(min: number, max: number, what = `an integer from ${min} to ${max}`): Schema<number> {
  return v.custom<number>(
    (input) => Number.isInteger(input) && (input as number) >= min && (input as number) <= max,
    ({ received }) => `expected ${what}, but found ${received}`,
  );
}

export const VALUE = integer(MIN_VALUE, MAX_VALUE);
export const NATURAL = integer(0, MAX_VALUE);
export const CONSTANT = integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, "an integer within 2^53");

export function rangesOver(bound: Schema<number>): Schema<Ranges> {
  return such<Ranges>(
    v.array(v.strictTuple([bound, bound])),
    (ranges) => ranges.every(([min, max], i) => min <= max && (i === 0 || min > ranges[i - 1][1] + 1)),
    "ranges must be [min, max] pairs, in increasing order, that neither overlap nor touch",
  );
}

const UNBOUNDED = v.pipe(v.picklist(["-Infinity", "Infinity"]), v.transform(Number));
const SET = rangesOver(v.lazy((input) => (typeof input === "string" ? UNBOUNDED : CONSTANT)));

/** One check for all the cells, as there may be millions. */
export const TABLE: Schema<Int32Array> = v.pipe(
  v.custom<unknown[]>(
    (input) =>
      Array.isArray(input) && input.every((cell) => cell === "*" || (cell === (cell | 0) && cell !== STAR)),
    `expected an array of "*" and of integers from ${MIN_VALUE} to ${MAX_VALUE}`,
  ),
  v.check((cells) => cells.length <= LIMITS.tableCells, TABLE_TOO_LARGE),
  v.transform((cells) => Int32Array.from(cells, (cell) => (cell === "*" ? STAR : (cell as number)))),
);

/** The schemas that refer to one document's variables and tables. */
export interface Parts {
  readonly index: Schema<number>;
  readonly expr: Schema<Expr>;
  readonly condition: Schema<Condition>;
  readonly table: Schema<Int32Array>;
}

export function partsFor(variableCount: number, tables: readonly Int32Array[]): Parts {
  const index = integer(0, variableCount - 1, `a position among the ${variableCount} variables`);
  const expr: Schema<Expr> = v.lazy((input) => (typeof input === "number" ? CONSTANT : compound(input)));
  const operation = ([op, [fewest, most]]: [string, readonly [number, number]]): [string, Schema<Expr>] => {
    const arity = `"${op}" takes ${most === fewest ? "exactly" : "at least"} ${fewest}`;
    const args = such(v.array(expr), ({ length }) => length >= fewest && length <= most, arity);
    return [op, record({ op: v.literal(op as Operator), args })];
  };
  const compound = byKey<Expr>("op", {
    ...Object.fromEntries(Object.entries(ARITY).map(operation)),
    var: record({ op: v.literal("var"), index }),
    in: record({ op: v.literal("in"), args: v.strictTuple([expr]), ranges: SET }),
  });
  const comparison = record({ op: v.picklist(["lt", "le", "ge", "gt", "eq", "ne"]), operand: expr });
  const inclusion = record({ op: v.picklist(["in", "notin"]), ranges: SET });
  const conditions = {
    ...Object.fromEntries(["lt", "le", "ge", "gt", "eq", "ne"].map((op) => [op, comparison])),
    in: inclusion,
    notin: inclusion,
  };
  const table = v.pipe(
    integer(0, tables.length - 1, `a position among the ${tables.length} tables`),
    v.transform((position) => tables[position]),
  );
  return { index, expr, condition: v.lazy(byKey<Condition>("op", conditions)), table };
}

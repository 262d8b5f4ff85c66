import type { Condition } from "../../../model/constraint.ts";
import type { Expr } from "../../../model/expression.ts";
import type { Call } from "../predicate.ts";

export function flag(call: Call, position: number): boolean {
  return call.int(position) !== 0;
}

export function equalTo(operand: Expr): Condition {
  return { op: "eq", operand };
}

export function requireSameLength(call: Call, ...arrays: readonly (readonly unknown[])[]): void {
  const lengths = arrays.map(({ length }) => length);
  if (new Set(lengths).size > 1) call.fail(`the arrays' lengths must agree, but are ${lengths.join(", ")}`);
}

/** The number of rows of a flattened matrix. */
export function rowCount(call: Call, cells: readonly unknown[], width: number): number {
  if (cells.length === 0) return 0;
  if (width < 1 || cells.length % width !== 0)
    call.fail(`${cells.length} items do not make rows of ${width}`);
  return cells.length / width;
}

export function rowsOf(call: Call, cells: readonly Expr[], width: number): Expr[][] {
  const length = rowCount(call, cells, width);
  return Array.from({ length }, (_, row) => cells.slice(row * width, (row + 1) * width));
}

/** Remembers what was made of an array, so that the items that name it share one table. */
export class Derived<Value> {
  private readonly bySource = new WeakMap<object, Map<string, Value>>();

  /** `parameters` are all else that the value depends on. */
  get(source: object, parameters: readonly number[], make: () => Value): Value {
    const known = this.bySource.get(source) ?? new Map<string, Value>();
    const key = parameters.join();
    const value = known.get(key) ?? make();
    this.bySource.set(source, known.set(key, value));
    return value;
  }
}

import type { VariableRef } from "../../../model/expression.ts";
import type { Ranges } from "../../../model/ranges.ts";

/** What a FlatZinc expression stands for. Booleans are the numbers 0 and 1. */
export type Value = number | VariableRef | List | SetValue | Float | Text | Annotation;

/** Bits for the types of values. */
export const enum Type {
  /** The constants 0 and 1. */
  Bit = 1,
  OtherInteger = 2,
  /** A variable with no values but 0 and 1. */
  Boolean = 4,
  OtherVariable = 8,
  Set = 16,
  Other = 32,
  Constant = Bit | OtherInteger,
  Truth = Bit | Boolean,
  Scalar = Constant | Boolean | OtherVariable,
}

export interface List {
  readonly op: "list";
  readonly items: readonly Value[];
  /** The types among the items, so that a long array is not checked again at each use. */
  readonly types: number;
}

export interface SetValue {
  readonly op: "set";
  readonly ranges: Ranges;
  /** As written, if it was a range. An empty index set keeps its place by these. */
  readonly ends?: readonly [first: number, last: number];
}

interface Float {
  readonly op: "float";
  readonly value: number;
}

interface Text {
  readonly op: "text";
  readonly text: string;
}

export interface Annotation {
  readonly op: "annotation";
  readonly name: string;
  readonly args: readonly Value[];
}

export function is<Op extends Exclude<Value, number>["op"]>(
  value: Value | undefined,
  op: Op,
): value is Extract<Value, { op: Op }> {
  return typeof value === "object" && value.op === op;
}

export function isListOf(value: Value | undefined, types: Type): value is List {
  return is(value, "list") && (value.types & ~types) === 0;
}

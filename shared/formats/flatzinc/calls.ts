import type { Constraint } from "../../model/constraint.ts";
import type { Expr } from "../../model/expression.ts";
import { UnsupportedError } from "../../model/input-error.ts";
import { sizeOf, valuesOf, type Ranges } from "../../model/ranges.ts";
import { didYouMean } from "../../model/suggestion.ts";
import type { Draft } from "../draft.ts";
import { BUILTINS } from "./builtins.ts";
import { GLOBALS } from "./globals.ts";
import type { Call, Predicate } from "./predicate.ts";
import type { ExpressionReader } from "./syntax/expressions.ts";
import type { Scanner } from "./syntax/scanner.ts";
import { isListOf, Type, type SetValue, type Value } from "./syntax/values.ts";

/** A name may have a predicate for each of several arities. */
const OVERLOADS = new Map<string, Predicate[]>();
for (const [name, predicate] of [...BUILTINS, ...Object.entries(GLOBALS)])
  OVERLOADS.set(name, [...(OVERLOADS.get(name) ?? []), predicate]);

/** Translates `constraint` items, and stands for the one in hand. */
export class Calls implements Call {
  private name = "";
  private args: readonly Value[] = [];
  private line = 0;
  private label: string | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly scanner: Scanner,
    private readonly expressions: ExpressionReader,
  ) {}

  translate(name: string, args: readonly Value[], line: number, label: string | undefined): void {
    this.name = name;
    this.args = args;
    this.line = line;
    this.label = label;
    const overloads = OVERLOADS.get(name) ?? this.scanner.failAtMark(whyUnknown(name), UnsupportedError);
    for (const predicate of overloads) if (predicate.arity === args.length) return predicate.translate(this);
    this.fail(`expected ${overloads.map(({ arity }) => arity).join(" or ")} arguments, found ${args.length}`);
  }

  expr(position: number): Expr {
    return this.single(position, Type.Scalar, "an integer or a variable") as Expr;
  }

  exprs(position: number): readonly Expr[] {
    return this.list(position, Type.Scalar, "integers or variables") as readonly Expr[];
  }

  bool(position: number): Expr {
    return this.single(position, Type.Truth, "a Boolean") as Expr;
  }

  bools(position: number): readonly Expr[] {
    return this.list(position, Type.Truth, "Booleans") as readonly Expr[];
  }

  int(position: number): number {
    return this.single(position, Type.Constant, "a constant") as number;
  }

  ints(position: number): readonly number[] {
    return this.list(position, Type.Constant, "constants") as readonly number[];
  }

  set(position: number): Ranges {
    return (this.single(position, Type.Set, "a constant set") as SetValue).ranges;
  }

  sets(position: number): readonly Ranges[] {
    return this.list(position, Type.Set, "constant sets").map((set) => (set as SetValue).ranges);
  }

  listed(set: Ranges): number[] {
    this.draft.usage.expand(sizeOf(set), (reason) => this.fail(reason));
    return valuesOf(set);
  }

  post(constraint: Constraint): void {
    this.draft.post(constraint, this.line, this.label);
  }

  require(predicate: Expr): void {
    this.post({ kind: "intension", predicate });
  }

  fail(reason: string): never {
    return this.scanner.failAtMark(`${this.name}: ${reason}`);
  }

  private single(position: number, types: Type, expected: string): Value {
    const value = this.args[position];
    if (this.expressions.typeOf(value) & types) return value;
    return this.fail(`argument ${position + 1} must be ${expected}`);
  }

  private list(position: number, types: Type, expected: string): readonly Value[] {
    const value = this.args[position];
    if (isListOf(value, types)) return value.items;
    return this.fail(`argument ${position + 1} must be an array of ${expected}`);
  }
}

function whyUnknown(name: string): string {
  if (name.includes("float")) return `floats are not supported, and "${name}" is a constraint on floats`;
  const advice = didYouMean(name, [...OVERLOADS.keys()]) || '; compile with "minizinc --solver mistral"';
  return `unknown predicate "${name}"${advice}`;
}

import { includes, type Ranges } from "../../../shared/model/ranges.ts";
import type { Var } from "../../engine/variable.ts";
import { distinctCount, power, quotient, remainder } from "./arithmetic.ts";
import { Interval } from "./interval.ts";
import type { Core, CoreOperator } from "./normal-form.ts";

/** An expression's value, given a value for each variable of its scope. */
export type Evaluator = (values: Int32Array) => number;

/** An expression as JavaScript, made of operators and integers only. Constants are kept apart, so that shapes repeat. */
export class Shape {
  readonly source: string;
  private readonly constants: number[] = [];
  private readonly sets: Ranges[] = [];

  constructor(
    private readonly expr: Core,
    readonly scope: readonly Var[],
  ) {
    this.source = this.write(expr);
  }

  /** Equal for expressions that differ only in their variables. */
  get key(): string {
    return `${this.source}|${this.constants.join()}|${this.sets.join(";")}`;
  }

  /** A generated function, which is over ten times faster, or where the host forbids that a walk of the tree. */
  evaluator(): Evaluator {
    return factoryFor(this.source)?.(LIBRARY, this.constants, this.sets) ?? this.walker();
  }

  walker(): Evaluator {
    let current: Int32Array;
    const valueOf = (x: Var): number => current[this.scope.indexOf(x)];
    const interval = new Interval({ min: valueOf, max: valueOf });
    return (values) => {
      current = values;
      return interval.of(this.expr).min;
    };
  }

  private write(expr: Core): string {
    if (typeof expr === "number") return `c[${this.constants.push(expr) - 1}]`;
    if (expr.op === "var") return `v[${this.scope.indexOf(expr.index as Var)}]`;
    const args = expr.args.map((argument) => this.write(argument));
    return expr.op === "in"
      ? `(f.includes(s[${this.sets.push(expr.ranges) - 1}],${args[0]})?1:0)`
      : SOURCE[expr.op](args);
  }
}

const LIBRARY = { includes, quotient, remainder, power, distinctCount };

type Factory = (library: typeof LIBRARY, constants: readonly number[], sets: readonly Ranges[]) => Evaluator;

const infix = (operator: string) => (args: string[]) => `(${args.join(operator)})`;
const call = (name: string) => (args: string[]) => `${name}(${args.join()})`;
const test = (operator: string) => (args: string[]) => `(${args.join(operator)}?1:0)`;

const SOURCE: Record<CoreOperator, (args: string[]) => string> = {
  add: infix("+"),
  sub: infix("-"),
  mul: infix("*"),
  div: call("f.quotient"),
  mod: call("f.remainder"),
  pow: call("f.power"),
  abs: call("Math.abs"),
  min: call("Math.min"),
  max: call("Math.max"),
  nValues: call("f.distinctCount"),
  if: ([condition, whenTrue, whenFalse]) => `(${condition}?${whenTrue}:${whenFalse})`,
  le: test("<="),
  eq: test("==="),
  not: ([argument]) => `(1-${argument})`,
  and: infix("&&"),
  or: infix("||"),
  xor: infix("^"),
};

/** A warm thread sees many models, so the cache starts again when it is full. */
const MOST_FACTORIES = 4096;
const factories = new Map<string, Factory | undefined>();

function factoryFor(source: string): Factory | undefined {
  if (!factories.has(source)) {
    if (factories.size === MOST_FACTORIES) factories.clear();
    factories.set(source, generate(source));
  }
  return factories.get(source);
}

function generate(source: string): Factory | undefined {
  try {
    // oxlint-disable-next-line typescript/no-implied-eval -- the source holds nothing that a user wrote
    return new Function("f", "c", "s", `return (v) => ${source};`) as Factory;
  } catch {
    return undefined;
  }
}

import type { Condition } from "../../../model/constraint.ts";
import { apply, type Expr, type Membership, type Operator } from "../../../model/expression.ts";
import { intersectionOf, sizeOf, valuesOf, type Ranges } from "../../../model/ranges.ts";
import { anyOf } from "../../notation/terms.ts";
import { tag, type Attributes } from "./markup.ts";

/** XCSP3's sets hold single values only, and a larger one is written another way. */
const LARGEST_SET = 1000;

const EXACT: Ranges = [[Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER]];

/** XCSP3 wants two arguments or more for these. */
const FOLDS: ReadonlySet<Operator> = new Set(["add", "mul", "min", "max"]);
const CONNECTIVES: ReadonlySet<Operator> = new Set(["and", "or", "xor"]);

/** Writes expressions, lists and conditions. */
export class Notation {
  constructor(private readonly references: readonly string[]) {}

  expression(expr: Expr): string {
    if (typeof expr === "number") return String(expr);
    if (expr.op === "var") return this.references[expr.index];
    if (expr.op === "in") return this.membership(expr);
    const { op, args } = expr;
    if (args.length === 1 && FOLDS.has(op)) return this.expression(args[0]);
    if (args.length === 1 && CONNECTIVES.has(op)) return this.expression(apply("ne", args[0], 0));
    return op + this.tuple(args);
  }

  items(list: readonly Expr[]): string {
    return list.map((item) => this.expression(item)).join(" ");
  }

  list(name: string, list: readonly Expr[], attributes?: Attributes): string {
    return tag(name, this.items(list), attributes);
  }

  rows(name: string, rows: readonly (readonly Expr[])[], attributes?: Attributes): string {
    return tag(name, rows.map((row) => this.tuple(row)).join(""), attributes);
  }

  condition(condition: Condition): string {
    return tag("condition", this.test(condition));
  }

  /** Such as `(le,x)`. */
  test(condition: Condition): string {
    const operand = "operand" in condition ? this.expression(condition.operand) : setText(condition.ranges);
    return `(${condition.op},${operand})`;
  }

  private tuple(items: readonly Expr[]): string {
    return `(${items.map((item) => this.expression(item)).join(",")})`;
  }

  private membership({ args: [item], ranges }: Membership): string {
    if (ranges.length > 0 && sizeOf(ranges) <= LARGEST_SET)
      return `in(${this.expression(item)},set(${valuesOf(ranges).join(",")}))`;
    const tests = intersectionOf(ranges, EXACT).map(([min, max]) =>
      apply("and", apply("ge", item, min), apply("le", item, max)),
    );
    return this.expression(tests.length === 1 ? tests[0] : anyOf(tests));
  }
}

/** A large set with gaps has no standard form, so it is written with ranges, which our reader takes. */
function setText(ranges: Ranges): string {
  const spans = intersectionOf(ranges, EXACT).map((range) => range.join(".."));
  if (spans.length === 1) return spans[0];
  return `{${(sizeOf(ranges) <= LARGEST_SET ? valuesOf(ranges) : spans).join(",")}}`;
}

import type { Relaxation } from "../../engine/relaxation.ts";
import type { Store } from "../../engine/store.ts";
import type { Var } from "../../engine/variable.ts";
import { relaxProduct, type ProductTerm } from "../arithmetic/product-relaxation.ts";
import { isOperation, type Core } from "./normal-form.ts";

/** Relaxes a comparison that is linear but for one product of two variables. Any other predicate gives nothing. */
export function relaxPredicate(store: Store, into: Relaxation, predicate: Core): void {
  const holds = !isOperation(predicate, "not");
  const test = isOperation(predicate, "not") ? predicate.args[0] : predicate;
  const relaxGap = (low: Core, gap: number, high: Core): void => {
    const sum = new SumWithProducts(0 - gap);
    if (sum.add(low, 1) && sum.add(high, -1) && sum.products.length === 1)
      relaxProduct(store, into, sum.products[0], sum);
  };
  if (!isOperation(test, "le") && !isOperation(test, "eq")) return;
  const [left, right] = test.args;
  if (holds) relaxGap(left, 0, right);
  if (holds && test.op === "eq") relaxGap(right, 0, left);
  if (!holds && test.op === "le") relaxGap(right, 1, left);
}

/** The products and the linear terms add up to `limit` at most. */
class SumWithProducts {
  readonly products: ProductTerm[] = [];
  readonly variables: Var[] = [];
  readonly coefficients: number[] = [];

  constructor(public limit: number) {}

  /** False if the expression has another form, or a number would not be exact. */
  add(expr: Core, scale: number): boolean {
    if (typeof expr === "number") {
      this.limit -= scale * expr;
      return Number.isSafeInteger(scale * expr) && Number.isSafeInteger(this.limit);
    }
    if (expr.op === "add" || expr.op === "sub")
      return expr.args.every((part, i) => this.add(part, expr.op === "sub" && i > 0 ? -scale : scale));
    if (expr.op !== "var") return expr.op === "mul" && this.addProduct(expr.args, scale);
    this.variables.push(expr.index as Var);
    this.coefficients.push(scale);
    return true;
  }

  private addProduct(args: readonly Core[], outerScale: number): boolean {
    const factors = args.filter((factor) => typeof factor !== "number");
    const scale = args.filter((factor) => typeof factor === "number").reduce((a, b) => a * b, outerScale);
    if (!Number.isSafeInteger(scale)) return false;
    if (factors.length <= 1) return this.add(factors[0] ?? 1, scale);
    const [x, y] = factors;
    if (factors.length > 2 || x.op !== "var" || y.op !== "var") return false;
    this.products.push({ scale, x: x.index as Var, y: y.index as Var });
    return true;
  }
}

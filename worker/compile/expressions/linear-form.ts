import type { Var } from "../../engine/variable.ts";
import { leastOf, type Term } from "../../propagators/linear/terms.ts";
import { isOperation, type Core } from "../../propagators/predicates/normal-form.ts";
import type { Compiler } from "../compiler.ts";
import { demandExact } from "../too-wide.ts";
import { isTruthValued } from "./connectives.ts";

/** `Σ terms + constant`, on unfixed variables in increasing order. The terms alone range from `least` to `greatest`. */
export interface LinearForm {
  readonly terms: readonly Term[];
  readonly constant: number;
  readonly least: number;
  readonly greatest: number;
}

/** Whether the expression's outermost operator is a linear one. */
export function isLinearOperation(expr: Core): boolean {
  if (isOperation(expr, "mul")) return expr.args.filter((factor) => typeof factor !== "number").length <= 1;
  return isOperation(expr, "add") || isOperation(expr, "sub");
}

/** Whether the expression is linear all the way down. */
export function isLinear(expr: Core): boolean {
  return (
    typeof expr === "number" || expr.op === "var" || (isLinearOperation(expr) && expr.args.every(isLinear))
  );
}

/** The form of `left - right`. Each part that is not linear gets a variable. */
export function linearise(compiler: Compiler, left: Core, right: Core = 0): LinearForm {
  const collector = new Collector(compiler);
  collector.add(left, 1);
  collector.add(right, -1);
  return collector.finish();
}

export function negatedForm({ terms, constant, least, greatest }: LinearForm): LinearForm {
  const negatedTerms = terms.map(({ coefficient, x }) => ({ coefficient: -coefficient, x }));
  return { terms: negatedTerms, constant: 0 - constant, least: 0 - greatest, greatest: 0 - least };
}

export function shifted({ terms, constant, least, greatest }: LinearForm, by: number): LinearForm {
  return { terms, constant: constant + by, least, greatest };
}

export function keyOf({ terms, constant }: Pick<LinearForm, "terms" | "constant">): string {
  return `${terms.map(({ coefficient, x }) => `${coefficient}*${x}`).join()}+${constant}`;
}

export function scopeOf({ terms }: LinearForm): Var[] {
  return terms.map(({ x }) => x);
}

class Collector {
  private readonly coefficients = new Map<Var, number>();
  private constant = 0;
  private magnitude = 0;

  constructor(private readonly compiler: Compiler) {}

  add(expr: Core, scale: number): void {
    if (typeof expr === "number") return this.addConstant(scale * expr);
    if (scale === 0) return;
    if (expr.op === "add") for (const argument of expr.args) this.add(argument, scale);
    else if (expr.op === "sub")
      expr.args.forEach((argument, i) => this.add(argument, i === 0 ? scale : -scale));
    else if (expr.op === "mul") this.addProduct(expr.args, scale);
    else if (expr.op === "var" || !isTruthValued(this.compiler.store, expr))
      this.addVariable(this.compiler.variableFor(expr), scale);
    else this.addTruth(this.compiler.expressionOf(this.compiler.literalFor(expr)), scale);
  }

  finish(): LinearForm {
    const { store } = this.compiler;
    const terms: Term[] = [];
    let least = 0;
    let greatest = 0;
    for (const [x, coefficient] of this.coefficients) {
      if (store.isFixed(x)) this.constant += coefficient * store.min(x);
      if (store.isFixed(x) || coefficient === 0) continue;
      terms.push({ coefficient, x });
      least += leastOf(store, coefficient, x);
      greatest -= leastOf(store, -coefficient, x);
    }
    demandExact(this.magnitude);
    // Most forms are short and in order, and even then a sort costs more than all the rest.
    if (terms.some(({ x }, i) => i > 0 && x < terms[i - 1].x)) terms.sort((a, b) => a.x - b.x);
    return { terms, constant: this.constant, least, greatest };
  }

  private addTruth(truth: Core, scale: number): void {
    if (!isOperation(truth, "not")) return this.add(truth, scale);
    this.addConstant(scale);
    this.add(truth.args[0], -scale);
  }

  private addProduct(args: readonly Core[], scale: number): void {
    const factors = args.filter((factor) => typeof factor !== "number");
    const coefficient = args.reduce<number>(
      (product, factor) => (typeof factor === "number" ? product * factor : product),
      scale,
    );
    demandExact(Math.abs(coefficient));
    if (factors.length <= 1) this.add(factors[0] ?? 1, coefficient);
    else this.addVariable(this.compiler.variableFor({ op: "mul", args: factors }), coefficient);
  }

  private addConstant(value: number): void {
    this.constant += value;
    this.magnitude += Math.abs(value);
  }

  private addVariable(x: Var, scale: number): void {
    const { store } = this.compiler;
    this.coefficients.set(x, (this.coefficients.get(x) ?? 0) + scale);
    this.magnitude += Math.abs(scale) * Math.max(-store.min(x), store.max(x));
  }
}

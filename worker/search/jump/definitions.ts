import type { Constraint, Element, ElementMatrix } from "../../../shared/model/constraint.ts";
import { apply, isVariable, variablesOf, type Expr } from "../../../shared/model/expression.ts";
import type { Variable } from "../../../shared/model/model.ts";
import { sizeOf } from "../../../shared/model/ranges.ts";
import { variablesOfConstraint } from "../../../shared/model/traversal.ts";
import { isPredicate, isTotal, isZeroOne, linearFormOf, weightedSum } from "./forms.ts";

/** A variable, and what it can be computed from so that a constraint holds. */
export interface Definition {
  readonly index: number;
  readonly constraint: Constraint;
  readonly source: { readonly expr: Expr } | Element | ElementMatrix;
  readonly inputs: ReadonlySet<number>;
}

/** Finds the variables that can be computed rather than searched. */
export class Definitions {
  private readonly byVariable = new Map<number, Definition>();

  constructor(private readonly variables: readonly Variable[]) {}

  /** Gives whether the constraint was taken as a definition. */
  take(constraint: Constraint): boolean {
    const found = this.find(constraint);
    if (!found || found.inputs.has(found.index)) return false;
    this.byVariable.set(found.index, found);
    return true;
  }

  has(index: number): boolean {
    return this.byVariable.has(index);
  }

  /** Each comes after those that it uses. One that would close a cycle comes as `isCyclic`, before them. */
  *inOrder(): Generator<{ definition: Definition; isCyclic: boolean }> {
    const { byVariable } = this;
    const open = new Set<number>();
    const done = new Set<number>();
    for (const root of byVariable.values()) {
      const path = [{ definition: root, inputs: root.inputs.values() }];
      open.add(root.index);
      while (path.length > 0) {
        const { definition, inputs } = path[path.length - 1];
        const input = done.has(definition.index) ? undefined : inputs.next().value;
        const next = input === undefined || done.has(input) ? undefined : byVariable.get(input);
        if (next && !open.has(next.index)) {
          open.add(next.index);
          path.push({ definition: next, inputs: next.inputs.values() });
        } else if (next || input === undefined) {
          path.pop();
          if (!done.has(definition.index)) yield { definition, isCyclic: next !== undefined };
          done.add(definition.index);
        }
      }
    }
  }

  private find(constraint: Constraint): Definition | undefined {
    if (constraint.kind === "intension") {
      const [index, expr] = this.solve(constraint.predicate) ?? [];
      if (index === undefined || expr === undefined || !isTotal(expr)) return undefined;
      return { index, constraint, source: { expr }, inputs: variablesOf(expr) };
    }
    if (constraint.kind !== "element" && constraint.kind !== "elementMatrix") return undefined;
    const { condition } = constraint;
    if (condition.op !== "eq" || !isVariable(condition.operand) || !this.isFree(condition.operand.index))
      return undefined;
    const inputs = variablesOfConstraint({ ...constraint, condition: { op: "eq", operand: 0 } });
    return { index: condition.operand.index, constraint, source: constraint, inputs };
  }

  private solve(predicate: Expr): [index: number, expr: Expr] | undefined {
    if (typeof predicate === "number" || predicate.op === "var" || predicate.args.length !== 2)
      return undefined;
    const { op, args } = predicate;
    if (op === "eq") return this.solveEquation(apply("sub", ...args));
    if (op !== "iff" && op !== "imp") return undefined;
    // A compiler's `b → p` is there for what b allows, so b may as well hold whenever p does.
    for (const side of op === "iff" ? [0, 1] : [0]) {
      const flag = args[side];
      if (!isVariable(flag) || !this.isFree(flag.index) || !isPredicate(args[1 - side])) continue;
      const { domain, introduced } = this.variables[flag.index];
      if (isZeroOne(domain) && (op === "iff" || introduced)) return [flag.index, args[1 - side]];
    }
    return undefined;
  }

  /** For the widest variable with a unit coefficient, which is likeliest to have room for the result; else the latest. */
  private solveEquation(difference: Expr): [index: number, expr: Expr] | undefined {
    const form = linearFormOf(difference);
    if (!form) return undefined;
    const { parts, coeffs, constant } = form;
    let best = { at: -1, index: -1, size: parts.length > 2 ? 3 : 2 };
    for (const [at, part] of parts.entries()) {
      if (!isVariable(part) || Math.abs(coeffs[at]) !== 1 || !this.isFree(part.index)) continue;
      const size = sizeOf(this.variables[part.index].domain);
      if (size > best.size || (size === best.size && part.index > best.index))
        best = { at, index: part.index, size };
    }
    if (best.at < 0) return undefined;
    const sign = -coeffs[best.at];
    const others = parts.toSpliced(best.at, 1);
    const factors = coeffs.toSpliced(best.at, 1).map((coeff) => sign * coeff);
    const isAlias = others.length === 1 && factors[0] === 1 && constant === 0;
    return [best.index, isAlias ? others[0] : apply("add", weightedSum(others, factors), sign * constant)];
  }

  private isFree(index: number): boolean {
    return !this.byVariable.has(index);
  }
}

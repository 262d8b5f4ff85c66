import type { Condition } from "../../shared/model/constraint.ts";
import { apply, variable, within, type Expr } from "../../shared/model/expression.ts";
import type { Ranges } from "../../shared/model/ranges.ts";
import type { Configuration } from "../../shared/protocol/configuration.ts";
import { isNegated, variableOf, type Literal, type Var } from "../engine/variable.ts";
import { OffsetEquality } from "../propagators/linear/offset-equality.ts";
import { Interval } from "../propagators/predicates/interval.ts";
import { core, type Core } from "../propagators/predicates/normal-form.ts";
import { PredicateBounds } from "../propagators/predicates/predicate-bounds.ts";
import { Builder } from "./builder.ts";
import { decompose } from "./expressions/decomposition.ts";
import { Normaliser } from "./expressions/normaliser.ts";
import { enforce } from "./expressions/predicates.ts";
import { literalFor } from "./expressions/truths.ts";
import { variableFor } from "./expressions/values.ts";
import { demandExact, TooWide } from "./too-wide.ts";

/**
 * What a constraint's translation works with. It turns expressions into variables, literals and
 * propagators, sharing common subexpressions. An expression may mention extra variables too, by `variable(x)`.
 */
export class Compiler extends Builder {
  /** Set once bounds will get no tighter: a predicate with a part too wide for a variable then stays whole. */
  keepsWidePredicatesWhole = false;
  private readonly normaliser: Normaliser;
  private readonly interval = new Interval(this.store);

  constructor(domains: readonly Ranges[], representatives: readonly Var[], configuration: Configuration) {
    super(domains, configuration);
    this.normaliser = new Normaliser(this.store, representatives);
  }

  /** Makes a predicate hold. */
  require(predicate: Expr): void {
    this.enforce(this.normaliser.truth(predicate));
  }

  /** As `require`, for what a global constraint stands for: never as a tree or a table, whatever the configuration. */
  requireDecomposed(predicate: Expr): void {
    const test = this.normaliser.truth(predicate);
    this.withFallback(test, () => decompose(this, test));
  }

  /** The literal that is true exactly when a predicate holds. */
  literal(predicate: Expr): Literal {
    return this.literalFor(this.normaliser.truth(predicate));
  }

  /** A variable equal to an expression, which must be defined. It may be one that others use too. */
  variable(expr: Expr): Var {
    return this.variableFor(this.normalise(expr));
  }

  variables(list: readonly Expr[]): Var[] {
    return list.map((expr) => this.variable(expr));
  }

  /** As `variables`, with a copy in place of each repeat, for propagators that assume none. */
  distinctVariables(list: readonly Expr[]): Var[] {
    const seen = new Set<Var>();
    return this.variables(list).map((x) => (seen.has(x) ? this.copy(x) : (seen.add(x), x)));
  }

  /** The normal form of an expression, which must be defined. Fixed variables and constant parts become numbers. */
  normalise(expr: Expr): Core {
    const { value, conditions } = this.normaliser.definedValue(expr);
    for (const condition of conditions) this.enforce(condition);
    return value;
  }

  /** The predicate that a value meets a condition. The condition's operand must be defined. */
  meets(value: Expr, condition: Condition): Expr {
    if ("operand" in condition) return apply(condition.op, value, this.normalise(condition.operand));
    const isMember = within(value, condition.ranges);
    return condition.op === "in" ? isMember : apply("not", isMember);
  }

  /** A variable for a constraint's computed value, which lies in `domain` and must meet the condition. */
  resultVariable(condition: Condition, domain: Ranges, inputs: readonly Var[]): Var {
    const operand = condition.op === "eq" ? this.normalise(condition.operand) : undefined;
    if (typeof operand === "object" && operand.op === "var") {
      this.restrict(operand.index as Var, domain);
      return operand.index as Var;
    }
    const result = this.newVariable(domain, inputs);
    this.require(this.meets(variable(result), condition));
    return result;
  }

  expressionOf(truth: Literal): Core {
    const positive = variable(variableOf(truth));
    return isNegated(truth) ? core("not", positive) : positive;
  }

  /** The result is overwritten by the next call. */
  boundsOf(expr: Core): Interval {
    return this.interval.of(expr);
  }

  enforce(predicate: Core): void {
    this.withFallback(predicate, () => enforce(this, predicate));
  }

  /** `offered` is used rather than a new literal where it can be. The caller must compare it with the result. */
  literalFor(predicate: Core, offered?: Literal): Literal {
    return literalFor(this, predicate, offered);
  }

  /** `offered` is used rather than a new variable where it can be. The caller must compare it with the result. */
  variableFor(expr: Core, offered?: Var): Var {
    return variableFor(this, expr, offered);
  }

  /** Parts of a decomposition that were posted before it gave up only define extra variables, and do no harm. */
  private withFallback(predicate: Core, post: () => void): void {
    try {
      post();
    } catch (error) {
      if (!(error instanceof TooWide) || !this.keepsWidePredicatesWhole) throw error;
      demandExact(this.boundsOf(predicate).magnitude);
      this.post(new PredicateBounds(this.store, predicate));
    }
  }

  private copy(x: Var): Var {
    const copy = this.newVariable(this.store.rangesOf(x), [x]);
    if (!this.store.isFixed(x)) this.post(new OffsetEquality(this.alwaysTrue, copy, x, 0));
    return copy;
  }
}

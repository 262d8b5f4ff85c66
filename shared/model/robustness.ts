/**
 * (1,0)-super solutions as the plain solutions of a larger model: the reformulation of Hebrard, Hnich and
 * Walsh, "Super Solutions in Constraint Programming" (2004), for constraints of any arity.
 */
import type { Constraint } from "./constraint.ts";
import { apply, variable, type Expr } from "./expression.ts";
import { InputError } from "./input-error.ts";
import type { ModelData, Variable } from "./model.ts";
import { sizeOf } from "./ranges.ts";
import { completed, endsStep, mapInSteps, type Steps } from "./steps.ts";
import { mapExpressions, variablesOfConstraint } from "./traversal.ts";

/** Past this many uses of variables in the copied constraints, the copies would not fit in memory. */
const MOST_USES = 10_000_000;

/** What must hold again, and what may change, when one variable loses its value. */
interface Breakage {
  readonly constraints: Set<number>;
  readonly followers: Set<number>;
}

/**
 * Each variable that can break gets a repair variable, which differs from it, and takes its place in a copy of
 * each constraint on it. A variable declared with one value is a constant. An introduced one never breaks, and
 * may change in a repair, so it is copied too, and with it the constraints on it.
 */
export function robustModel(model: ModelData): ModelData {
  return completed(robustInSteps(model));
}

export function* robustInSteps(model: ModelData): Steps<ModelData> {
  const own = model.variables;
  const breakable = [...own.keys()].filter((x) => !own[x].introduced && !isConstant(own[x]));
  const variables = own.concat(yield* mapInSteps(breakable, (x) => copyOf(own[x], own[x])));
  const constraints = [...model.constraints];
  const graph = yield* Dependencies.of(own, model.constraints.concat(definedObjective(model)));
  // All are measured before any is copied, so that a refusal comes soon.
  const breakages: Breakage[] = [];
  for (const x of breakable) breakages.push(yield* graph.breakageOf(x));
  for (const [rank, x] of breakable.entries()) {
    const repair = variable(own.length + rank);
    const replacements = new Map<number, Expr>([[x, repair]]);
    const breakage = breakages[rank];
    for (const follower of breakage.followers)
      replacements.set(follower, variable(variables.push(copyOf(own[follower], own[x])) - 1));
    constraints.push({ kind: "intension", predicate: apply("ne", variable(x), repair) });
    for (const at of breakage.constraints) {
      constraints.push(mapExpressions(graph.constraints[at], (expr) => substitute(expr, replacements)));
      yield;
    }
    yield;
  }
  const projection = model.projection ?? [...own.keys()];
  return { ...model, variables, constraints, projection, repairs: { first: own.length, of: breakable } };
}

class Dependencies {
  private uses = 0;

  private constructor(
    private readonly variables: readonly Variable[],
    readonly constraints: readonly Constraint[],
    private readonly scopes: readonly (readonly number[])[],
    private readonly constraintsOn: readonly (readonly number[])[],
  ) {}

  static *of(variables: readonly Variable[], constraints: readonly Constraint[]): Steps<Dependencies> {
    const scopes = yield* mapInSteps(constraints, (constraint) => [...variablesOfConstraint(constraint)]);
    const constraintsOn = yield* mapInSteps(variables, (): number[] => []);
    for (const [at, scope] of scopes.entries()) {
      for (const x of scope) constraintsOn[x].push(at);
      if (endsStep(at)) yield;
    }
    return new Dependencies(variables, constraints, scopes, constraintsOn);
  }

  *breakageOf(broken: number): Steps<Breakage> {
    const constraints = new Set(this.constraintsOn[broken]);
    const followers = new Set<number>();
    // A set's iterator also visits what is added on the way.
    for (const at of constraints) {
      this.count(this.scopes[at].length);
      for (const x of this.scopes[at]) {
        if (!this.variables[x].introduced || isConstant(this.variables[x]) || followers.has(x)) continue;
        followers.add(x);
        for (const next of this.constraintsOn[x]) constraints.add(next);
      }
      yield;
    }
    yield;
    return { constraints, followers };
  }

  private count(uses: number): void {
    this.uses += uses;
    if (this.uses > MOST_USES)
      throw new InputError(
        `the model is too large for a robust solution: its repairs take over ${MOST_USES} uses of variables`,
      );
  }
}

function isConstant({ domain }: Variable): boolean {
  return sizeOf(domain) === 1;
}

function copyOf({ name, domain }: Variable, broken: Variable): Variable {
  return { name: `${name} in the repair of ${broken.name}`, domain, introduced: true };
}

/** A repair need not be as good as the solution, but it is a solution, so its objective must be defined. */
function definedObjective({ objective }: ModelData): Constraint[] {
  const partial = objective?.levels.filter(mayBeUndefined) ?? [];
  return partial.map((level) => ({ kind: "intension", predicate: apply("eq", level, level) }));
}

function mayBeUndefined(expr: Expr): boolean {
  if (typeof expr === "number" || expr.op === "var") return false;
  return expr.op === "div" || expr.op === "mod" || expr.op === "pow" || expr.args.some(mayBeUndefined);
}

/** What does not change is shared with the original. */
function substitute(expr: Expr, replacements: ReadonlyMap<number, Expr>): Expr {
  if (typeof expr === "number") return expr;
  if (expr.op === "var") return replacements.get(expr.index) ?? expr;
  const args = expr.args.map((argument) => substitute(argument, replacements));
  if (args.every((argument, at) => argument === expr.args[at])) return expr;
  return expr.op === "in" ? { ...expr, args: [args[0]] } : { op: expr.op, args };
}

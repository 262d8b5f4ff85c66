import type { Constraint } from "../../../shared/model/constraint.ts";
import type { Expr } from "../../../shared/model/expression.ts";
import type { Assignment, StreamedModel } from "../../../shared/model/model.ts";
import { intersectionOf, sizeOf, type Ranges } from "../../../shared/model/ranges.ts";
import { mapExpressions } from "../../../shared/model/traversal.ts";
import { Violations } from "./constraints.ts";
import { Definitions, type Definition } from "./definitions.ts";
import { nearest } from "./distances.ts";
import { Expressions } from "./expressions.ts";
import { isTotal, isZeroOne, predicatesOf } from "./forms.ts";
import { Free, isLeaf, type Gauge, type Leaf } from "./gauge.ts";
import { Formula } from "./measures/arithmetic.ts";
import { Verdict } from "./measures/verdict.ts";
import { Network, Unmeasurable } from "./network.ts";

/** In gauges and links. It keeps the network to about 200 MB. */
const MOST_SIZE = 2_000_000;
const MOST_CONSTRAINTS = MOST_SIZE / 8;

/** Where a variable may go, and near which value it starts. */
export interface Ground {
  domainOf(index: number): Ranges;
  startOf(index: number): number;
}

/** A model as a network of gauges: its values are a solution when nothing is violated. */
export class Landscape {
  readonly network = new Network();
  readonly leaves: Leaf[] = [];
  private readonly expressions = new Expressions(this.network);
  private readonly violations = new Violations(this.expressions);
  private readonly scratch: Int32Array;

  constructor(
    private readonly model: StreamedModel,
    private readonly ground: Ground,
  ) {
    this.scratch = new Int32Array(model.variables.length);
  }

  /** Pauses after each variable and constraint. Gives false if the model is too large. */
  *build(): Generator<void, boolean> {
    const { model, network } = this;
    if (model.variables.length > MOST_CONSTRAINTS) return false;
    const definitions = new Definitions(model.variables);
    const demands: Constraint[] = [];
    let count = 0;
    for (const constraint of model.constraints) {
      for (const part of partsOf(constraint)) {
        if (++count > MOST_CONSTRAINTS) return false;
        if (!definitions.take(part)) demands.push(part);
        yield;
      }
    }
    for (const index of model.variables.keys()) if (!definitions.has(index)) yield this.search(index);
    for (const { definition, isCyclic } of definitions.inOrder()) {
      if (isCyclic || !measured(() => this.compute(definition))) {
        this.search(definition.index);
        demands.push(definition.constraint);
      }
      if (network.size > MOST_SIZE) return false;
      yield;
    }
    for (const constraint of demands) {
      this.require(constraint);
      if (network.size > MOST_SIZE) return false;
      yield;
    }
    return true;
  }

  read(into: Assignment): Assignment {
    const { variables } = this.expressions;
    for (let index = 0; index < into.length; index++) into[index] = variables[index].value;
    return into;
  }

  private search(index: number): void {
    const leaf = this.network.add(new Free(this.ground.domainOf(index), this.ground.startOf(index)));
    this.expressions.variables[index] = leaf;
    if (isLeaf(leaf) && leaf.low < leaf.high) this.leaves.push(leaf);
  }

  /** Gives whether it did. Where the result may leave the domain, the variable takes the closest value, and the gap is a violation. */
  private compute({ index, source }: Definition): boolean {
    const { expressions, network } = this;
    const domain = this.ground.domainOf(index);
    if ("expr" in source && isZeroOne(domain) && expressions.isTruth(source.expr)) {
      expressions.defineTruth(index, source.expr);
      return true;
    }
    // A variable with one value is a constant, and its constraint keeps its grades as a demand.
    if (sizeOf(domain) === 1) return false;
    const { cell: result, strays } =
      "expr" in source ? { cell: expressions.value(source.expr), strays: [] } : this.violations.pick(source);
    let gauge = result;
    if (sizeOf(intersectionOf(domain, [[result.low, result.high]])) <= result.high - result.low) {
      strays.push(expressions.linear({ inputs: [result], coeffs: [1], constant: 0 }, domain));
      const closest = (value: number): number => nearest(domain, value);
      gauge = network.add(new Formula([result], closest(result.low), closest(result.high), closest));
    }
    expressions.variables[index] = gauge;
    for (const stray of strays) network.require(stray);
    return true;
  }

  private require(constraint: Constraint): void {
    const { network, expressions } = this;
    const gauges: Gauge[] = measured(() => this.violations.of(constraint)) ?? [
      network.add(new Verdict(network, constraint, expressions.variables, this.scratch)),
    ];
    for (const gauge of gauges) network.require(gauge);
  }
}

function measured<Result>(measure: () => Result): Result | undefined {
  try {
    return measure();
  } catch (error) {
    if (error instanceof Unmeasurable) return undefined;
    throw error;
  }
}

/** Constraints that together say the same, each of which gets its own weight. */
function partsOf(constraint: Constraint): Constraint[] {
  if (constraint.kind === "intension") return conjunctsOf(constraint.predicate);
  if (constraint.kind === "circuit")
    return [constraint, { kind: "allDifferent", list: constraint.list, except: [] }];
  const predicates = predicatesOf(constraint);
  return predicates && hasTotalArguments(constraint) ? predicates.flatMap(conjunctsOf) : [constraint];
}

function conjunctsOf(predicate: Expr): Constraint[] {
  const isConjunction = typeof predicate !== "number" && predicate.op === "and";
  return isConjunction ? predicate.args.flatMap(conjunctsOf) : [{ kind: "intension", predicate }];
}

function hasTotalArguments(constraint: Constraint): boolean {
  let areTotal = true;
  mapExpressions(constraint, (expr) => {
    areTotal &&= isTotal(expr);
    return expr;
  });
  return areTotal;
}

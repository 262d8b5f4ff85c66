import { satisfies } from "../../../../shared/model/checker/index.ts";
import type { Constraint } from "../../../../shared/model/constraint.ts";
import { InputError } from "../../../../shared/model/input-error.ts";
import { variablesOfConstraint } from "../../../../shared/model/traversal.ts";
import { Measure, type Gauge, type Meter } from "../gauge.ts";

/** The checker builds lists and sets, and is that much slower than a gauge. */
const WORK_A_VARIABLE = 10;
const WORK_A_LETTER = 60;

/** 1 if the checker finds a constraint, of any kind, violated. */
export class Verdict extends Measure {
  private readonly scope: readonly number[];
  private readonly cost: number;

  /** `scratch` has room for every variable, and may be shared. */
  constructor(
    private readonly meter: Meter,
    private readonly constraint: Constraint,
    variables: readonly Gauge[],
    private readonly scratch: Int32Array,
  ) {
    const scope = [...variablesOfConstraint(constraint)];
    super(
      scope.map((index) => variables[index]),
      0,
      1,
    );
    this.scope = scope;
    this.cost = costOf(constraint, scope.length);
  }

  compute(): number {
    const { scope, inputs, scratch } = this;
    this.meter.work += this.cost;
    for (let i = 0; i < scope.length; i++) scratch[scope[i]] = inputs[i].value;
    try {
      return satisfies(this.constraint, scratch) ? 0 : 1;
    } catch (error) {
      // A power too large to compute, at values that propagation might never have reached.
      if (error instanceof InputError) return 1;
      throw error;
    }
  }
}

function costOf(constraint: Constraint, arity: number): number {
  if (constraint.kind === "regular") return WORK_A_LETTER * (constraint.list.length + 1);
  return (
    WORK_A_VARIABLE * (arity + 2) + (constraint.kind === "extension" ? constraint.tuples.length >> 2 : 0)
  );
}

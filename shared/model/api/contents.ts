import type { Constraint } from "../constraint.ts";
import { variable, type Expr } from "../expression.ts";
import { MODEL_VERSION, type ArrayShape, type ModelData, type Objective, type Variable } from "../model.ts";
import type { Range } from "../ranges.ts";
import { Lowering } from "./terms/lowering.ts";

export const CONTENTS = Symbol("contents");

/** Begins the name of each variable that the API introduces, and of no other. */
export const RESERVED_PREFIX = "$";

/** What has been put into a `Model`. */
export class Contents {
  readonly variables: Variable[] = [];
  readonly arrays: ArrayShape[] = [];
  readonly constraints: Constraint[] = [];
  /** Those of the constraints that only define an introduced variable, and so exclude no solution. */
  readonly definitions = new Set<Constraint>();
  /** Of variables and of arrays. */
  readonly names = new Set<string>();
  readonly constraintNames = new Set<string>();
  objective?: Objective;
  readonly lower = new Lowering((bounds, definition) => this.introduce(bounds, definition)).lower;

  /** Later changes to the model leave it as it is. */
  snapshot(): ModelData {
    const { variables, constraints, arrays, objective, definitions } = this;
    return {
      version: MODEL_VERSION,
      variables: [...variables],
      constraints: [...constraints],
      ...(arrays.length > 0 && { arrays: [...arrays] }),
      ...(objective && { objective }),
      ...(definitions.size > 0 && {
        projection: [...variables.keys()].filter((x) => !variables[x].introduced),
      }),
    };
  }

  private introduce(bounds: Range, define: (result: Expr) => Constraint): Expr {
    const index = this.variables.length;
    this.variables.push({ name: `${RESERVED_PREFIX}${index}`, domain: [bounds], introduced: true });
    const result = variable(index);
    const definition = define(result);
    this.constraints.push(definition);
    this.definitions.add(definition);
    return result;
  }
}

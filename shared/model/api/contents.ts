import { Usage } from "../../formats/limits.ts";
import type { Constraint } from "../constraint.ts";
import { variable, type Expr } from "../expression.ts";
import { InputError } from "../input-error.ts";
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
  /** A model may be as large as a file may declare, so that it can be saved and read again. */
  readonly usage = new Usage();
  objective?: Objective;
  readonly lower = new Lowering((bounds, definition) => this.introduce(bounds, definition)).lower;

  /** Gives the variable's index. */
  declare(declared: Variable): number {
    this.usage.addVariables(1, declared.domain, refuse);
    return this.variables.push(declared) - 1;
  }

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
    const name = `${RESERVED_PREFIX}${this.variables.length}`;
    const result = variable(this.declare({ name, domain: [bounds], introduced: true }));
    const definition = define(result);
    this.constraints.push(definition);
    this.definitions.add(definition);
    return result;
  }
}

function refuse(reason: string): never {
  throw new InputError(reason);
}

import { readModel } from "../../../shared/formats/index.ts";
import { parseInstantiation } from "../../../shared/formats/xcsp3/instantiation.ts";
import { findViolation } from "../../../shared/model/checker/index.ts";
import { isVariable } from "../../../shared/model/expression.ts";
import { InputError } from "../../../shared/model/input-error.ts";
import type { ModelData } from "../../../shared/model/model.ts";
import { decodeModel, encodeModel } from "../../../shared/protocol/codec/model-codec.ts";
import { kindOf, type ModelKind } from "../../portfolio/model-kind.ts";
import type { PackedModel } from "../../race/packed-model.ts";
import type { PrintedSolution } from "../peers/transcript.ts";
import { flatZincVerdict } from "./flatzinc-verdict.ts";
import { verdictOn, type Verdict } from "./verdict.ts";

/** Its outline has no variables, since a sweep shows no solution, and a million names are slow to pass. */
export interface ReadInstance extends PackedModel {
  readonly kind: ModelKind;
  /** How many levels its objective has. */
  readonly levels: number;
  /** The objective's name, if it is one variable. */
  readonly objectiveName?: string;
}

/** The work that would hold up the main thread, and so the clocks of the runs under way. */
export const ERRANDS = {
  async read(path: string): Promise<ReadInstance> {
    const model = await readModel(path);
    const { objective, variables } = model;
    const [first, ...others] = objective?.levels ?? [];
    const isNamed = first !== undefined && isVariable(first) && others.length === 0;
    return {
      encoded: encodeModel(model, { shared: true }),
      outline: { variables: [], objective: objective && { ...objective, levels: [] } },
      variableCount: variables.length,
      kind: kindOf(model),
      levels: objective?.levels.length ?? 0,
      objectiveName: isNamed ? variables[first.index].name : undefined,
    };
  },

  async check({ encoded, printed }: { encoded: Uint8Array; printed: PrintedSolution }): Promise<Verdict> {
    const model = decodeModel(encoded);
    if (printed.protocol === "flatzinc") return flatZincVerdict(model, printed.values);
    const values = valuesOf(model, printed.text);
    return values ? verdictOn(model, values) : {};
  },
};

function valuesOf(model: ModelData, instantiation: string): number[] | undefined {
  try {
    const { values } = parseInstantiation(model, instantiation);
    const given = model.variables.map(({ domain }, index) => values.get(index) ?? domain[0][0]);
    // Solvers leave out the variables that nothing constrains. If that is not all, a fault may be our guess's.
    const isGuessWrong = values.size < given.length && findViolation(model, given) !== undefined;
    return isGuessWrong ? undefined : given;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

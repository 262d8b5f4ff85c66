import { negation, variableOf, type Literal } from "../../engine/variable.ts";
import type { Compiler } from "../compiler.ts";

/** The literal that holds exactly when one of these does. */
export function disjunction(compiler: Compiler, literals: readonly Literal[], offered?: Literal): Literal {
  const { store, alwaysTrue } = compiler;
  const open = [...new Set(literals)].filter((each) => !store.isFalse(each)).sort((a, b) => a - b);
  if (open.some((each) => store.isTrue(each))) return alwaysTrue;
  if (open.length <= 1) return open[0] ?? negation(alwaysTrue);
  return compiler.shared(disjunction, open.join(), () => {
    const truth = offered ?? compiler.newLiteral(open.map(variableOf));
    compiler.addClause([negation(truth), ...open]);
    for (const each of open) compiler.addClause([negation(each), truth]);
    return truth;
  });
}

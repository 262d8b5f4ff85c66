import type { Sum } from "../../../shared/model/constraint.ts";
import { apply, type Expr } from "../../../shared/model/expression.ts";
import type { Compiler } from "../compiler.ts";

export function compileSum(compiler: Compiler, { list, coeffs, condition }: Sum): void {
  const terms = list.map((item, i): Expr => (coeffs[i] === 1 ? item : apply("mul", coeffs[i], item)));
  const total = compiler.normalise({ op: "add", args: [0, ...terms] });
  compiler.requireDecomposed(compiler.meets(total, condition));
}

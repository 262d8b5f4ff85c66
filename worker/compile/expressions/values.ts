import { variable } from "../../../shared/model/expression.ts";
import { isNegated, Kind, literal, variableOf, type Var } from "../../engine/variable.ts";
import { core, type Core, type CoreOperation } from "../../propagators/predicates/normal-form.ts";
import type { Compiler } from "../compiler.ts";
import { isTruthValued } from "./connectives.ts";
import { functionVariable } from "./functions.ts";
import { isLinearOperation, keyOf, linearise, scopeOf, type LinearForm } from "./linear-form.ts";
import { postZero } from "./linear.ts";
import { tabulatedVariable } from "./whole.ts";

/** A variable that equals an expression. */
export function variableFor(compiler: Compiler, expr: Core, offered?: Var): Var {
  if (typeof expr === "number") return compiler.constant(expr);
  if (expr.op === "var") return expr.index as Var;
  if (expr.op === "in" || isTruthValued(compiler.store, expr)) return truthVariable(compiler, expr, offered);
  if (isLinearOperation(expr)) return sumVariable(compiler, expr);
  return tabulatedVariable(compiler, expr, offered) ?? functionVariable(compiler, expr, offered);
}

function truthVariable(compiler: Compiler, predicate: Core, offered: Var | undefined): Var {
  const isUsable = offered !== undefined && compiler.store.kind(offered) === Kind.Boolean;
  const truth = compiler.literalFor(predicate, isUsable ? literal(offered) : undefined);
  if (!isNegated(truth)) return variableOf(truth);
  return compiler.shared(truthVariable, truth, () => {
    const copy = compiler.newLiteral([variableOf(truth)]);
    compiler.addEquivalence(copy, truth);
    return variableOf(copy);
  });
}

function sumVariable(compiler: Compiler, expr: CoreOperation): Var {
  const form = linearise(compiler, expr);
  const { terms, constant, least, greatest } = form;
  if (terms.length === 0) return compiler.constant(constant);
  if (terms.length === 1 && terms[0].coefficient === 1 && constant === 0) return terms[0].x;
  const scaled =
    terms.length === 1 && terms[0].coefficient !== 1
      ? tabulatedVariable(compiler, expressionOf(form))
      : undefined;
  return (
    scaled ??
    compiler.shared(sumVariable, keyOf(form), () => {
      const total = compiler.newVariable([[least + constant, greatest + constant]], scopeOf(form));
      postZero(compiler, compiler.alwaysTrue, linearise(compiler, expressionOf(form), variable(total)));
      return total;
    })
  );
}

function expressionOf({ terms, constant }: LinearForm): CoreOperation {
  return {
    op: "add",
    args: [constant, ...terms.map(({ coefficient, x }) => core("mul", coefficient, variable(x)))],
  };
}

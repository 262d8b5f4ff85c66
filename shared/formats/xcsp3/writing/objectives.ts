import { isVariable, type Expr, type Operator } from "../../../model/expression.ts";
import type { Objective } from "../../../model/model.ts";
import { tag } from "./markup.ts";
import type { Notation } from "./notation.ts";

const TYPES: Partial<Record<Operator | "in" | "var", string>> = {
  min: "minimum",
  max: "maximum",
  nValues: "nValues",
};

export function objectivesOf({ sense, levels, lexicographic }: Objective, write: Notation): string {
  if (lexicographic && levels.length === 1)
    return tag("objectives", [write.list(sense, levels, { type: "lex" })]);
  const objectives = levels.map((level) => objectiveOf(sense, level, write));
  return tag("objectives", objectives, { combination: levels.length > 1 ? "lexico" : undefined });
}

/** Other solvers do far better with a typed list than with one large expression. */
function objectiveOf(sense: string, level: Expr, write: Notation): string {
  if (typeof level === "number" || level.op === "var") return write.list(sense, [level]);
  if (level.op === "add" && level.args.every((term) => typeof term !== "number")) {
    const terms = level.args.map(weighted);
    const [list, coeffs] = [terms.map(([item]) => item), terms.map(([, coeff]) => coeff)];
    return tag(sense, [write.list("list", list), write.list("coeffs", coeffs)], { type: "sum" });
  }
  const type = TYPES[level.op];
  return type ? write.list(sense, level.args, { type }) : write.list(sense, [level]);
}

function weighted(term: Expr): [item: Expr, coeff: number] {
  if (typeof term === "number" || term.op !== "mul" || term.args.length !== 2) return [term, 1];
  const coeff = term.args.find((factor) => typeof factor === "number");
  const item = term.args.find(isVariable);
  return coeff !== undefined && item ? [item, coeff] : [term, 1];
}

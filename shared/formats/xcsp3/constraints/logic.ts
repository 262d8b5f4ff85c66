import { apply, type Expr } from "../../../model/expression.ts";
import type { Complaint } from "../../limits.ts";
import { ANY, anyOf, asExpr, withoutHoles, type Item } from "../../notation/terms.ts";
import type { Forms } from "./form.ts";

/** Constraints that become predicates. */
export const LOGIC: Forms = {
  intension: {
    children: { function: [] },
    implied: "function",
    post: (fields) => fields.require(fields.one("function")),
  },
  clause: {
    children: { list: [] },
    implied: "list",
    post: (fields) => fields.require(anyOf(fields.list("list"))),
  },
  instantiation: {
    children: { list: [], values: [] },
    attributes: ["type"],
    post: (fields) => {
      for (const [target, value] of pairUp(fields.items("list"), fields.items("values"), fields.fail))
        fields.require(apply("eq", target, value));
    },
  },
};

/** Each listed variable with its value. A `*` gives none, and may also stand for a hole in an array. */
export function pairUp(list: readonly Item[], values: readonly Item[], complain: Complaint): [Expr, Expr][] {
  const targets = list.length === values.length ? list : withoutHoles(list);
  if (targets.length !== values.length)
    complain(`${targets.length} variables are given ${values.length} values`);
  return targets.flatMap((target, at): [Expr, Expr][] =>
    values[at] === ANY ? [] : [[asExpr(target, complain), asExpr(values[at], complain)]],
  );
}

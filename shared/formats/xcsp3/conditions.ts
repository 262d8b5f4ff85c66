import type { Condition } from "../../model/constraint.ts";
import { apply, within, type Expr } from "../../model/expression.ts";
import { Char } from "../notation/scanner.ts";
import type { TermParser } from "../notation/term-parser.ts";
import type { Complaint } from "../limits.ts";
import { asExpr, isExpr, type Item, type Term } from "../notation/terms.ts";

const OPERATORS: readonly Condition["op"][] = ["lt", "le", "ge", "gt", "eq", "ne", "in", "notin"];

interface ConditionTemplate {
  readonly op: Condition["op"];
  readonly operand: readonly Term[];
}

/** Reads `(le,x)(in,1..3)`. */
export function scanConditions(parser: TermParser): ConditionTemplate[] {
  const { scanner } = parser;
  const conditions: ConditionTemplate[] = [];
  while (!scanner.isDone()) {
    scanner.expect(Char.Open);
    const op = scanner.choice(OPERATORS);
    scanner.expect(Char.Comma);
    const operand: Term[] = [];
    parser.term(operand);
    scanner.expect(Char.Close);
    conditions.push({ op, operand });
  }
  return conditions;
}

export function conditionOf(op: Condition["op"], items: readonly Item[], complain: Complaint): Condition {
  if (items.length !== 1) complain(`a condition has ${items.length} operands instead of one`);
  const [operand] = items;
  if (op !== "in" && op !== "notin") return { op, operand: asExpr(operand, complain) };
  if (isExpr(operand) || operand.op !== "constants") complain(`"${op}" needs a range or a set of constants`);
  return { op, ranges: operand.ranges };
}

/** The condition that a bare value or range stands for. */
export function matching(item: Item, complain: Complaint): Condition {
  return conditionOf(isExpr(item) ? "eq" : "in", [item], complain);
}

/** The predicate that says that the value meets the condition. */
export function meets(value: Expr, condition: Condition): Expr {
  if ("operand" in condition) return apply(condition.op, value, condition.operand);
  const membership = within(value, condition.ranges);
  return condition.op === "in" ? membership : apply("not", membership);
}

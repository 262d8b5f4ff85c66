/** Says what XCSP3 has no form for by constraints that it has forms for. */
import { satisfies } from "../../../model/checker/index.ts";
import { valuesMeeting } from "../../../model/conditions.ts";
import type { BinPacking, Cardinality, Constraint } from "../../../model/constraint.ts";
import { apply, isVariable, type Expr } from "../../../model/expression.ts";
import type { Variable } from "../../../model/model.ts";
import { variablesOfConstraint } from "../../../model/traversal.ts";
import { anyOf } from "../../notation/terms.ts";
import { meets } from "../conditions.ts";

const NEVER: Constraint = { kind: "intension", predicate: 0 };

/** Equivalent constraints that can each be written as they are. Mostly, that is the constraint itself. */
export function standInsFor(constraint: Constraint, variables: readonly Variable[]): Constraint[] {
  if (variablesOfConstraint(constraint).size === 0) return satisfies(constraint, []) ? [] : [NEVER];
  if (constraint.kind === "allDifferentLists" || constraint.kind === "lex")
    return constraint.lists.length > 1 ? [constraint] : definedness(constraint.lists.flat());
  if (constraint.kind === "channel" && constraint.list.length > constraint.inverse.length) return [NEVER];
  if (constraint.kind === "cardinality" && !occurrencesOf(constraint)) return counts(constraint);
  if (constraint.kind === "binPacking" && constraint.emptyIgnored && !hasOneCapacity(constraint, variables))
    return usedBinLoads(constraint);
  return [constraint];
}

/** What `<occurs>` holds, if it can: all exact numbers, or all ranges. */
export function occurrencesOf({
  list,
  occurs,
}: Cardinality): { exact: Expr[] } | { spans: string[] } | undefined {
  if (occurs.length === 0) return undefined;
  const exact = occurs.flatMap((condition) => (condition.op === "eq" ? [condition.operand] : []));
  if (exact.length === occurs.length) return { exact };
  const allowed = occurs.map((condition) => valuesMeeting(condition, 0, list.length) ?? []);
  return allowed.every(({ length }) => length === 1)
    ? { spans: allowed.map(([span]) => span.join("..")) }
    : undefined;
}

function counts({ list, values, occurs, closed }: Cardinality): Constraint[] {
  const each = values.map((value, at): Constraint => ({
    kind: "count",
    list,
    values: [value],
    condition: occurs[at],
  }));
  if (closed) each.push({ kind: "count", list, values, condition: { op: "eq", operand: list.length } });
  return each.length > 0 ? each : definedness(list);
}

/** Whether one constant condition is for every bin that an item can go in. */
function hasOneCapacity({ list, start, loads }: BinPacking, variables: readonly Variable[]): boolean {
  const [first] = loads;
  if (!first || list.length === 0 || ("operand" in first && typeof first.operand !== "number")) return false;
  const staysInSpan = (item: Expr): boolean =>
    isVariable(item) &&
    variables[item.index].domain.every(([min, max]) => min >= start && max < start + loads.length);
  return list.every(staysInSpan) && loads.every((load) => JSON.stringify(load) === JSON.stringify(first));
}

function usedBinLoads({ list, sizes, start, loads }: BinPacking): Constraint[] {
  const operands = loads.flatMap((load) => ("operand" in load ? [load.operand] : []));
  const limits = loads.map((load, bin): Constraint => {
    const isIn = list.map((item) => apply("eq", item, start + bin));
    const total: Expr = { op: "add", args: [0, ...isIn.map((test, at) => apply("mul", test, sizes[at]))] };
    return { kind: "intension", predicate: apply("imp", anyOf(isIn), meets(total, load)) };
  });
  return [...limits, ...definedness([...list, ...operands])];
}

/** A constraint with an undefined argument is violated, even where it says nothing else. */
function definedness(items: readonly Expr[]): Constraint[] {
  return items
    .filter((item) => typeof item !== "number" && !isVariable(item))
    .map((item) => ({ kind: "intension", predicate: apply("eq", item, item) }));
}

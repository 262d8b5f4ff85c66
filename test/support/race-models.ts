import type { Constraint } from "../../shared/model/constraint.ts";
import { apply, variable, type Expr } from "../../shared/model/expression.ts";
import type { ModelData, Variable } from "../../shared/model/model.ts";

function array(name: string, length: number, max: number): Variable[] {
  const domain = [[0, max]] as const;
  return Array.from({ length }, (_, index) => ({ name: `${name}[${index}]`, domain }));
}

function references(length: number): Expr[] {
  return Array.from({ length }, (_, index) => variable(index));
}

/** Has no solution for 2 and 3, 10 for 5, and 4 for 6. */
export function queens(size: number): ModelData {
  const constraints = [0, 1, -1].map((slope): Constraint => {
    const list = references(size).map((queen, row) => apply("add", queen, slope * row));
    return { kind: "allDifferent", list, except: [] };
  });
  return { version: 1, variables: array("q", size, size - 1), constraints };
}

/** Items worth the most within a weight of 15: the second, third and fourth, for 23. */
export function knapsack(): ModelData {
  const list = references(5);
  const worth = [10, 7, 8, 8, 1].map((value, item) => apply("mul", value, list[item]));
  return {
    version: 1,
    variables: array("take", 5, 1),
    constraints: [{ kind: "sum", list, coeffs: [9, 4, 5, 6, 3], condition: { op: "le", operand: 15 } }],
    objective: { sense: "maximize", levels: [apply("add", ...worth)] },
  };
}

/** Every assignment is a solution. */
export function unconstrained(length: number, max: number): ModelData {
  return { version: 1, variables: array("x", length, max), constraints: [] };
}

/** A search that tries small values first improves on this a billion times, as fast as it can. */
export function staircase(): ModelData {
  return { ...unconstrained(1, 10 ** 9), objective: { sense: "maximize", levels: [variable(0)] } };
}

const SPLIT_ROWS = 9;
const SPLIT_ITEMS = 70;

/** The rows of a market split problem, which at this size no known method settles. */
function splitRows(op: "eq" | "le") {
  let state = 1;
  const next = () => (state = (state * 48_271) % 2_147_483_647) % 100;
  return Array.from({ length: SPLIT_ROWS }, () => {
    const coeffs = Array.from({ length: SPLIT_ITEMS }, next);
    const half = Math.floor(coeffs.reduce((sum, coeff) => sum + coeff) / 2);
    return { kind: "sum", list: references(SPLIT_ITEMS), coeffs, condition: { op, operand: half } } as const;
  });
}

/** Yields neither a solution nor a proof. */
export function endlessSearch(): ModelData {
  return { ...unconstrained(SPLIT_ITEMS, 1), constraints: splitRows("eq") };
}

/** Yields solutions at once, and never a proof. */
export function endlessOptimisation(): ModelData {
  const constraints = splitRows("le");
  const loads = references(SPLIT_ITEMS).map((item, index) =>
    apply(
      "mul",
      constraints.reduce((sum, { coeffs }) => sum + coeffs[index], 0),
      item,
    ),
  );
  return {
    ...unconstrained(SPLIT_ITEMS, 1),
    constraints,
    objective: { sense: "maximize", levels: [apply("add", ...loads)] },
  };
}

/** Its sum cannot be computed exactly, so every attempt refuses it. */
export function overflowing(): ModelData {
  const coeffs = [2 ** 40 + 1, -(2 ** 40) + 3, 2 ** 40 + 7];
  return {
    ...unconstrained(3, 2 ** 30),
    constraints: [{ kind: "sum", line: 7, list: references(3), coeffs, condition: { op: "eq", operand: 5 } }],
  };
}

import { expect, test } from "vitest";
import type { Constraint } from "../../../shared/model/constraint.ts";
import { apply, variable, within } from "../../../shared/model/expression.ts";
import { mapExpressions, variablesOfConstraint } from "../../../shared/model/traversal.ts";

const [x, y, z] = [variable(0), variable(1), variable(2)];

const cardinality: Constraint = {
  kind: "cardinality",
  list: [z, within(x, [[1, 2]])],
  values: [3, apply("le", z, 1)],
  occurs: [
    { op: "le", operand: y },
    { op: "in", ranges: [[0, 1]] },
  ],
  closed: false,
  line: 4,
};

test("each whole argument is mapped, conditions' operands too, and the rest is kept", () => {
  let next = 10;
  expect(mapExpressions(cardinality, () => next++)).toEqual({
    ...cardinality,
    list: [10, 11],
    values: [12, 13],
    occurs: [{ op: "le", operand: 14 }, cardinality.occurs[1]],
  });
});

test("constants that are not expressions, and absent arguments, are left alone", () => {
  const lists: Constraint = { kind: "allDifferentLists", lists: [[x], [y]], except: [[5]] };
  expect(mapExpressions(lists, () => 0)).toEqual({ ...lists, lists: [[0], [0]] });
  expect(mapExpressions({ kind: "circuit", list: [x], start: 1 }, () => 0)).toStrictEqual({
    kind: "circuit",
    list: [0],
    start: 1,
  });
});

test("a constraint's variables come once each, in order of appearance", () => {
  expect([...variablesOfConstraint(cardinality)]).toEqual([2, 0, 1]);
});

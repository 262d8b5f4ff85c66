import type { Condition } from "../../../model/constraint.ts";
import type { Expr } from "../../../model/expression.ts";
import { withoutHoles } from "../../notation/terms.ts";
import { booleanAttribute } from "../../xml/element.ts";
import { matching } from "../conditions.ts";
import type { Fields } from "../fields.ts";
import { exceptOf } from "./comparing.ts";
import type { Forms } from "./form.ts";

/** Constraints on sums and on numbers of occurrences. */
export const COUNTING: Forms = {
  sum: {
    children: { list: [], coeffs: [], condition: [] },
    post: (fields) => {
      const list = fields.list("list");
      const coeffs = fields.has("coeffs") ? fields.listOfLength("coeffs", list.length) : list.map(() => 1);
      fields.post({ kind: "sum", list, coeffs, condition: fields.condition() });
    },
  },
  count: {
    children: { list: [], values: [], condition: [] },
    post: (fields) =>
      fields.post({
        kind: "count",
        list: fields.list("list"),
        values: fields.list("values"),
        condition: fields.condition(),
      }),
  },
  nValues: {
    children: { list: [], except: [], condition: [] },
    post: (fields) =>
      fields.post({
        kind: "nValues",
        list: fields.list("list"),
        except: exceptOf(fields),
        condition: fields.condition(),
      }),
  },
  cardinality: {
    children: { list: [], values: ["closed"], occurs: [] },
    post: (fields) => {
      const values = fields.list("values");
      const counts = fields.ofLength("occurs", withoutHoles(fields.items("occurs")), values.length);
      const occurs = counts.map((count) => matching(count, fields.fail));
      const closed = booleanAttribute(fields.child("values"), "closed", false);
      fields.post({ kind: "cardinality", list: fields.list("list"), values, occurs, closed });
    },
  },
  knapsack: {
    children: { list: [], weights: [], profits: [], condition: [], limit: [] },
    post: postKnapsack,
  },
  flow: { children: { list: [], balance: [], arcs: [], weights: [], condition: [] }, post: postFlow },
};

function postWeightedSum(fields: Fields, weights: string, condition: Condition): void {
  const list = fields.list("list");
  fields.post({ kind: "sum", list, coeffs: fields.listOfLength(weights, list.length), condition });
}

/** Files from before the weight had its own `<condition>` give a `<limit>`. */
function postKnapsack(fields: Fields): void {
  const conditions = fields.children("condition").map((child) => fields.condition(child));
  if (fields.has("limit"))
    conditions.unshift(
      fields.isTuples("limit") ? fields.condition("limit") : { op: "le", operand: fields.one("limit") },
    );
  if (conditions.length !== 2)
    fields.fail("expected one <condition> for the weights and one for the profits");
  postWeightedSum(fields, "weights", conditions[0]);
  postWeightedSum(fields, "profits", conditions[1]);
}

/** What leaves each node, less what enters it, is its balance. Nodes are numbered from the lowest in an arc. */
function postFlow(fields: Fields): void {
  const flows = fields.list("list");
  const balances = fields.list("balance");
  const arcs = fields
    .ofLength("arcs", fields.matrix("arcs"), flows.length)
    .map((arc) => fields.constants("arcs", fields.ofLength("arcs", arc, 2)));
  const firstNode = arcs.flat().reduce((lowest, node) => Math.min(lowest, node), Infinity);
  const sums = balances.map(() => ({ list: [] as Expr[], coeffs: [] as number[] }));
  const addFlow = (node: number, flow: Expr, sign: number): void => {
    const sum = sums[node - firstNode] ?? fields.fail(`node ${node} has no balance`);
    sum.list.push(flow);
    sum.coeffs.push(sign);
  };
  arcs.forEach(([from, to], arc) => {
    addFlow(from, flows[arc], 1);
    addFlow(to, flows[arc], -1);
  });
  sums.forEach((sum, node) =>
    fields.post({ kind: "sum", ...sum, condition: { op: "eq", operand: balances[node] } }),
  );
  if (fields.has("weights") || fields.has("condition"))
    postWeightedSum(fields, "weights", fields.condition());
}

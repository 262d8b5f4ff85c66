import type { Condition } from "../../../model/constraint.ts";
import type { Comparison } from "../../../model/expression.ts";
import type { Call, Predicate, Predicates } from "../predicate.ts";
import { equalTo, flag, requireSameLength } from "./arguments.ts";

export const COUNTING: Predicates = {
  mistral_count_eq: count("eq"),
  mistral_count_ne: count("ne"),
  mistral_count_le: count("le"),
  mistral_count_lt: count("lt"),
  mistral_count_ge: count("ge"),
  mistral_count_gt: count("gt"),
  mistral_among: { arity: 3, translate: among },
  mistral_nvalue: {
    arity: 2,
    translate: (call) =>
      call.post({ kind: "nValues", list: call.exprs(0), except: [], condition: equalTo(call.expr(1)) }),
  },
  mistral_cardinality: { arity: 4, translate: (call) => cardinality(call, call.exprs(3).map(equalTo)) },
  mistral_cardinality_within: { arity: 5, translate: (call) => cardinality(call, quotas(call)) },
};

function count(op: Comparison): Predicate {
  return {
    arity: 3,
    translate(call: Call): void {
      const condition = { op, operand: call.expr(2) };
      call.post({ kind: "count", list: call.exprs(0), values: [call.expr(1)], condition });
    },
  };
}

function among(call: Call): void {
  const values = call.listed(call.set(1));
  call.post({ kind: "count", list: call.exprs(0), values, condition: equalTo(call.expr(2)) });
}

function cardinality(call: Call, occurs: readonly Condition[]): void {
  const values = call.ints(1);
  requireSameLength(call, values, occurs);
  call.post({ kind: "cardinality", list: call.exprs(0), values, occurs, closed: flag(call, 2) });
}

function quotas(call: Call): Condition[] {
  const [least, most] = [call.ints(3), call.ints(4)];
  requireSameLength(call, least, most);
  return least.map((min, at) => ({ op: "in", ranges: min <= most[at] ? [[min, most[at]]] : [] }));
}

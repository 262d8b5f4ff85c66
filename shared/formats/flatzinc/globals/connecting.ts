import type { Expr } from "../../../model/expression.ts";
import type { Call, Predicate, Predicates } from "../predicate.ts";
import { Derived, equalTo, requireSameLength, rowsOf } from "./arguments.ts";

export const CONNECTING: Predicates = {
  mistral_element: { arity: 4, translate: element },
  mistral_element_matrix: { arity: 7, translate: elementMatrix },
  mistral_arg_max: extremumArg("max"),
  mistral_arg_min: extremumArg("min"),
  mistral_inverse: { arity: 4, translate: inverse },
  mistral_circuit: { arity: 2, translate: circuit },
  mistral_subcircuit: {
    arity: 2,
    translate: (call) => call.post({ kind: "circuit", list: call.exprs(0), start: call.int(1) }),
  },
};

const matrices = new Derived<Expr[][]>();

function element(call: Call): void {
  const condition = equalTo(call.expr(3));
  call.post({ kind: "element", list: call.exprs(0), start: call.int(1), index: call.expr(2), condition });
}

function elementMatrix(call: Call): void {
  const [cells, width] = [call.exprs(0), call.int(1)];
  call.post({
    kind: "elementMatrix",
    matrix: matrices.get(cells, [width], () => rowsOf(call, cells, width)),
    rowStart: call.int(2),
    row: call.expr(3),
    columnStart: call.int(4),
    column: call.expr(5),
    condition: equalTo(call.expr(6)),
  });
}

function extremumArg(which: "min" | "max"): Predicate {
  return {
    arity: 3,
    translate(call: Call): void {
      const [list, start, condition] = [call.exprs(0), call.int(1), equalTo(call.expr(2))];
      call.post({ kind: "extremumArg", which, list, start, rank: "first", condition });
    },
  };
}

function inverse(call: Call): void {
  const [list, other] = [call.exprs(0), call.exprs(2)];
  requireSameLength(call, list, other);
  call.post({ kind: "channel", list, start: call.int(1), inverse: other, inverseStart: call.int(3) });
}

function circuit(call: Call): void {
  const list = call.exprs(0);
  call.post({ kind: "circuit", list, start: call.int(1), size: list.length });
}

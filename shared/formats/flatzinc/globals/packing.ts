import type { Call, Predicate, Predicates } from "../predicate.ts";
import { flag, requireSameLength, rowsOf } from "./arguments.ts";

export const PACKING: Predicates = {
  mistral_cumulative: { arity: 4, translate: cumulative },
  mistral_no_overlap: { arity: 4, translate: noOverlap },
  mistral_bin_capacities: binPacking("le"),
  mistral_bin_loads: binPacking("eq"),
};

function cumulative(call: Call): void {
  const [origins, lengths, heights] = [call.exprs(0), call.exprs(1), call.exprs(2)];
  requireSameLength(call, origins, lengths, heights);
  call.post({
    kind: "cumulative",
    origins,
    lengths,
    heights,
    condition: { op: "le", operand: call.expr(3) },
  });
}

function noOverlap(call: Call): void {
  const [origins, lengths, dimensions] = [call.exprs(0), call.exprs(1), call.int(2)];
  requireSameLength(call, origins, lengths);
  call.post({
    kind: "noOverlap",
    origins: rowsOf(call, origins, dimensions),
    lengths: rowsOf(call, lengths, dimensions),
    zeroIgnored: flag(call, 3),
  });
}

function binPacking(op: "le" | "eq"): Predicate {
  return {
    arity: 4,
    translate(call: Call): void {
      const [list, sizes] = [call.exprs(0), call.ints(1)];
      requireSameLength(call, list, sizes);
      const loads = call.exprs(3).map((operand) => ({ op, operand }));
      call.post({ kind: "binPacking", list, sizes, start: call.int(2), loads, emptyIgnored: false });
    },
  };
}

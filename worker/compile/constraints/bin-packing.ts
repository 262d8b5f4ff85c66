import type { BinPacking, Condition } from "../../../shared/model/constraint.ts";
import { apply, variable, type Expr } from "../../../shared/model/expression.ts";
import { MAX_VALUE } from "../../../shared/model/ranges.ts";
import type { Var } from "../../engine/variable.ts";
import { BinCount } from "../../propagators/packing/bin-count.ts";
import { BinLoads } from "../../propagators/packing/bin-loads.ts";
import type { Item, Packing } from "../../propagators/packing/packing.ts";
import type { Compiler } from "../compiler.ts";

export function compileBinPacking(compiler: Compiler, constraint: BinPacking): void {
  const { list, sizes, start, loads: conditions, emptyIgnored } = constraint;
  const all = list.map((bin, i): Item => ({
    bin: binVariable(compiler, bin, start, start + conditions.length - 1),
    size: sizes[i],
  }));
  const items = all.filter(({ size }) => size !== 0).sort((a, b) => b.size - a.size);
  const total = totalSize(items);
  const requireLoad = (load: Expr, condition: Condition, bin: number, isEmpty?: Expr): void => {
    const holds = compiler.meets(load, condition);
    const needsExcuse = emptyIgnored && compiler.normalise(compiler.meets(0, condition)) !== 1;
    compiler.requireDecomposed(needsExcuse ? apply("or", holds, isEmpty ?? holdsNothing(all, bin)) : holds);
  };
  if (total > MAX_VALUE || items.some(({ bin, size }) => size < 0 || !compiler.store.hasBits(bin)))
    return conditions.forEach((condition, b) => requireLoad(loadSum(items, start + b), condition, start + b));
  const inputs = items.map(({ bin }) => bin);
  const loads = conditions.map((condition, b) => {
    if (!emptyIgnored) return compiler.resultVariable(condition, [[0, total]], inputs);
    const load = variable(compiler.newVariable([[0, total]], inputs));
    requireLoad(load, condition, start + b, items.length === all.length ? apply("eq", load, 0) : undefined);
    return load.index as Var;
  });
  if (loads.length > 0) postPacking(compiler, { items, firstBin: start, loads });
}

function postPacking(compiler: Compiler, packing: Packing): void {
  const { store } = compiler;
  const { items, firstBin, loads } = packing;
  compiler.post(new BinLoads(store, packing));
  const confined = items.filter(
    ({ bin }) => store.min(bin) >= firstBin && store.max(bin) < firstBin + loads.length,
  );
  const totalLoad: Expr = { op: "add", args: [0, ...loads.map((load) => variable(load))] };
  compiler.requireDecomposed(apply("ge", totalLoad, totalSize(confined)));
  compiler.requireDecomposed(apply("le", totalLoad, totalSize(items)));
  if (confined.length > 2) compiler.post(new BinCount({ ...packing, items: confined }));
}

/** Bins outside `first..last` are all alike, so a variable too wide for bits is clamped. */
function binVariable(compiler: Compiler, bin: Expr, first: number, last: number): Var {
  const x = compiler.variable(bin);
  if (compiler.giveBits(x)) return x;
  const clamped = compiler.variable(apply("max", first - 1, apply("min", variable(x), last + 1)));
  compiler.giveBits(clamped);
  return clamped;
}

function totalSize(items: readonly Item[]): number {
  return items.reduce((total, { size }) => total + size, 0);
}

function loadSum(items: readonly Item[], value: number): Expr {
  return {
    op: "add",
    args: [0, ...items.map(({ bin, size }) => apply("mul", size, apply("eq", variable(bin), value)))],
  };
}

function holdsNothing(items: readonly Item[], value: number): Expr {
  return { op: "and", args: [1, ...items.map(({ bin }) => apply("ne", variable(bin), value))] };
}

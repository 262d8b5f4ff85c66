import type { Circuit } from "../../../shared/model/constraint.ts";
import { apply, variable } from "../../../shared/model/expression.ts";
import { StrongConnection } from "../../propagators/routing/strong-connection.ts";
import { Subtours } from "../../propagators/routing/subtours.ts";
import type { Compiler } from "../compiler.ts";
import { compileAllDifferent } from "./distinct/all-different.ts";

const SHORTEST_CYCLE = 2;

export function compileCircuit(compiler: Compiler, { list, start, size }: Circuit): void {
  const { store } = compiler;
  const successors = compiler.variables(list);
  const length = compiler.variable(size ?? SHORTEST_CYCLE);
  compiler.restrict(length, [[SHORTEST_CYCLE, Math.max(SHORTEST_CYCLE, list.length)]]);
  for (const x of successors) compiler.restrict(x, [[start, start + list.length - 1]]);
  compiler.assert(list.length >= SHORTEST_CYCLE && new Set(successors).size === list.length);
  if (compiler.isContradictory) return;
  for (const x of successors) compiler.giveBits(x);
  compileAllDifferent(compiler, {
    kind: "allDifferent",
    list: successors.map((x) => variable(x)),
    except: [],
  });
  if (size !== undefined) {
    const visits = successors.map((x, node) => apply("ne", variable(x), start + node));
    compiler.requireDecomposed(apply("eq", { op: "add", args: visits }, variable(length)));
  }
  compiler.post(new Subtours(store, successors, start, length));
  compiler.post(new StrongConnection(successors, start));
}

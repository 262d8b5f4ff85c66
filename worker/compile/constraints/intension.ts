import type { Intension } from "../../../shared/model/constraint.ts";
import type { Compiler } from "../compiler.ts";
import { compileAllDifferent } from "./distinct/all-different.ts";

/** `ne` on three or more is an allDifferent, which spares a disequality for each pair and finds Hall sets. */
export function compileIntension(compiler: Compiler, { predicate }: Intension): void {
  if (typeof predicate !== "number" && predicate.op === "ne" && predicate.args.length > 2)
    compileAllDifferent(compiler, { kind: "allDifferent", list: predicate.args, except: [] });
  else compiler.require(predicate);
}

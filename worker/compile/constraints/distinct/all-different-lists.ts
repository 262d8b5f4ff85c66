import type { AllDifferentLists } from "../../../../shared/model/constraint.ts";
import { DifferentLists } from "../../../propagators/distinct/different-lists.ts";
import type { Compiler } from "../../compiler.ts";
import { compileAllDifferent } from "./all-different.ts";

export function compileAllDifferentLists(compiler: Compiler, { lists, except }: AllDifferentLists): void {
  const width = lists[0]?.length ?? 0;
  if (width === 0) compiler.assert(lists.length < 2 || except.length > 0);
  else if (width === 1)
    compileAllDifferent(compiler, { kind: "allDifferent", list: lists.flat(), except: except.flat() });
  else
    compiler.post(
      new DifferentLists(
        compiler.store,
        lists.map((list) => compiler.variables(list)),
        except,
      ),
    );
}

import type { AllDifferent } from "../../../shared/model/constraint.ts";
import { apply, within } from "../../../shared/model/expression.ts";
import { rangesOf } from "../../../shared/model/ranges.ts";
import type { Compiler } from "../compiler.ts";

export function compileAllDifferent(compiler: Compiler, { list, except }: AllDifferent): void {
  const items = list.map((item) => compiler.normalise(item));
  items.forEach((item, i) => {
    for (const later of items.slice(i + 1))
      compiler.require(apply("or", apply("ne", item, later), within(item, rangesOf(except))));
  });
}

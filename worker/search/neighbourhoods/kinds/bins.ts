import type { Random } from "../../../engine/random.ts";
import type { Var } from "../../../engine/variable.ts";
import { asIn, inRandomOrder, type Neighbourhood } from "../neighbourhood.ts";
import type { Operand } from "../structure.ts";
import { groupsOf } from "./samples.ts";

/** Empties a few bins. Packings of the same items in several dimensions count each item once. */
export function bins(packings: readonly (readonly Operand[])[], random: Random): Neighbourhood {
  const items = [...new Map<Var, Operand>(packings.flat().map((item) => [item.x, item])).values()];
  return {
    population: items.length,
    keep(best, count) {
      const claims = items.map((item) => asIn(best, item));
      const freed = groupsOf(claims, ({ value }) => value, count, random);
      return inRandomOrder(
        claims.filter((claim) => !freed.has(claim)),
        random,
      );
    },
  };
}

import type { Random } from "../../../engine/random.ts";
import { asIn, inRandomOrder, type Neighbourhood } from "../neighbourhood.ts";
import type { Tour } from "../structure.ts";

const MOST_SEGMENTS = 4;

/** Frees the arcs of a few paths along the best solution's circuits. A node that is left out is a path by itself. */
export function segments(tours: readonly Tour[], random: Random): Neighbourhood {
  const arcs = tours.flatMap(({ successors }) => successors);
  /** For each arc, what to add to its value to get the place of the arc that follows it. */
  const shifts: number[] = [];
  for (const { successors, firstNode } of tours) {
    const shift = shifts.length - firstNode;
    for (let node = 0; node < successors.length; node++) shifts.push(shift);
  }
  return {
    population: arcs.length,
    keep(best, count) {
      const claims = arcs.map((arc) => asIn(best, arc));
      const length = Math.ceil(count / (1 + random.below(MOST_SEGMENTS)));
      const freed = new Set<number>();
      while (freed.size < count) {
        const end = Math.min(count, freed.size + length);
        for (
          let at = random.below(arcs.length);
          freed.size < end && !freed.has(at);
          at = claims[at].value + shifts[at]
        )
          freed.add(at);
      }
      return inRandomOrder(
        claims.filter((_, at) => !freed.has(at)),
        random,
      );
    },
  };
}

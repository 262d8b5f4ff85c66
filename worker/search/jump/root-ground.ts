import type { StreamedModel } from "../../../shared/model/model.ts";
import { intersectionOf, rangesOf, type Ranges } from "../../../shared/model/ranges.ts";
import type { Problem } from "../problem.ts";
import type { Ground } from "./landscape.ts";

/** Of a larger domain, only the bounds are read. */
const MOST_LISTED = 256;

/** The domains that propagation has left. They must be read while the store is at its root. */
export class RootGround implements Ground {
  readonly starts: Map<number, number>;

  constructor(
    private readonly model: StreamedModel,
    private readonly problem: Problem,
  ) {
    this.starts = new Map(model.search?.warmStart);
  }

  domainOf(index: number): Ranges {
    const { store, representatives } = this.problem;
    const x = representatives[index];
    if (store.isInterval(x) || store.size(x) > MOST_LISTED)
      return intersectionOf(this.model.variables[index].domain, [[store.min(x), store.max(x)]]);
    const values = [store.min(x)];
    for (let value = values[0]; value < store.max(x);) values.push((value = store.next(x, value)));
    return rangesOf(values);
  }

  startOf(index: number): number {
    return this.starts.get(index) ?? 0;
  }
}
